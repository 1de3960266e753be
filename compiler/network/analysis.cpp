// Trimming a network, and finding its cycles. Both see it as a grammar with binary rules.
#include <algorithm>
#include <tuple>
#include <utility>

#include "compiler/network/binary_rules.hpp"
#include "compiler/network/builder.hpp"
#include "compiler/support/digraph.hpp"

namespace adjoin::network {
namespace {

using Id = Network::Id;
using Kind = Network::Symbol::Kind;
constexpr Id none = BinaryRule::no_symbol;

std::vector<bool> useful_symbols(const Network& network) {
  const auto productive = derivable(network, Strings::any);
  support::Digraph::Arcs children;
  for (const BinaryRule& rule : binary_rules(network)) {
    if (!productive[rule.first] || (rule.second != none && !productive[rule.second])) continue;
    children.emplace_back(rule.head, rule.first);
    if (rule.second != none) children.emplace_back(rule.head, rule.second);
  }
  return support::find_reachable({network.symbols.size(), children}, {network.start});
}

/// Returns each symbol's new id, or `none`.
std::vector<Id> renumber_symbols(Network& network) {
  const auto useful = useful_symbols(network);
  std::vector<std::tuple<Kind, Id, Id>> order;
  for (Id id = 0; id < network.symbols.size(); ++id) {
    if (useful[id]) order.emplace_back(network.symbols[id].kind, network.symbols[id].owner, id);
  }
  std::sort(order.begin(), order.end());

  std::vector<Id> ids(network.symbols.size(), none);
  std::vector<Network::Symbol> symbols;
  for (const auto& [kind, owner, id] : order) {
    ids[id] = static_cast<Id>(symbols.size());
    symbols.push_back(std::move(network.symbols[id]));
  }
  for (auto& symbol : symbols) {
    if (symbol.kind == Kind::state) symbol.owner = ids[symbol.owner];
    if (symbol.entry) symbol.entry = ids[*symbol.entry];
    if (symbol.entry == none) symbol.entry.reset();
  }
  network.symbols = std::move(symbols);
  return ids;
}

/// Renames the `fields` of each record and drops those that lose one. Returns their new indices.
template <typename Record, typename... Fields>
std::vector<std::uint32_t> rename(std::vector<Record>& records, const std::vector<Id>& ids,
                                  Fields... fields) {
  std::vector<std::uint32_t> indices;
  std::vector<Record> kept;
  for (Record record : records) {  // NOLINT(performance-for-range-copy): the fold writes to it
    ((record.*fields = ids[record.*fields]), ...);
    const bool lost = ((record.*fields == none) || ...);
    indices.push_back(lost ? none : static_cast<std::uint32_t>(kept.size()));
    if (!lost) kept.push_back(record);
  }
  records = std::move(kept);
  return indices;
}

void reindex(std::vector<std::uint32_t>& list, const std::vector<std::uint32_t>& indices) {
  for (auto& index : list) index = indices[index];
  std::erase(list, none);
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

}  // namespace

Network trim(Network network) {
  using Transition = Network::Transition;
  using Wrap = Network::Wrap;
  const auto ids = renumber_symbols(network);
  network.start = ids[network.start];
  rename(network.exits, ids, &Network::Exit::state, &Network::Exit::nonterminal);
  const auto transitions =
      rename(network.transitions, ids, &Transition::from, &Transition::symbol, &Transition::to);
  const auto wraps = rename(network.wraps, ids, &Wrap::result, &Wrap::outer, &Wrap::host, &Wrap::foot);
  for (auto& shape : network.shapes) {
    reindex(shape.transitions, transitions);
    reindex(shape.wraps, wraps);
  }
  return network;
}

bool is_cyclic(const Network& network) {
  const auto rules = binary_rules(network);
  const auto nullable = derivable(network, Strings::empty);
  std::vector<std::vector<Id>> sole_children(network.symbols.size());
  std::vector<std::uint32_t> parents(network.symbols.size());
  const auto link = [&](Id head, Id child) {
    sole_children[head].push_back(child);
    ++parents[child];
  };
  for (const BinaryRule& rule : rules) {
    if (rule.second == none || nullable[rule.second]) link(rule.head, rule.first);
    if (rule.second != none && nullable[rule.first]) link(rule.head, rule.second);
  }
  // A topological sort takes in every symbol unless there is a cycle.
  std::vector<Id> sorted;
  for (Id id = 0; id < parents.size(); ++id) {
    if (parents[id] == 0) sorted.push_back(id);
  }
  for (std::size_t next = 0; next < sorted.size(); ++next) {
    for (const Id child : sole_children[sorted[next]]) {
      if (--parents[child] == 0) sorted.push_back(child);
    }
  }
  return sorted.size() < network.symbols.size();
}

}  // namespace adjoin::network
