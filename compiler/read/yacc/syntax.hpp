// The declarations and rules of a yacc or Bison file, as written.
#pragma once

#include <optional>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/yacc/tokens.hpp"

namespace adjoin::read::yacc {

struct TokenDeclaration {
  Token symbol;
  std::optional<std::uint32_t> number;
  std::optional<Token> alias;
};

struct LevelDeclaration {
  grammar::Level::Associativity associativity = grammar::Level::Associativity::left;
  Token directive;
  std::vector<Token> members;
};

struct Alternative {
  Token left;
  /// From its first item to its last symbol; the `:` or `|` if it has none.
  std::string_view text;
  /// Symbols, and the actions and predicates that something follows.
  std::vector<Token> items;
  std::optional<Token> prec;
  std::uint32_t dprec = 0;
};

struct File {
  std::vector<TokenDeclaration> tokens;  // those of `levels` too
  std::vector<LevelDeclaration> levels;
  std::vector<Token> starts;
  std::vector<Alternative> alternatives;

  bool default_prec = true;
  bool is_glr = false;
  std::optional<Token> lr_type;
  std::optional<Token> expect;  // the number
  std::optional<Token> expect_rr;
  grammar::CInterface c_interface;

  /// The directives, actions and predicates that mean nothing here, in the order of the file.
  std::vector<Token> skipped;
};

/// Throws SyntaxError.
File parse(TokenCursor tokens);

}  // namespace adjoin::read::yacc
