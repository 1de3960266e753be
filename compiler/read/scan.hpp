// The words of `.adj` files, grammars and automata alike, and recovery from syntax errors.
// lexical.hpp has them as Spirit X3 parsers.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "compiler/support/diagnostics.hpp"

namespace adjoin::read {

using Iterator = const char*;

/// How deep groups, trees and feature structures may nest, in any format.
inline constexpr int nesting_limit = 200;
/// How deep includes may nest.
inline constexpr std::size_t include_limit = 64;

/// A name, string or pattern without its quotes and escapes, and the text that it was read from.
struct Word {
  std::string text;
  std::string_view where;
};

/// Thrown while a statement is parsed, and caught by `parse_statements`.
struct SyntaxError {
  std::string_view where;
  std::string message;
  std::string hint;
};

/// Past white space and comments.
Iterator skip_blanks(Iterator first, Iterator last);

/// Each returns false if no such word starts at `first`, and else moves `first` past it. One that starts
/// but is malformed throws SyntaxError.
bool scan_name(Iterator& first, Iterator last, Word& word);
/// The text is in NFC.
bool scan_string(Iterator& first, Iterator last, Word& word);
/// The text of such a string, with each escape as the very code point that it names.
std::string exact_text(const Word& string);
/// `/…/`. The text is what stands between the slashes, escapes included.
bool scan_pattern(Iterator& first, Iterator last, Word& word);
/// A decimal number without a sign, such as `2`, `.5` or `1e-3`.
bool scan_number(Iterator& first, Iterator last, Word& word);

/// Throws "expected `what`, found …" about the next word at or after `first`.
[[noreturn]] void fail_expecting(Iterator first, Iterator last, std::string_view what,
                                 std::string_view hint = {});

/// `where` is a view of the source's text.
support::Location locate(const std::shared_ptr<const support::Source>& source, std::string_view where);

/// Calls `parse` at the start of each statement; it moves `first` past the statement. If it throws
/// SyntaxError, that is reported and reading goes on after the next `;`. Returns whether none did.
bool parse_statements(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics,
                      const std::function<void(Iterator& first, Iterator last)>& parse);

}  // namespace adjoin::read
