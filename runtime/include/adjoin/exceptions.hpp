// What Adjoin throws. A rejected input is a result, not an exception.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include <adjoin/diagnostic.hpp>

namespace adjoin {

/// A grammar, schema or option that cannot be compiled. `what()` has each error with its location.
class GrammarError : public std::runtime_error {
 public:
  explicit GrammarError(const std::string& message)
      : GrammarError(message, {Diagnostic{Diagnostic::Severity::error, message, {}, {}, 0, 0, {}, {}}}) {}
  GrammarError(const std::string& text, std::vector<Diagnostic> errors)
      : std::runtime_error(text), errors_(std::make_shared<std::vector<Diagnostic>>(std::move(errors))) {}

  /// The errors as data. There is at least one.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return *errors_; }

 private:
  std::shared_ptr<const std::vector<Diagnostic>> errors_;  // shared, so that a copy cannot throw
};

enum class Limit { memory, time, cancelled, size };

/// Work on one input, or the loading of a grammar, reached a limit. A parser stays usable.
class LimitError : public std::runtime_error {
 public:
  LimitError(Limit limit, const std::string& message) : std::runtime_error(message), limit_(limit) {}
  [[nodiscard]] Limit limit() const { return limit_; }

 private:
  Limit limit_;
};

}  // namespace adjoin
