// The lexer of a grammar with `text` or `chars` input.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <adjoin/detail/lexer_tables.hpp>

#include "compiler/grammar/grammar.hpp"
#include "compiler/lexer/dfa.hpp"

namespace adjoin::lexer {

/// lexer_tables.hpp says what a match of its automaton is.
struct Lexer {
  Dfa dfa;
  std::uint32_t terminals = 0;
  std::vector<std::vector<grammar::TerminalId>> ties;  // each ascending
  /// All but the modes, whose states are those of the kernel.
  detail::LexerTables tables;

  /// Nothing for a token, and for `none`.
  [[nodiscard]] std::optional<detail::LexerAction> action(std::uint32_t match) const;
  /// Whether it is a skip that does nothing else.
  [[nodiscard]] bool only_skips(std::uint32_t match) const;
  /// What a `peek` comes to before this byte, unless that takes more of the character. Another match is
  /// itself.
  [[nodiscard]] std::optional<std::uint32_t> match_before(std::uint32_t match, std::uint8_t byte) const;
  /// What the parser is offered if a blank follows and it can take anything.
  [[nodiscard]] std::vector<grammar::TerminalId> terminals_of(std::uint32_t match) const;
};

/// Throws GrammarError for mistakes in patterns, and past `max_states`.
Lexer build_lexer(const grammar::Grammar& grammar);

/// Adds the warnings that the grammar's patterns earn. Their errors are left to `build_lexer`.
void warn_of_patterns(const grammar::Grammar& grammar, support::Diagnostics& diagnostics);

/// Whether its lexer asks what the parser can take, for which there must be an LR parser.
bool needs_context(const grammar::Grammar& grammar);

/// For each state, whether it may lead to a match that depends on the parser.
std::vector<bool> states_needing_context(const Lexer& lexer);

/// Each state, with its match and its arcs.
std::string to_text(const Lexer& lexer, const grammar::Grammar& grammar);

}  // namespace adjoin::lexer
