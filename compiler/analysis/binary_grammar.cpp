#include "compiler/analysis/binary_grammar.hpp"

#include "compiler/grammar/features.hpp"
#include "compiler/lr/groups.hpp"

namespace adjoin::analysis {

BinaryGrammar::BinaryGrammar(const Network& source)
    : network(source), rules(binary_rules(source)), rules_of(size()), uses(size()) {
  for (std::uint32_t index = 0; index < rules.size(); ++index) {
    const BinaryRule& rule = rules[index];
    rules_of[rule.head].push_back(index);
    uses[rule.first].push_back(index);
    if (rule.second != none && rule.second != rule.first) uses[rule.second].push_back(index);
  }
  for (Id id = 0; id < size(); ++id) {
    if (rules_of[id].empty() && network.symbols[id].kind != Network::Symbol::Kind::nonterminal)
      leaves.push_back(id);
  }
}

grammar::Grammar skeleton_of(const grammar::Grammar& grammar) {
  return lr::lower_levels(grammar::without_features(grammar));
}

std::vector<std::uint32_t> rules_of_actions(grammar::Grammar lig) {
  // An action has the weight of its rule, and the network's form does not depend on weights.
  for (std::size_t rule = 0; rule < lig.indexed_rules.size(); ++rule) {
    lig.indexed_rules[rule].weight = static_cast<double>(rule);
  }
  std::vector<std::uint32_t> rules;
  for (const auto& action : network::build_network(lig).actions) {
    rules.push_back(static_cast<std::uint32_t>(action.weight));
  }
  return rules;
}

}  // namespace adjoin::analysis
