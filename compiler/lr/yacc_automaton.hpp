// The automaton that Bison builds for a grammar, and what precedence leaves of it.
#pragma once

#include <optional>
#include <vector>

#include "compiler/lr/groups.hpp"
#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

struct YaccAutomaton {
  /// Its nonterminals are the grammar's. It shifts `$end` as the end of the input, and `$error` as its
  /// `error_terminal`.
  LalrTable table;
  /// For each production, its index in the grammar's rules.
  std::vector<std::uint32_t> rules;
  /// For each level, whether it removed an action.
  std::vector<bool> settles;
  // The conflicts that are left, as Bison counts them.
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;
};

/// The grammar must have no groups. Throws GrammarError past `full_lalr_limit`.
YaccAutomaton build_yacc_automaton(const grammar::Grammar& grammar);

/// Settles each conflict as Bison does: for the shift, or else for the earlier rule.
void keep_first_actions(LalrTable& table);

/// Like "1 shift/reduce and 2 reduce/reduce conflicts".
std::string conflicts_in_words(const YaccAutomaton& automaton);
/// A message, if the numbers are not those that the grammar states.
std::optional<std::string> unexpected_conflicts(const grammar::Lalr& lalr, const YaccAutomaton& automaton);

/// By terminal of that automaton.
std::vector<std::optional<grammar::LevelId>> levels_of_terminals(const grammar::Grammar& grammar);
/// The one that the rule names, or else that of its last terminal that has one.
std::optional<grammar::LevelId> level_of(const grammar::Rule& rule, const Production& production,
                                         const std::vector<std::optional<grammar::LevelId>>& levels);

}  // namespace adjoin::lr
