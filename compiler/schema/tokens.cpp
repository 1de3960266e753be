#include "compiler/schema/tokens.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "compiler/support/text_cursor.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::schema {
namespace {

struct Mark {
  std::string_view written;
  std::string_view meant;
};

// Longer marks come before their prefixes.
constexpr std::array<Mark, 26> marks{
    {{"+", "+"},   {"->", "->"}, {"→", "->"},  {"|-", "|-"}, {"⊢", "|-"}, {"\\/", "\\/"}, {"∪", "\\/"},
     {"<=", "<="}, {"≤", "<="},  {"!=", "!="}, {"≠", "!="},  {"•", "."},  {".", "."},     {"<", "<"},
     {"=", "="},   {"[", "["},   {"]", "]"},   {"(", "("},   {")", ")"},  {",", ","},     {";", ";"},
     {":", ":"},   {"|", "|"},   {"?", "?"},   {"-", "-"},   {"−", "-"}}};

const Mark* find_mark(std::string_view text) {
  const auto* found = std::find_if(marks.begin(), marks.end(),
                                   [&](const Mark& mark) { return text.starts_with(mark.written); });
  return found == marks.end() ? nullptr : found;
}

bool starts_with_space(std::string_view text) {
  return support::is_white_space(support::first_code_point(text).value);
}

bool starts_with_curly_quote(std::string_view text) {
  return std::u32string_view(U"“”„‘«»").find(support::first_code_point(text).value) !=
         std::u32string_view::npos;
}

/// Primes, Greek and the signs of mathematics are all fit for a name.
bool starts_with_letter(std::string_view text) {
  if (text.empty()) return false;
  const auto byte = static_cast<unsigned char>(text[0]);
  if (byte < 0x80) return std::isalnum(byte) != 0 || byte == '_';
  return find_mark(text) == nullptr && !starts_with_space(text) && !starts_with_curly_quote(text);
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const bool joins = text[length] == '-' && starts_with_letter(text.substr(length + 1));
    if (!joins && text[length] != '\'' && !starts_with_letter(text.substr(length))) break;
    ++length;
  }
  return text.substr(length).starts_with("...") ? length + 3 : length;
}

}  // namespace

std::vector<Token> tokenize(const std::shared_ptr<const support::Source>& source,
                            support::Diagnostics& diagnostics) {
  std::vector<Token> tokens;
  support::TextCursor cursor(source->text);
  const auto here = [&](std::size_t length) {
    return support::Location{source, static_cast<std::uint32_t>(source->text.size() - cursor.rest().size()),
                             static_cast<std::uint32_t>(length)};
  };
  const auto take = [&](Token::Kind kind, std::string_view text, std::size_t length) {
    tokens.push_back({kind, {std::string(text), here(length)}});
    cursor.take(length);
  };
  while (!cursor.at_end()) {
    const std::string_view rest = cursor.rest();
    if (starts_with_space(rest)) {
      cursor.take(support::first_code_point(rest).size);
    } else if (rest[0] == '#') {
      cursor.take_line();
    } else if (rest[0] == '"') {
      const std::size_t close = std::min(rest.find_first_of("\"\n", 1), rest.size());
      const bool closed = close < rest.size() && rest[close] == '"';
      if (!closed) diagnostics.error(here(close), "this string does not end", "close it with `\"`");
      take(Token::Kind::string, rest.substr(1, close - 1), closed ? close + 1 : close);
    } else if (const Mark* mark = find_mark(rest)) {
      // In `[A, i, j |-, -]` the bar parts two columns.
      const std::size_t after = std::min(rest.find_first_not_of(' ', 2), rest.size());
      const bool bar = mark->written == "|-" && rest.substr(after).starts_with(',');
      take(Token::Kind::mark, bar ? "|" : mark->meant, bar ? 1 : mark->written.size());
    } else if (starts_with_letter(rest)) {
      const std::size_t length = name_length(rest);
      take(Token::Kind::name, rest.substr(0, length), length);
    } else {
      diagnostics.error(here(1), "this character has no meaning in a schema",
                        starts_with_curly_quote(rest) ? "this is a curly quote; use a straight one" : "");
      diagnostics.throw_if_errors();
    }
  }
  take(Token::Kind::end, "", 0);
  return tokens;
}

}  // namespace adjoin::schema
