// FIRST and FOLLOW sets, as the least solution of inclusions between sets of bits. A foot is taken
// to stand for any of its hosts, which errs on the safe side. The bits are kinds of terminals, those
// that no word class tells apart, so that a large lexicon costs no more than its distinct behaviours.
#include "compiler/network/lookahead.hpp"

#include <algorithm>
#include <map>

#include "compiler/support/digraph.hpp"
#include "compiler/support/implications.hpp"
#include "compiler/support/inclusions.hpp"

namespace adjoin::network {
namespace {

using support::Bits;
using Id = Network::Id;
using Kind = Network::Symbol::Kind;

/// The kind of each terminal, and then of the end of the input, which is the last kind.
std::vector<std::uint32_t> find_kinds(const Network& network, std::size_t terminals) {
  std::vector<std::vector<Id>> classes(terminals);
  for (Id id = 0; id < network.symbols.size(); ++id) {
    for (const grammar::TerminalId word : network.symbols[id].words) classes[word].push_back(id);
  }
  std::map<std::vector<Id>, std::uint32_t> numbers;
  std::vector<std::uint32_t> kinds;
  kinds.reserve(terminals + 1);
  for (auto& own : classes)
    kinds.push_back(numbers.try_emplace(std::move(own), numbers.size()).first->second);
  kinds.push_back(numbers.size());
  return kinds;
}

/// The sets cost symbols times kinds, and a `cfg` has a symbol and a kind for each word. Where that is
/// too much, kinds that are read in the same states go together, a few at a time.
void coarsen(const Network& network, std::vector<std::uint32_t>& kinds) {
  constexpr std::size_t most_bits = std::size_t{1} << 29;
  const std::size_t count = kinds.back();
  const std::size_t most = std::max<std::size_t>(2048, most_bits / (network.symbols.size() + 1));
  if (count <= most) return;
  std::vector<std::pair<std::vector<Id>, std::uint32_t>> readers(count);  // states, and the kind
  for (std::uint32_t kind = 0; kind < count; ++kind) readers[kind].second = kind;
  for (const auto& transition : network.transitions) {
    const auto& words = network.symbols[transition.symbol].words;
    if (!words.empty()) readers[kinds[words.front()]].first.push_back(transition.from);
  }
  std::sort(readers.begin(), readers.end());
  std::vector<std::uint32_t> merged(count + 1, most);
  for (std::size_t rank = 0; rank < count; ++rank) merged[readers[rank].second] = rank * most / count;
  for (std::uint32_t& kind : kinds) kind = merged[kind];
}

/// Of a state: whether it can reach an exit without a word.
std::vector<bool> find_nullable(const Network& network) {
  support::Implications nullable(network.symbols.size());
  for (const auto& exit : network.exits) nullable.imply(exit.state);
  for (const auto& step : network.transitions) nullable.imply(step.from, {step.symbol, step.to});
  for (const auto& wrap : network.wraps) {
    nullable.imply(wrap.result, {wrap.outer, wrap.host});
    nullable.imply(wrap.foot, {wrap.host});
  }
  for (Id id = 0; id < network.symbols.size(); ++id) {
    if (const auto& entry = network.symbols[id].entry) nullable.imply(id, {*entry});
  }
  return nullable.solve();
}

/// The nonterminals that may end just where they end again, further in.
std::vector<Id> find_tails(const Network& network, const std::vector<bool>& nullable) {
  support::Digraph::Arcs arcs;
  for (const auto& transition : network.transitions) {
    if (nullable[transition.to]) arcs.emplace_back(network.symbols[transition.to].owner, transition.symbol);
  }
  for (const auto& wrap : network.wraps)
    arcs.insert(arcs.end(), {{wrap.result, wrap.outer}, {wrap.foot, wrap.host}});
  const auto components = support::find_components(support::Digraph(network.symbols.size(), arcs));
  std::vector<Id> tails;
  for (const auto& [outer, inner] : arcs) {
    if (components[outer] == components[inner] && network.symbols[outer].kind == Kind::nonterminal)
      tails.push_back(outer);
  }
  std::sort(tails.begin(), tails.end());
  tails.erase(std::unique(tails.begin(), tails.end()), tails.end());
  return tails;
}

/// A set of kinds, and the one symbol that it belongs to, plus 1; 0 if it is shared.
using OwnedSet = std::pair<Bits, Id>;

schema::Lookahead transpose(const std::map<OwnedSet, schema::Value>& sets, std::vector<std::uint32_t> kinds) {
  schema::Lookahead table{static_cast<std::uint32_t>(sets.size() / 64 + 1), std::move(kinds), {}};
  table.bits.resize((std::size_t{table.row_of.back()} + 1) * table.words);
  for (const auto& set : sets) {
    const schema::Value number = set.second;
    support::for_each_bit(set.first.first, [&](std::size_t kind) {
      table.bits[kind * table.words + number / 64] |= std::uint64_t{1} << number % 64;
    });
  }
  return table;
}

}  // namespace

Outlooks find_outlooks(const Network& network, std::size_t terminals) {
  const std::size_t size = network.symbols.size();
  std::vector<std::uint32_t> kinds = find_kinds(network, terminals);
  coarsen(network, kinds);
  const std::vector<bool> nullable = find_nullable(network);

  // Set `id` is FIRST. Set `later(id)` is FOLLOW; for a state, what may follow if it takes a transition.
  support::Inclusions sets(2 * size, kinds.back() + 1);
  const auto later = [&](Id id) { return size + id; };
  for (Id id = 0; id < size; ++id) {
    for (const grammar::TerminalId word : network.symbols[id].words) sets.add_bit(id, kinds[word]);
    if (const auto& entry = network.symbols[id].entry) sets.include(*entry, id);
  }
  const auto include_what_follows = [&](Id state, std::size_t superset) {
    sets.include(state, superset);
    if (nullable[state]) sets.include(later(network.symbols[state].owner), superset);
  };
  for (const auto& transition : network.transitions) {
    sets.include(transition.symbol, transition.from);
    sets.include(transition.symbol, later(transition.from));
    include_what_follows(transition.to, later(transition.symbol));
    if (!nullable[transition.symbol]) continue;
    sets.include(transition.to, transition.from);
    include_what_follows(transition.to, later(transition.from));
  }
  for (const auto& wrap : network.wraps) {
    sets.include(wrap.outer, wrap.result);
    sets.include(wrap.host, wrap.foot);
    sets.include(later(wrap.result), later(wrap.outer));
    sets.include(later(wrap.foot), later(wrap.host));
  }
  sets.add_bit(later(network.start), kinds.back());
  sets.solve();

  std::map<OwnedSet, schema::Value> numbers;
  const auto number = [&](Bits bits, Id owner = 0) {
    return numbers.try_emplace({std::move(bits), owner}, numbers.size()).first->second;
  };
  const auto start_of = [&](Id id) {
    const Id whole = network.symbols[id].kind == Kind::state ? network.symbols[id].owner : id;
    return sets.union_of(id, nullable[id] ? std::optional(later(whole)) : std::nullopt);
  };
  Outlooks outlooks;
  for (Id id = 0; id < size; ++id) {
    outlooks.of_symbol.push_back(number(start_of(id)));
    outlooks.after.push_back(number(sets.union_of(later(id))));
  }
  for (const auto& transition : network.transitions) {
    if (!nullable[transition.symbol]) {
      outlooks.of_transition.push_back(outlooks.of_symbol[transition.symbol]);
      continue;
    }
    Bits bits = start_of(transition.to);
    const Bits own = sets.union_of(transition.symbol);
    std::transform(bits.begin(), bits.end(), own.begin(), bits.begin(), std::bit_or<>());
    outlooks.of_transition.push_back(number(bits));
  }
  const std::vector<Id> tails = find_tails(network, nullable);
  for (const Id tail : tails) outlooks.after[tail] = number(sets.union_of(later(tail)), tail + 1);
  outlooks.count = numbers.size();
  outlooks.table = transpose(numbers, std::move(kinds));
  for (const Id tail : tails) outlooks.table.tails.emplace_back(tail, outlooks.after[tail]);
  return outlooks;
}

}  // namespace adjoin::network
