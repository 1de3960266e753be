#include "compiler/read/nltk/words.hpp"

#include <fmt/core.h>

#include <charconv>

#include "compiler/support/unicode.hpp"

namespace adjoin::read::nltk {
namespace {

void close_string(Cursor& cursor, std::string_view start, std::string_view quote) {
  if (cursor.accept(quote)) return;
  throw SyntaxError{cursor.since(start), "this string does not end on its line",
                    curly_quote_or(cursor.since(start), fmt::format("close it with {}", quote))};
}

/// Returns whether the string is raw.
bool take_string_prefix(Cursor& cursor) {
  if (!cursor.accept("u")) cursor.accept("U");
  return cursor.accept("r") || cursor.accept("R");
}

/// After the backslash, which stays where Python knows no such escape.
void add_escape(Cursor& cursor, std::string& text) {
  constexpr std::string_view letters = "\\'\"abfnrtv";
  constexpr std::string_view meanings = "\\'\"\a\b\f\n\r\t\v";
  if (const std::size_t simple = letters.find(cursor.peek()); simple != std::string_view::npos) {
    cursor.take(1);
    text += meanings[simple];
    return;
  }
  const std::size_t width = cursor.peek() == 'x'   ? 2
                            : cursor.peek() == 'u' ? 4
                            : cursor.peek() == 'U' ? 8
                                                   : 0;
  const std::string_view digits = width == 0 ? cursor.rest().substr(0, 3) : cursor.rest().substr(1, width);
  std::uint32_t value = 0;
  const char* end =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, width == 0 ? 8 : 16).ptr;
  if (value == 0 || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) {
    text += '\\';
    return;
  }
  cursor.take(end - cursor.rest().data());
  support::append_utf8(text, value);
}

}  // namespace

void skip_in_line(Cursor& cursor) {
  while (!cursor.at_end() && cursor.peek() != '\n') {
    const support::CodePoint next = support::first_code_point(cursor.rest());
    if (!support::is_white_space(next.value)) return;
    cursor.take(next.size);
  }
}

void skip_nltk_space(Cursor& cursor) {
  while (true) {
    skip_in_line(cursor);
    if (cursor.peek() == '#') cursor.take_until("\n");
    if (cursor.peek() != '\\') return;
    const std::string_view rest = cursor.rest();
    if (trim(cursor.take_line()) != "\\") return cursor.restore(rest);
  }
}

std::string_view take_marked_name(Cursor& cursor, std::string_view marks) {
  const std::string_view start = cursor.rest();
  while (!cursor.at_end() && !cursor.sees("->")) {
    const char c = cursor.peek();
    const bool is_mark =
        marks.find(c) != std::string_view::npos && (c == '/' || !cursor.since(start).empty());
    if (is_letter(c) || is_digit(c) || c == '_' || is_mark) {
      cursor.take(1);
      continue;
    }
    const support::CodePoint next = support::first_code_point(cursor.rest());
    if (!support::is_letter_or_digit(next.value)) break;
    cursor.take(next.size);
  }
  return cursor.since(start);
}

std::string take_terminal(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  const std::string quote(cursor.take(1));
  std::string text(cursor.take_until(quote + '\n'));
  close_string(cursor, start, quote);
  return text;
}

bool sees_python_string(Cursor cursor) {
  take_string_prefix(cursor);
  return sees_quote(cursor);
}

std::string take_python_string(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  const bool is_raw = take_string_prefix(cursor);
  const std::string_view quote = cursor.take(cursor.sees(std::string(3, cursor.peek())) ? 3 : 1);
  std::string text;
  while (!cursor.at_end() && cursor.peek() != '\n' && !cursor.sees(quote)) {
    if (!is_raw && cursor.accept("\\")) {
      add_escape(cursor, text);
    } else {
      text += cursor.take(cursor.peek() == '\\' && cursor.peek(1) != '\n' ? 2 : 1);
    }
  }
  close_string(cursor, start, quote);
  return support::to_nfc(text);
}

}  // namespace adjoin::read::nltk
