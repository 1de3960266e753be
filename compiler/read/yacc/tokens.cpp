#include "compiler/read/yacc/tokens.hpp"

#include <fmt/core.h>

#include <charconv>

#include "compiler/support/unicode.hpp"

namespace adjoin::read::yacc {
namespace {

using Kind = Token::Kind;

[[noreturn]] void throw_unclosed(std::string_view opening) {
  throw SyntaxError{opening, fmt::format("this `{}` is never closed", opening), {}};
}

void skip_past(Cursor& cursor, std::string_view opening, std::string_view closing) {
  const std::size_t found = cursor.rest().find(closing, opening.size());
  if (found == std::string_view::npos) throw_unclosed(cursor.take(opening.size()));
  cursor.take(found + closing.size());
}

bool skip_comment(Cursor& cursor) {
  if (cursor.sees("//")) return !cursor.take_line().empty();
  if (!cursor.sees("/*")) return false;
  skip_past(cursor, "/*", "*/");
  return true;
}

/// Returns whether the quote was closed on its line.
bool skip_quoted(Cursor& cursor) {
  const std::string_view quote = cursor.take(1);
  while (!cursor.at_end() && cursor.peek() != '\n' && !cursor.sees(quote))
    cursor.take(cursor.peek() == '\\' ? 2 : 1);
  return cursor.accept(quote);
}

/// Past a piece of C or C++ in which no bracket counts, if one is next.
bool skip_inert_code(Cursor& cursor) {
  if (skip_comment(cursor) || cursor.accept("->")) return true;
  if (cursor.peek() == '"' || cursor.peek() == '\'') {
    skip_quoted(cursor);
    return true;
  }
  if (cursor.take_while(is_digit).empty()) return false;
  // A quote between digits separates them. After `u8` it starts a character.
  if (cursor.peek() == '\'' && is_digit(cursor.peek(1)) && cursor.peek(2) != '\'') cursor.take(1);
  return true;
}

/// Past code in braces, or a type in angle brackets.
void skip_nested(Cursor& cursor, char opening, char closing) {
  const std::string_view start = cursor.take(1);
  for (std::size_t depth = 1; depth > 0;) {
    if (cursor.at_end()) throw_unclosed(start);
    if (skip_inert_code(cursor)) continue;
    const char c = cursor.take(1)[0];
    depth += c == opening ? 1 : 0;
    depth -= c == closing ? 1 : 0;
  }
}

void skip_prologue(Cursor& cursor) {
  const std::string_view start = cursor.take(2);
  while (!cursor.accept("%}")) {
    if (cursor.at_end()) throw_unclosed(start);
    if (!skip_inert_code(cursor)) cursor.take(1);
  }
}

/// Past one thing that gives no token, if one is next.
bool skip_filler(Cursor& cursor) {
  if (skip_comment(cursor)) return true;
  if (cursor.sees("#line")) return !cursor.take_line().empty();
  // `_("…")` marks an alias that is to be translated.
  if (cursor.accept("_(") || cursor.accept(")") || cursor.accept(",")) return true;
  if (cursor.peek() == '<') {
    skip_nested(cursor, '<', '>');
  } else if (cursor.peek() == '[') {
    skip_past(cursor, "[", "]");
  } else {
    return false;
  }
  return true;
}

bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '-'; }

Token read_after_percent(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  if (cursor.sees("%{")) {
    skip_prologue(cursor);
    return {Kind::directive, start.substr(0, 2)};
  }
  if (cursor.accept("%?")) {
    cursor.skip(blank_characters);
    if (cursor.peek() != '{') cursor.fail("`{`");
    skip_nested(cursor, '{', '}');
    return {Kind::predicate, start.substr(0, 2)};
  }
  cursor.take(1);
  if (!cursor.accept("%")) cursor.take_while(is_name_character);
  return {Kind::directive, cursor.since(start)};
}

Token next_token(Cursor& cursor) {
  do {
    cursor.skip(blank_characters);
  } while (skip_filler(cursor));
  const std::string_view start = cursor.rest();
  const char c = cursor.peek();
  if (cursor.at_end()) return {Kind::end, start};
  if (c == '%') return read_after_percent(cursor);
  if (is_name_character(c))
    return {is_digit(c) ? Kind::number : Kind::name, cursor.take_while(is_name_character)};
  if (c == '{') {
    skip_nested(cursor, '{', '}');
    return {Kind::code, start.substr(0, 1), start.substr(1, cursor.since(start).size() - 2)};
  }
  if (c == '"' || c == '\'') {
    if (skip_quoted(cursor)) return {c == '"' ? Kind::string : Kind::character, cursor.since(start)};
    throw SyntaxError{cursor.since(start), "this string does not end on its line",
                      curly_quote_or(cursor.since(start), {})};
  }
  if (std::string_view(":|;=").find(c) == std::string_view::npos) cursor.fail("a symbol");
  return {Kind::mark, cursor.take(1)};
}

std::optional<std::uint32_t> parse_digits(std::string_view digits, int base) {
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

std::optional<std::uint32_t> parse_escape(std::string_view escape) {
  constexpr std::string_view letters = "abfnrtv\\'\"?";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"?";
  if (const std::size_t found = letters.find(escape[0]); found != std::string_view::npos)
    return escape.size() == 1 ? std::optional<std::uint32_t>(meanings[found]) : std::nullopt;
  if (escape[0] == 'x' || escape[0] == 'u' || escape[0] == 'U') return parse_digits(escape.substr(1), 16);
  return parse_digits(escape, 8);
}

}  // namespace

std::vector<Token> tokenize(Cursor cursor) {
  std::vector<Token> tokens;
  for (int separators = 0; tokens.empty() || tokens.back().kind != Kind::end;) {
    tokens.push_back(next_token(cursor));
    if (tokens.back().text == "%%" && ++separators == 2) tokens.back().kind = Kind::end;
  }
  return tokens;
}

std::uint32_t value_of_number(const Token& number) {
  const bool is_hex = number.text.starts_with("0x") || number.text.starts_with("0X");
  if (const auto value = parse_digits(number.text.substr(is_hex ? 2 : 0), is_hex ? 16 : 10)) return *value;
  throw SyntaxError{number.text, fmt::format("`{}` is not a number below 2^32", number.text), {}};
}

std::uint32_t value_of_character(const Token& character) {
  const std::string_view inside = character.inside_quotes();
  if (inside.starts_with('\\')) {
    if (const auto value = parse_escape(inside.substr(1))) return *value;
  } else if (const std::u32string points = support::to_code_points(inside); points.size() == 1) {
    return points[0];
  }
  throw SyntaxError{character.text, fmt::format("{} is not one character", character.text),
                    "a longer token goes in double quotes"};
}

void TokenCursor::fail(std::string_view what) const {
  const std::string found = at_end() ? "the end of the rules" : fmt::format("`{}`", peek().text);
  throw SyntaxError{peek().text, fmt::format("expected {}, found {}", what, found), {}};
}

}  // namespace adjoin::read::yacc
