// Located errors, warnings and notes, for grammars and schemata alike.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/diagnostic.hpp>

namespace adjoin::support {

/// A file's name, as the user gave it, and its text in UTF-8.
struct Source {
  std::string name;
  std::string text;
  /// The text before it was put in NFC, if that changed it.
  std::string unnormalised;
};

/// A range of bytes in a source. Without a source, it is nowhere in particular.
struct Location {
  std::shared_ptr<const Source> source;
  std::uint32_t offset = 0;
  std::uint32_t length = 0;

  /// Both count from 1; the column counts code points.
  [[nodiscard]] std::uint32_t line() const;
  [[nodiscard]] std::uint32_t column() const;
};

using Severity = adjoin::Diagnostic::Severity;

struct Diagnostic {
  Severity severity = Severity::error;
  Location location;
  std::string message;
  std::string hint;
};

/// `file:line:column: error: message`, then the source line, a caret and the hint.
std::string render(const Diagnostic& diagnostic, bool colour = false);

/// As callers of the library get it, with its place worked out.
adjoin::Diagnostic publish(const Diagnostic& diagnostic);
std::string render_published(const adjoin::Diagnostic& diagnostic, bool colour);

/// Throws GrammarError with this one error.
[[noreturn]] void fail(std::string message, std::string hint = {}, Location location = {});

/// Collects diagnostics, so that one run reports several.
class Diagnostics {
 public:
  /// Throws GrammarError at the thousandth.
  void error(Location location, std::string message, std::string hint = {});
  void warning(Location location, std::string message, std::string hint = {});
  void note(Location location, std::string message);

  [[nodiscard]] const std::vector<Diagnostic>& all() const { return all_; }
  [[nodiscard]] bool has_errors() const;
  /// The warnings and the notes.
  [[nodiscard]] std::vector<adjoin::Diagnostic> warnings() const;
  /// Throws adjoin::GrammarError, with the errors rendered, if there is one.
  void throw_if_errors() const;

 private:
  std::vector<Diagnostic> all_;
};

/// "did you mean `x`?" for the candidate nearest to `name`, or nothing if none is near.
std::string suggest(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace adjoin::support
