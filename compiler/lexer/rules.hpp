// All the rules of a grammar's lexer, with their patterns read and checked.
#pragma once

#include <optional>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/lexer/pattern.hpp"

namespace adjoin::lexer {

struct Rule {
  grammar::LexerRule written;
  Regex pattern;
  std::optional<Regex> closer;
};

struct Rules {
  /// One for each literal and class that has none, and then the grammar's own.
  std::vector<Rule> all;
  /// What each name stands for. None leads back to itself before it has read a character.
  std::vector<Regex> named;
};

/// After an error, the result is of no use.
Rules read_rules(const grammar::Grammar& grammar, support::Diagnostics& diagnostics);

}  // namespace adjoin::lexer
