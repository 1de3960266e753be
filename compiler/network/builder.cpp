#include "compiler/network/builder.hpp"

#include <utility>

#include "compiler/support/load_scope.hpp"

namespace adjoin::network {

using Kind = Network::Symbol::Kind;

Network::Id NetworkBuilder::add(Network::Symbol symbol) {
  support::check_limits();
  network_.symbols.push_back(std::move(symbol));
  return static_cast<Id>(network_.symbols.size() - 1);
}

Network::Id NetworkBuilder::word_class(const std::vector<grammar::TerminalId>& words) {
  const auto [found, added] = word_classes_.try_emplace(words);
  if (added) found->second = add({.kind = Kind::words, .words = words});
  return found->second;
}

Network::Id NetworkBuilder::foot(grammar::NonterminalId label) {
  const auto [found, added] = feet_.try_emplace(label);
  if (added) {
    found->second =
        add({.kind = Kind::foot, .gapped = true, .name = grammar_.nonterminals[label].name + "*"});
  }
  return found->second;
}

Network::Id NetworkBuilder::add_nonterminal(std::string name, bool gapped) {
  return add({.kind = Kind::nonterminal, .gapped = gapped, .name = std::move(name)});
}

Network::Id NetworkBuilder::add_state(Id nonterminal, bool gapped) {
  return add({.kind = Kind::state, .gapped = gapped, .owner = nonterminal});
}

Network::Id NetworkBuilder::entry(Id nonterminal) {
  if (const auto known = network_.symbols[nonterminal].entry) return *known;
  const Id state = add_state(nonterminal, false);
  network_.symbols[nonterminal].entry = state;
  return state;
}

std::uint32_t NetworkBuilder::add_action(Network::Action action) {
  network_.actions.push_back(std::move(action));
  return static_cast<std::uint32_t>(network_.actions.size() - 1);
}

std::uint32_t NetworkBuilder::add_wrap(Network::Wrap wrap) {
  network_.wraps.push_back(wrap);
  return static_cast<std::uint32_t>(network_.wraps.size() - 1);
}

std::vector<std::uint32_t> NetworkBuilder::add_path(Id nonterminal, const std::vector<Id>& symbols,
                                                    std::uint32_t action) {
  std::vector<std::uint32_t> path;
  Id state = entry(nonterminal);
  for (const Id symbol : symbols) {
    const auto [found, added] = path_transitions_.try_emplace(
        std::uint64_t{state} << 32U | symbol, static_cast<std::uint32_t>(network_.transitions.size()));
    if (added) {
      const bool gapped = network_.symbols[state].gapped || network_.symbols[symbol].gapped;
      network_.transitions.push_back({state, symbol, add_state(nonterminal, gapped)});
    }
    path.push_back(found->second);
    state = network_.transitions[found->second].to;
  }
  network_.exits.push_back({state, nonterminal, action});
  return path;
}

Network::Action rule_action(const grammar::Grammar& grammar, grammar::NonterminalId left, std::string label,
                            double weight) {
  using Part = Network::Part::Kind;
  Network::Action action{.parts = {{Part::all_children}}, .alternative = std::move(label), .weight = weight};
  if (!grammar.nonterminals[left].hidden)
    action.parts = {{Part::open, left}, {Part::all_children}, {Part::close}};
  return action;
}

Network NetworkBuilder::finish(Id start) {
  network_.start = start;
  return trim(std::move(network_));
}

}  // namespace adjoin::network
