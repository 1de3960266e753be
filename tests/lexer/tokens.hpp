// How a language cuts a text, in a form that is short to compare.
#pragma once

#include <string>
#include <string_view>

#include <adjoin/parser.hpp>

#include "tests/support/jit_language.hpp"

namespace adjoin::test {

inline void add_leaves(const Language& language, const Tree& tree, std::string& text) {
  for (const Tree& child : tree) add_leaves(language, child, text);
  if (!tree.is_token()) return;
  const std::string_view name = language.token_text(tree.token().id);
  (text += text.empty() ? "" : " ") += name;
  if (name != tree.text() && !tree.text().empty()) text.append("<").append(tree.text()) += '>';
}

/// Like `Name<a> = Number<1>`; or the line, the column and the message of the error, without what was
/// expected.
inline std::string tokens_of(const Language& language, std::string_view text) {
  Parser parser(language);
  const Result result = parser.parse(text);
  if (parser.recognize(text) != result.accepted()) return "the verdicts differ";
  if (!result.accepted()) {
    const Error error = result.error();
    return std::to_string(error.line()) + ":" + std::to_string(error.column()) + ": " +
           error.message().substr(0, error.message().find("; expected"));
  }
  std::string leaves;
  add_leaves(language, result.tree(), leaves);
  return result.count() == Count(1) ? leaves : "ambiguous";
}

/// A language that takes any sequence of these terminals.
inline Language language_of(const std::string& statements, const std::string& terminals) {
  return jit_language(read::read_text("cfg g;" + statements + "S -> (" + terminals + ")*;"));
}

}  // namespace adjoin::test
