// The alternatives of a `cfg` symbol as one minimal deterministic automaton over symbols.
//
// A derivation step of the symbol is a path from the entry together with an exit of its last state.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

struct RuleAutomaton {
  struct Arc {
    Symbol symbol;
    std::uint32_t to = 0;
  };

  struct Exit {
    std::string label;
    double weight = 1;
    /// The symbol's first rule with this label and weight, as an index of `Grammar::rules`.
    std::uint32_t rule = 0;
    /// The graphs of the rules that match, sorted. With features, each is a derivation of its own.
    std::vector<GraphId> features;
    /// What all the rules that match forbid to come next, sorted.
    std::vector<TerminalId> not_before;
  };

  struct State {
    std::vector<Arc> arcs;    // sorted by symbol
    std::vector<Exit> exits;  // one for each label, sorted by rule
  };

  /// In breadth-first order. State 0 is the entry and no arc enters it, which may cost one state more
  /// than the minimum. Every state leads to an exit, but for the entry of a symbol without rules.
  std::vector<State> states;
};

/// How many states a symbol's automaton may have beyond one for each symbol in its rules.
inline constexpr std::size_t extra_state_limit = 50'000;

/// One automaton for each nonterminal, by id. Does not fail on a grammar that a reader returned; on
/// another it throws GrammarError for what `check_rule_automata` reports.
std::vector<RuleAutomaton> build_rule_automata(const Grammar& grammar);

/// Reports symbols past the limit, and alternatives with one label that match the same children with
/// different weights.
void check_rule_automata(const Grammar& grammar, support::Diagnostics& diagnostics);

}  // namespace adjoin::grammar
