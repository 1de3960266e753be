// Three kinds of action go.
//
// - The shift of an operator that is too loose for the operand on the stack: `+` after `E "*" E`.
// - A reduction before a token that the ending symbol could have absorbed: see absorption.hpp.
// - A reduction that another one of the same children to the same symbol comes before.
#include "compiler/lr/outranked.hpp"

#include <algorithm>

#include "compiler/lr/absorption.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using support::Bits;

class Outranking {
 public:
  Outranking(LalrTable& table, const Network& network)
      : table_(table), network_(network), absorption_(network, table) {}

  void run() {
    for (std::uint32_t id = 0; id < table_.size(); ++id) {
      support::check_limits();
      LalrTable::State& state = table_.states[id];
      remove_loose_operators(state);
      remove_twins(state);
      const Bits conflicts = table_.conflicts_of(id);
      for (LalrTable::Reduction& reduction : state.reductions) remove_absorbed(reduction, conflicts);
    }
    table_.drop_unreachable_states();
    table_.count_actions();
  }

 private:
  [[nodiscard]] const Production& production(std::uint32_t id) const { return table_.productions.all[id]; }

  [[nodiscard]] Network::Preference preference(const Production& path, std::size_t index) const {
    const std::uint32_t transition = path.transitions[index];
    return transition == Production::no_transition ? Network::Preference()
                                                   : network_.transitions[transition].preference;
  }

  /// Of the transition that an item has just taken.
  [[nodiscard]] Network::Preference preference(LalrTable::Item item) const {
    return preference(production(item.production), item.dot - 1);
  }

  void remove_loose_operators(LalrTable::State& state) {
    std::uint32_t bound = none;
    for (const LalrTable::Item item : state.kernel) {
      if (preference(item).level == 0) bound = std::min(bound, preference(item).bound);
    }
    if (bound == 0 || bound == none || state.accepts) return;
    Bits wanted = table_.no_terminals();
    for (const LalrTable::Item item : state.kernel) {
      const std::uint32_t level = preference(item).level;
      if (level == 0 || level >= bound)
        absorption_.add_first(production(item.production).states[item.dot - 1], wanted);
    }
    std::vector<LalrTable::Shift> shifts = table_.shift_lists[state.shifts];
    std::erase_if(shifts, [&](LalrTable::Shift shift) { return !support::has_bit(wanted, shift.terminal); });
    state.shifts = table_.shift_lists.intern(shifts);
  }

  /// Both end in one state, so the same children fit both.
  [[nodiscard]] bool outranks(const Production& first, const Production& second) const {
    if (first.left != second.left || first.right.size() != second.right.size() || !first.exit) return false;
    std::vector<std::uint32_t> first_ranks;
    std::vector<std::uint32_t> second_ranks;
    for (std::size_t index = 0; index < first.right.size(); ++index) {
      const Network::Preference one = preference(first, index);
      const Network::Preference other = preference(second, index);
      if (one.level != other.level || one.bound != other.bound) return false;
      if (first.transitions[index] == Production::no_transition ||
          second.transitions[index] == Production::no_transition)
        return false;
      first_ranks.push_back(one.rank);
      second_ranks.push_back(other.rank);
    }
    first_ranks.push_back(network_.exits[*first.exit].rank);
    second_ranks.push_back(network_.exits[second.exit.value_or(0)].rank);
    return first_ranks < second_ranks;
  }

  void remove_twins(LalrTable::State& state) {
    for (LalrTable::Reduction& second : state.reductions) {
      for (const LalrTable::Reduction& first : state.reductions) {
        if (!outranks(production(first.production), production(second.production))) continue;
        Bits ahead = table_.lookaheads[second.ahead];
        for (std::size_t word = 0; word < ahead.size(); ++word)
          ahead[word] &= ~table_.lookaheads[first.ahead][word];
        second.ahead = table_.lookaheads.intern(ahead);
      }
    }
  }

  void remove_absorbed(LalrTable::Reduction& reduction, const Bits& conflicts) {
    const Production& path = production(reduction.production);
    Bits ahead = table_.lookaheads[reduction.ahead];
    const auto disjoint = [](std::uint64_t a, std::uint64_t b) { return (a & b) == 0; };
    if (!path.exit || std::equal(ahead.begin(), ahead.end(), conflicts.begin(), disjoint)) return;
    const bool has_child = !path.transitions.empty() && path.transitions.back() != Production::no_transition;
    const Bits* possible =
        absorption_.followers(*path.exit, has_child ? std::optional(path.transitions.back()) : std::nullopt);
    if (possible == nullptr) return;
    for (std::size_t word = 0; word < ahead.size(); ++word) ahead[word] &= (*possible)[word];
    reduction.ahead = table_.lookaheads.intern(ahead);
  }

  LalrTable& table_;
  const Network& network_;
  Absorption absorption_;
};

}  // namespace

void remove_outranked_actions(LalrTable& table, const Network& network) { Outranking(table, network).run(); }

}  // namespace adjoin::lr
