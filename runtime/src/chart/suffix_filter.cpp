// Right recursion and the rest of the input
// -----------------------------------------
// Under S -> L ","; L -> "n" | "n" "," L; a comma may follow L, so at each comma Earley's algorithm completes
// every L that is open, which is quadratic. Leo's memo skips those completions, and a forest must then find
// them again. Here they are not made in the first place: the input is read once from its end, through the
// network without its stack, to see where a symbol can end at all.
//
//     input            n     ,     n     ,     n     ,
//     L can end here      no          no          yes
//
// After L comes a comma and then the end, which is true only of the last place. Without a stack a symbol
// returns to any of its callers, so the answer errs on the safe side. What holds at a position depends only
// on its token and on the next position, so it is remembered, and a long input costs a look-up for each
// token.
#include "suffix_filter.hpp"

#include <algorithm>

#include <adjoin/detail/meter.hpp>

namespace adjoin::detail {
namespace {

/// Past this, the positions further left keep the rows that they have.
constexpr std::size_t most_bytes_of_states = std::size_t{16} << 20;

}  // namespace

SuffixFilter::SuffixFilter(const LanguageData& language)
    : network_(language.network), layout_(language.program->layout), holds_(2 * network_.flags.size()) {
  consequences_.assign(holds_.size(), [&](auto add) {
    for (const Description::Transition step : language.description->transitions) {
      if (step.symbol < network_.first_foot) continue;
      add(step.symbol, step.from);
      add(step.to, can_end(step.symbol));
    }
    for (const NetworkIndex::Exit exit : network_.exits) add(can_end(exit.nonterminal), exit.state);
    for (u32 symbol = network_.first_nonterminal; symbol < network_.first_state; ++symbol) {
      if (network_.entry(symbol) < network_.end_of_states(symbol)) add(network_.entry(symbol), symbol);
    }
    for (const NetworkIndex::Wrap wrap : network_.wraps) {
      add(wrap.outer, wrap.result);
      add(wrap.host, wrap.foot);
      add(can_end(wrap.result), can_end(wrap.outer));
      add(can_end(wrap.foot), can_end(wrap.host));
    }
  });
}

void SuffixFilter::assume(u32 fact) {
  if (holds_[fact]) return;
  holds_[fact] = true;
  facts_.push_back(fact);
}

void SuffixFilter::assume_before(const InputEdge& edge, u32 states) {
  const auto classes = network_.word_classes[edge.terminal];
  for (const u32 state : states_[states]) {
    const auto arcs = network_.incoming[state];
    for (const u32 words : classes) {
      for (auto arc = std::lower_bound(arcs.begin(), arcs.end(), NetworkIndex::Arc{words});
           arc != arcs.end() && arc->symbol == words; ++arc)
        assume(arc->state);
    }
  }
}

SuffixFilter::Known SuffixFilter::conclude(const u64* row, Arena& arena) {
  for (std::size_t next = 0; next < facts_.size();) {
    for (const u32 fact : consequences_[facts_[next++]]) assume(fact);
  }
  auto* narrowed = static_cast<u64*>(arena.allocate(layout_.ahead_words * sizeof(u64)));
  std::copy_n(row, layout_.ahead_words, narrowed);
  for (const Layout::Tail tail : layout_.tails) {
    if (!holds_[can_end(tail.symbol)]) narrowed[tail.outlook / 64] &= ~(u64{1} << tail.outlook % 64);
  }
  for (const u32 fact : facts_) holds_[fact] = false;
  std::erase_if(facts_, [&](u32 fact) {
    return fact >= can_end(0) || network_.incoming[fact].empty() ||
           network_.incoming[fact].front().symbol >= network_.first_foot;
  });
  std::sort(facts_.begin(), facts_.end());
  const u32 states = states_.intern(facts_);
  facts_.clear();
  return {states, narrowed};
}

void SuffixFilter::narrow(Chart& chart, const u64** ahead, Arena& arena, Budget& budget) {
  Meter meter(budget);
  states_ = {};
  holds_.assign(holds_.size(), false);
  facts_.clear();
  auto* states = static_cast<u32*>(arena.allocate((chart.length + 1) * sizeof(u32)));
  HashTable<2, Known> remembered;
  for (auto position = static_cast<u32>(chart.length) + 1;
       position-- > 0 && states_.bytes() < most_bytes_of_states;) {
    const std::span edges(chart.by_start + chart.starts[position],
                          chart.by_start + chart.starts[position + 1]);
    const bool is_plain = edges.size() == 1 && edges[0].to > position;
    const HashTable<2>::Key key{is_plain ? edges[0].terminal : 0, is_plain ? states[edges[0].to] : 0};
    const Known* found = is_plain ? remembered.find(key) : nullptr;
    if (found == nullptr) {
      if (position == chart.length) assume(can_end(network_.start));
      // The search for an error ends its inputs in a loop, which can be anything.
      const bool loops =
          std::any_of(edges.begin(), edges.end(), [&](auto edge) { return edge.to == position; });
      for (u32 state = network_.first_state; loops && state < can_end(0); ++state) assume(state);
      for (const InputEdge& edge : edges.first(loops ? 0 : edges.size()))
        assume_before(edge, states[edge.to]);
      meter.tick(holds_.size() / 16);
      meter.hold(states_.bytes() + remembered.bytes());
    }
    const Known known = found != nullptr ? *found : conclude(ahead[position], arena);
    if (is_plain && found == nullptr) remembered.insert(key, known);
    states[position] = known.states;
    ahead[position] = known.row;
  }
}

}  // namespace adjoin::detail
