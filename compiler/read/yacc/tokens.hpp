// The words of a yacc or Bison file.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/read/cursor.hpp"

namespace adjoin::read::yacc {

struct Token {
  enum class Kind : std::uint8_t { name, character, string, number, directive, code, predicate, mark, end };
  Kind kind = Kind::end;
  /// With its quotes. Of code, only the opening.
  std::string_view text;
  std::string_view code;  // what stands between the braces

  [[nodiscard]] bool is_symbol() const { return kind <= Kind::string; }
  [[nodiscard]] std::string_view inside_quotes() const { return text.substr(1, text.size() - 2); }
};

/// Up to the second `%%`, after which comes code. The last token is the end. Types and the names in square
/// brackets are of no use here, and are dropped. Throws SyntaxError, as do the functions below.
std::vector<Token> tokenize(Cursor cursor);

std::uint32_t value_of_number(const Token& number);
/// The code of `'+'`, `'\053'`, `'\x2B'` or `'\u002B'`.
std::uint32_t value_of_character(const Token& character);

class TokenCursor {
 public:
  explicit TokenCursor(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  Token take() { return tokens_[std::min(next_++, tokens_.size() - 1)]; }
  bool accept(std::string_view text) { return peek().text == text && !take().text.empty(); }
  [[nodiscard]] bool at_end() const { return peek().kind == Token::Kind::end; }
  [[nodiscard]] bool sees_rule() const { return peek().kind == Token::Kind::name && peek(1).text == ":"; }
  /// "expected `what`, found …"
  [[noreturn]] void fail(std::string_view what) const;

 private:
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

}  // namespace adjoin::read::yacc
