// A place in a source, for the readers of formats that are not ours.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "compiler/read/scan.hpp"
#include "compiler/support/text_cursor.hpp"

namespace adjoin::read {

class Cursor : public support::TextCursor {
 public:
  /// `text` is a view of the source's text.
  Cursor(std::shared_ptr<const support::Source> source, std::string_view text)
      : TextCursor(text), source_(std::move(source)) {}

  /// `accept`, or else `fail`.
  void expect(std::string_view text);

  /// Throws SyntaxError: "expected `what`, found …".
  [[noreturn]] void fail(const std::string& what, std::string hint = {}) const;

  [[nodiscard]] support::Location at(std::string_view text) const { return locate(source_, text); }
  void report(const SyntaxError& error, support::Diagnostics& diagnostics) const {
    diagnostics.error(at(error.where), error.message, error.hint);
  }

 private:
  std::shared_ptr<const support::Source> source_;
};

inline constexpr std::string_view blank_characters = " \t\n\f\v";

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
std::string to_lower(std::string_view text);
std::string_view trim(std::string_view text);

/// A hint if `text` has a curly quote, and else `otherwise`.
std::string curly_quote_or(std::string_view text, std::string otherwise);

/// Throws SyntaxError, marking `where`, if `depth` is past the limit on nesting.
void check_depth(int depth, std::string_view where);

}  // namespace adjoin::read
