// Canonical LR(1), for the lookaheads that matter
//
//   S -> a X d | b X e | a Y e | b Y d      X -> c      Y -> c
//
// LALR has one state after `c`, which reduces to both X and Y before both `d` and `e`. Canonical LR(1) keeps
// states apart by all their lookaheads, and has far too many. Here a terminal of a kernel item counts only
// if it can travel on to a reduction that has a conflict before it. So the state after `c` is split, and
// nearly no other. Lookaheads are then found anew, as for LALR, on the larger automaton.
//
// Each state has slots: its kernel items, and then its gotos, which stand for the items that they predict.
#include "compiler/lr/splitting.hpp"

#include <utility>

#include "compiler/lr/lookaheads.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using Item = LalrTable::Item;
using support::Bits;

class StateSplitter {
 public:
  explicit StateSplitter(const LalrTable& cores) : cores_(cores), inner_(cores.size()) {
    std::size_t slots = 0;
    for (const LalrTable::State& state : cores.states) {
      first_slot_.push_back(slots);
      slots += state.kernel.size() + state.gotos.size();
    }
    relevant_ = support::Inclusions(slots, cores.terminals + 3);
    reads_ = support::Inclusions(cores.size(), cores.terminals + 3);
    for (std::uint32_t core = 0; core < cores.size(); ++core) {
      support::check_limits();
      add_reads(core);
      add_flows(core);
    }
    relevant_.solve();
    reads_.solve();
  }

  bool write(LalrTable& table, std::size_t limit) {
    keys_.intern({0});
    std::size_t work = 0;
    for (std::uint32_t id = 0; id < keys_.size() && work <= limit; ++id) {
      support::check_limits();
      const std::uint32_t core = keys_[id][0];
      const std::vector<Bits> slots = fill_slots(id);
      LalrTable::State state = cores_.states[core];
      std::vector<LalrTable::Shift> shifts = cores_.shifts_of(core);
      for (LalrTable::Shift& next : shifts) next.target = move(core, slots, next.target);
      for (LalrTable::Goto& next : state.gotos) next.target = move(core, slots, next.target);
      state.shifts = table.shift_lists.intern(shifts);
      work += slots.size() + shifts.size();
      table.states.push_back(std::move(state));
    }
    return work <= limit;
  }

 private:
  /// The slot of an item of a state, counted from that state's first.
  [[nodiscard]] std::uint32_t slot_of(std::uint32_t core, Item item) const {
    const LalrTable::State& state = cores_.states[core];
    if (item.dot > 0)
      return std::lower_bound(state.kernel.begin(), state.kernel.end(), item) - state.kernel.begin();
    return state.kernel.size() +
           (&cores_.go(core, cores_.productions.all[item.production].left) - state.gotos.data());
  }

  [[nodiscard]] bool has_empty_rest(Item item) const {
    const std::vector<grammar::Symbol>& right = cores_.productions.all[item.production].right;
    return std::all_of(right.begin() + item.dot, right.end(),
                       [&](grammar::Symbol child) { return !child.terminal && cores_.nullable[child.id]; });
  }

  void add_reads(std::uint32_t core) {
    for (const LalrTable::Shift& next : cores_.shifts_of(core)) reads_.add_bit(core, next.terminal);
    if (cores_.states[core].accepts) reads_.add_bit(core, cores_.terminals);
    for (const LalrTable::Goto& next : cores_.states[core].gotos) {
      if (cores_.nullable[next.nonterminal]) reads_.include(next.target, core);
    }
  }

  /// What matters flows against the lookaheads.
  void add_flows(std::uint32_t core) {
    const LalrTable::State& state = cores_.states[core];
    const std::size_t first = first_slot_[core];
    const auto add_moves = [&](std::uint32_t target, std::optional<std::uint32_t> predicted) {
      std::size_t moved = first_slot_[target];
      for (const Item item : cores_.states[target].kernel) {
        const std::uint32_t source = slot_of(core, {item.production, item.dot - 1});
        relevant_.include(moved++, first + source);
        if (!predicted || !has_empty_rest(item)) continue;
        relevant_.include(first + *predicted, first + source);
        inner_[core].emplace_back(source, *predicted);
      }
    };
    for (const LalrTable::Shift& next : cores_.shifts_of(core)) add_moves(next.target, std::nullopt);
    for (std::uint32_t i = 0; i < state.gotos.size(); ++i)
      add_moves(state.gotos[i].target, state.kernel.size() + i);
    const Bits conflicts = cores_.conflicts_of(core);
    for (const LalrTable::Reduction& reduction : state.reductions) {
      const auto length =
          static_cast<std::uint32_t>(cores_.productions.all[reduction.production].right.size());
      const std::size_t slot = first + slot_of(core, {reduction.production, length});
      support::for_each_bit(conflicts, [&](std::size_t terminal) { relevant_.add_bit(slot, terminal); });
    }
  }

  /// The lookaheads of each slot, as far as they matter.
  [[nodiscard]] std::vector<Bits> fill_slots(std::uint32_t id) const {
    const std::vector<std::uint32_t>& key = keys_[id];
    const LalrTable::State& state = cores_.states[key[0]];
    support::Inclusions sets(state.kernel.size() + state.gotos.size(), cores_.terminals + 3);
    const auto add_all = [&](std::size_t slot, const Bits& bits) {
      support::for_each_bit(masked(bits, key[0], slot),
                            [&](std::size_t terminal) { sets.add_bit(slot, terminal); });
    };
    std::size_t slots = 0;
    for (; slots < state.kernel.size(); ++slots) add_all(slots, sets_[key[slots + 1]]);
    for (const LalrTable::Goto& next : state.gotos) add_all(slots++, reads_[next.target]);
    for (const auto& [source, predicted] : inner_[key[0]]) sets.include(source, predicted);
    sets.solve();
    std::vector<Bits> filled;
    for (std::size_t slot = 0; slot < slots; ++slot) filled.push_back(sets[slot]);
    return filled;
  }

  [[nodiscard]] Bits masked(Bits bits, std::uint32_t core, std::size_t slot) const {
    const Bits& mask = relevant_[first_slot_[core] + slot];
    for (std::size_t word = 0; word < bits.size(); ++word) bits[word] &= mask[word];
    return bits;
  }

  std::uint32_t move(std::uint32_t core, const std::vector<Bits>& slots, std::uint32_t target) {
    std::vector<std::uint32_t> key{target};
    for (const Item item : cores_.states[target].kernel) {
      const Bits& ahead = slots[slot_of(core, {item.production, item.dot - 1})];
      key.push_back(sets_.intern(masked(ahead, target, key.size() - 1)));
    }
    return keys_.intern(key);
  }

  const LalrTable& cores_;
  std::vector<std::size_t> first_slot_;        // by core
  std::vector<support::Digraph::Arcs> inner_;  // by core: the slots whose lookaheads go to a prediction
  support::Inclusions relevant_{0, 0};
  support::Inclusions reads_{0, 0};
  support::Interner<std::uint64_t> sets_;
  support::Interner<std::uint32_t> keys_;  // of each new state: its core, and a set for each kernel item
};

}  // namespace

bool split_states(LalrTable& table, std::size_t limit) {
  if (table.conflicts == 0) return true;
  LalrTable split{table.productions, table.terminals};
  if (!StateSplitter(table).write(split, limit) || !add_lookaheads(split, limit)) return false;
  split.count_actions();
  table = std::move(split);
  return true;
}

}  // namespace adjoin::lr
