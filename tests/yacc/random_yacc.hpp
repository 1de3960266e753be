// Seeded random yacc grammars, and what the parsers that Bison makes of them say.
#pragma once

#include <optional>
#include <random>
#include <string>
#include <vector>

namespace adjoin::test {

struct RandomYacc {
  /// Tokens are `a` to `f`, and nonterminals `S` to `W`. Besides those, an item is `{` for an action, `!` for
  /// `error` or `$` for the end of the input.
  struct Rule {
    char left = 'S';
    std::string items;
    char prec = '\0';  // a token, or `p` or `q`, which only name levels
  };
  struct Level {
    std::string directive;
    std::string members;
  };

  std::vector<Level> levels;
  std::vector<Rule> rules;
  /// Sentences of the rules, and strings near them.
  std::vector<std::string> inputs;

  /// A whole file, in which the tokens are the words `a` to `f`.
  [[nodiscard]] std::string text() const;
};

RandomYacc random_yacc(std::mt19937& random);

struct BisonAnswers {
  /// By grammar and input: the tree, `rejected`, or `loops` if the parser would never stop.
  std::vector<std::vector<std::string>> trees;
  // Of all the grammars together.
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;
};

/// `declarations` are for Bison alone. Nothing if there is no Bison.
std::optional<BisonAnswers> ask_bison(const std::vector<RandomYacc>& grammars,
                                      const std::string& declarations = "");

/// With a space between the tokens.
std::string as_words(const std::string& input);

}  // namespace adjoin::test
