#include "compiler/network/network.hpp"

#include <map>

#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/grammar/rule_automaton.hpp"
#include "compiler/network/builder.hpp"
#include "compiler/network/ordered.hpp"

namespace adjoin::network {
namespace {

using Id = Network::Id;

/// The grammar's nonterminals are the builder's first symbols, so they have the same ids.
void add_automaton(NetworkBuilder& builder, const grammar::Grammar& grammar, grammar::NonterminalId left,
                   const grammar::RuleAutomaton& automaton, std::optional<grammar::NonterminalId> error) {
  std::vector<Id> states{builder.entry(left)};
  while (states.size() < automaton.states.size()) states.push_back(builder.add_state(left, false));

  std::map<std::uint32_t, std::uint32_t> rule_actions;
  for (std::size_t from = 0; from < automaton.states.size(); ++from) {
    for (const auto& arc : automaton.states[from].arcs) {
      Id symbol = arc.symbol.terminal ? builder.word_class({arc.symbol.id}) : arc.symbol.id;
      if (!arc.symbol.terminal && arc.symbol.id == error) symbol = builder.word_class({});
      builder.network().transitions.push_back({states[from], symbol, states[arc.to]});
    }
    for (const auto& exit : automaton.states[from].exits) {
      const auto [action, added] = rule_actions.try_emplace(exit.rule);
      if (added) action->second = builder.add_action(rule_action(grammar, left, exit.label, exit.weight));
      builder.network().exits.push_back({states[from], left, action->second, exit.features, exit.not_before});
    }
  }
}

Network build_cfg_network(const grammar::Grammar& grammar, std::optional<grammar::NonterminalId> error = {}) {
  NetworkBuilder builder(grammar);
  for (const auto& nonterminal : grammar.nonterminals) builder.add_nonterminal(nonterminal.name, false);
  const auto automata = grammar::build_rule_automata(grammar);
  for (grammar::NonterminalId left = 0; left < automata.size(); ++left) {
    add_automaton(builder, grammar, left, automata[left], error);
  }
  return builder.finish(grammar.start);
}

}  // namespace

Network build_network(const grammar::Grammar& grammar) {
  if (grammar.ordered) return build_ordered_network(grammar);
  if (grammar.kind == grammar::Kind::cfg) return build_cfg_network(grammar);
  if (grammar.kind == grammar::Kind::lig) return build_lig_network(grammar);
  return build_tree_network(grammar);
}

Network build_network_for_recovery(const grammar::Grammar& grammar) {
  for (grammar::NonterminalId id = 0; grammar.lalr && id < grammar.nonterminals.size(); ++id) {
    if (grammar.nonterminals[id].name == grammar::error_symbol) return build_cfg_network(grammar, id);
  }
  return build_network(grammar);
}

}  // namespace adjoin::network
