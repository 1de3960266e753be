#include "compiler/read/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/grammar/names.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read {

void Cursor::expect(std::string_view text) {
  if (!accept(text)) fail(fmt::format("`{}`", text));
}

void Cursor::fail(const std::string& what, std::string hint) const {
  if (at_end() || peek() == '\n') {
    throw SyntaxError{rest().substr(0, 0), fmt::format("expected {}, found the end of the line", what),
                      std::move(hint)};
  }
  const std::string_view found =
      rest().substr(0, std::max(support::first_code_point(rest()).size, grammar::bare_name_length(rest())));
  throw SyntaxError{found, fmt::format("expected {}, found `{}`", what, found),
                    curly_quote_or(found, std::move(hint))};
}

std::string to_lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return result;
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blank_characters), text.size()));
  return text.substr(0, text.find_last_not_of(blank_characters) + 1);
}

std::string curly_quote_or(std::string_view text, std::string otherwise) {
  for (const std::string_view quote : {"“", "”", "„", "‘", "’", "«", "»"}) {
    if (text.find(quote) != std::string_view::npos)
      return fmt::format("{} is a curly quote; use a straight one", quote);
  }
  return otherwise;
}

void check_depth(int depth, std::string_view where) {
  support::check_limits();
  if (depth <= nesting_limit) return;
  throw SyntaxError{where.substr(0, 1), fmt::format("this nests more than {} deep", nesting_limit), {}};
}

}  // namespace adjoin::read
