#include "compiler/read/antlr/words.hpp"

#include <fmt/core.h>

#include <charconv>

#include "compiler/support/unicode.hpp"

namespace adjoin::read::antlr {
namespace {

char32_t take_code_point(Cursor& cursor) {
  const support::CodePoint next = support::first_code_point(cursor.rest());
  cursor.take(next.size);
  return next.value;
}

/// After `\u`.
char32_t take_hexadecimal(Cursor& cursor, std::string_view start) {
  const bool braced = cursor.accept("{");
  const std::string_view digits = braced ? cursor.take_until("}'\n") : cursor.take(4);
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  const bool whole = braced ? cursor.accept("}") : digits.size() == 4;
  if (error != std::errc() || end != digits.data() + digits.size() || !whole ||
      value > lexer::last_code_point) {
    throw SyntaxError{start.substr(0, 2), "this escape names no code point",
                      "write four hexadecimal digits, or up to six in braces: `\\u00E9`, `\\u{1F600}`"};
  }
  return value;
}

/// `signs` stand for themselves after a backslash.
char32_t take_character(Cursor& cursor, std::string_view signs) {
  constexpr std::string_view letters = "nrtbf";
  constexpr std::string_view controls = "\n\r\t\b\f";
  const std::string_view start = cursor.rest();
  if (!cursor.accept("\\")) return take_code_point(cursor);
  if (cursor.accept("u")) return take_hexadecimal(cursor, start);
  const char c = cursor.peek();
  if (!cursor.at_end() && c != '\n') take_code_point(cursor);
  if (letters.find(c) != std::string_view::npos) return controls[letters.find(c)];
  if (signs.find(c) != std::string_view::npos) return c;
  throw SyntaxError{cursor.since(start), fmt::format("`{}` is not an escape", cursor.since(start)),
                    "a backslash itself is written `\\\\`"};
}

void require_more(const Cursor& cursor, std::string_view start, std::string_view what) {
  if (cursor.at_end() || cursor.peek() == '\n')
    throw SyntaxError{start.substr(0, 1), fmt::format("this {} is not closed on its line", what), {}};
}

std::string take_property(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  cursor.take(2);
  cursor.expect("{");
  cursor.take_until("}]\n");
  cursor.expect("}");
  return std::string(cursor.since(start));
}

/// A quote that its line does not close is an apostrophe, and is all that is skipped.
void skip_quoted(Cursor& cursor) {
  const std::string_view quote = cursor.take(1);
  const std::string_view inside = cursor.rest();
  while (!cursor.at_end() && cursor.peek() != '\n') {
    if (cursor.accept(quote)) return;
    cursor.take(cursor.peek() == '\\' ? 2 : 1);
  }
  cursor.restore(inside);
}

bool skip_comment(Cursor& cursor) {
  if (cursor.sees("//")) return !cursor.take_line().empty();
  if (!cursor.sees("/*")) return false;
  const std::size_t end = cursor.rest().find("*/", 2);
  const std::string_view comment = cursor.take(end == std::string_view::npos ? end : end + 2);
  if (end == std::string_view::npos)
    throw SyntaxError{comment.substr(0, 2), "this comment is never closed", {}};
  return true;
}

/// Moves past one comment, string or character of code.
void skip_piece(Cursor& cursor) {
  if (skip_comment(cursor)) return;
  if (cursor.peek() == '\'' || cursor.peek() == '"') return skip_quoted(cursor);
  cursor.take(cursor.peek() == '\\' ? 2 : 1);
}

}  // namespace

void skip_space(Cursor& cursor) {
  do {
    cursor.skip(blank_characters);
  } while (skip_comment(cursor) || cursor.accept("\u00A0"));
}

std::string_view take_word(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  while (!cursor.at_end()) {
    const support::CodePoint next = support::first_code_point(cursor.rest());
    if (next.value != '_' && !support::is_letter_or_digit(next.value)) break;
    cursor.take(next.size);
  }
  return cursor.since(start);
}

std::u32string take_literal(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  std::u32string text;
  for (cursor.take(1); !cursor.accept("'");) {
    require_more(cursor, start, "literal");
    const char32_t next = take_character(cursor, "\\'\"");
    // A pair of surrogates is one code point, as in Java.
    if (!text.empty() && text.back() >> 10U == 0x36 && next >> 10U == 0x37) {
      text.back() = 0x10000 + ((text.back() & 0x3FFU) << 10U) + (next & 0x3FFU);
    } else {
      text += next;
    }
  }
  return text;
}

CharacterSet take_set(Cursor& cursor) {
  constexpr std::string_view signs = "\\]-['\"";
  const std::string_view start = cursor.rest();
  CharacterSet set;
  for (cursor.take(1); !cursor.accept("]");) {
    require_more(cursor, start, "set");
    if (cursor.sees("\\p") || cursor.sees("\\P")) {
      set.properties.push_back(take_property(cursor));
      continue;
    }
    const std::string_view member = cursor.rest();
    const char32_t first = take_character(cursor, signs);
    char32_t last = first;
    if (!cursor.sees("-]") && cursor.accept("-")) {
      require_more(cursor, start, "set");
      last = take_character(cursor, signs);
    }
    if (last < first)
      throw SyntaxError{cursor.since(member), "this range is empty", "put the lower end first"};
    set.ranges.push_back({first, last});
  }
  if (set.ranges.empty() && set.properties.empty())
    throw SyntaxError{cursor.since(start), "a set cannot be empty",
                      "a closing bracket in a set is written `\\]`"};
  return set;
}

void skip_code(Cursor& cursor) {
  const std::string_view opening = cursor.take(1);
  const char closing = opening == "{" ? '}' : ']';
  for (std::size_t depth = 1; depth > 0; skip_piece(cursor)) {
    if (cursor.at_end()) throw SyntaxError{opening, fmt::format("this `{}` is never closed", opening), {}};
    if (cursor.sees(opening)) ++depth;
    if (cursor.peek() == closing) --depth;
  }
}

void skip_statement(Cursor& cursor) {
  try {
    while (!cursor.at_end() && !cursor.accept(";")) skip_piece(cursor);
  } catch (const SyntaxError&) {
    // An open comment takes the rest of the file, and one error is enough for it.
    cursor.take(std::string_view::npos);
  }
}

}  // namespace adjoin::read::antlr
