#include "compiler/network/binary_rules.hpp"

#include "compiler/support/implications.hpp"

namespace adjoin::network {

static_assert(BinaryRule::no_symbol == support::Implications::always);

std::vector<BinaryRule> binary_rules(const Network& network) {
  std::vector<BinaryRule> rules;
  for (const auto& step : network.transitions) rules.push_back({step.to, step.from, step.symbol});
  for (const auto& exit : network.exits) rules.push_back({exit.nonterminal, exit.state});
  for (const auto& wrap : network.wraps) rules.push_back({wrap.result, wrap.outer, wrap.host, true});
  return rules;
}

std::vector<bool> derivable(const Network& network, Strings strings) {
  using SymbolKind = Network::Symbol::Kind;
  support::Implications derives(network.symbols.size());
  for (const BinaryRule& rule : binary_rules(network)) derives.imply(rule.head, {rule.first, rule.second});
  for (Network::Id id = 0; id < network.symbols.size(); ++id) {
    const Network::Symbol& symbol = network.symbols[id];
    if (symbol.kind == SymbolKind::foot || (strings == Strings::any && symbol.kind == SymbolKind::words))
      derives.imply(id);
    if (symbol.entry) derives.imply(*symbol.entry);
  }
  return derives.solve();
}

}  // namespace adjoin::network
