// Lookaheads as one system of inclusions
//
// After DeRemer and Pennello (1982), there are three kinds of sets:
//
//   read(t)       what the state t can shift, at once or after empty symbols
//   follow(s, A)  what may come after the transition from s on A
//   ahead(t, i)   what may come after the production of the kernel item i of t
//
// Take `B -> x A . y` in the state t, which s reaches on A. Then follow(s, A) includes read(t). The item
// comes from `B -> x . A y` in s, or with an empty x from the prediction of B, so ahead(t, i) includes the
// `ahead` of that item, or follow(s, B). If y may be empty, so does follow(s, A).
//
// In SQL, thousands of states each shift hundreds of keywords. Those that share their list of shifts
// pass their follow(s, B) through one set, so the work is that of the distinct lists.
#include "compiler/lr/lookaheads.hpp"

#include <utility>

#include "compiler/grammar/nullable.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using Item = LalrTable::Item;
using Set = std::size_t;

class Lookaheads {
 public:
  explicit Lookaheads(LalrTable& table)
      : table_(table), rules_(table.productions.all), shifted_(table.shift_lists.size()), sets_(0, 0) {
    Set next = table.size();
    for (const LalrTable::State& state : table.states) {
      first_follow_.push_back(next);
      first_ahead_.push_back(next + state.gotos.size());
      next += state.gotos.size() + state.kernel.size();
    }
    sets_ = support::Inclusions(next, table.terminals + 3);
    for (const Production& rule : rules_) {
      std::size_t rest = rule.right.size();
      while (rest > 0 && !rule.right[rest - 1].terminal && table.nullable[rule.right[rest - 1].id]) --rest;
      empty_from_.push_back(rest);
    }
  }

  bool run(std::size_t limit) {
    include_reads();
    for (std::uint32_t state = 0; state < table_.size(); ++state) {
      support::check_limits();
      include_gotos(state);
      include_kernel_shifts(state);
      for (const auto& [left, through] : shifted_predictions(table_.states[state].shifts))
        sets_.include(follow(state, left), through);
    }
    if (!sets_.solve(limit)) return false;
    for (std::uint32_t state = 0; state < table_.size(); ++state) {
      for (LalrTable::Reduction& reduction : table_.states[state].reductions) {
        const auto length = static_cast<std::uint32_t>(rules_[reduction.production].right.size());
        reduction.ahead = table_.lookaheads.intern(sets_[ahead(state, {reduction.production, length})]);
      }
    }
    return true;
  }

 private:
  /// For each symbol that has a production which starts with a terminal of a list: the set between them.
  using Predictions = std::vector<std::pair<std::uint32_t, Set>>;

  [[nodiscard]] static Set read(std::uint32_t state) { return state; }
  [[nodiscard]] Set follow(std::uint32_t state, std::uint32_t nonterminal) const {
    return first_follow_[state] + (&table_.go(state, nonterminal) - table_.states[state].gotos.data());
  }
  /// The item may be a predicted one.
  [[nodiscard]] Set ahead(std::uint32_t state, Item item) const {
    if (item.dot == 0) return follow(state, rules_[item.production].left);
    const std::vector<Item>& kernel = table_.states[state].kernel;
    return first_ahead_[state] + (std::lower_bound(kernel.begin(), kernel.end(), item) - kernel.begin());
  }

  /// Only the states that a goto leads to need theirs.
  void include_reads() {
    std::vector<bool> is_needed(table_.size());
    for (const LalrTable::State& state : table_.states) {
      for (const LalrTable::Goto& next : state.gotos) is_needed[next.target] = true;
    }
    std::vector<std::optional<Set>> lists(table_.shift_lists.size());
    for (std::uint32_t id = 0; id < table_.size(); ++id) {
      if (!is_needed[id]) continue;
      const LalrTable::State& state = table_.states[id];
      std::optional<Set>& list = lists[state.shifts];
      if (!list) {
        list = sets_.add_set();
        for (const LalrTable::Shift& next : table_.shifts_of(id)) sets_.add_bit(*list, next.terminal);
      }
      sets_.include(*list, read(id));
      if (state.accepts) sets_.add_bit(read(id), table_.terminals);
      for (const LalrTable::Goto& next : state.gotos) {
        if (table_.nullable[next.nonterminal]) sets_.include(read(next.target), read(id));
      }
    }
  }

  void include_gotos(std::uint32_t state) {
    Set after = first_follow_[state];
    for (const LalrTable::Goto& next : table_.states[state].gotos) {
      sets_.include(read(next.target), after);
      Set moved = first_ahead_[next.target];
      for (const Item item : table_.states[next.target].kernel) {
        const Set source = ahead(state, {item.production, item.dot - 1});
        sets_.include(source, moved++);
        if (item.dot >= empty_from_[item.production]) sets_.include(source, after);
      }
      ++after;
    }
  }

  void include_kernel_shifts(std::uint32_t state) {
    for (const Item item : table_.states[state].kernel) {
      const std::vector<grammar::Symbol>& right = rules_[item.production].right;
      if (item.dot == right.size() || !right[item.dot].terminal) continue;
      std::uint32_t last = LalrTable::none;
      for (const std::uint32_t terminal : table_.productions.classes[right[item.dot].id]) {
        const std::uint32_t target = table_.shift(state, terminal);
        if (std::exchange(last, target) != target)
          sets_.include(ahead(state, item), ahead(target, {item.production, item.dot + 1}));
      }
    }
  }

  const Predictions& shifted_predictions(std::uint32_t list) {
    if (shifted_[list]) return *shifted_[list];
    Predictions& predictions = shifted_[list].emplace();
    through_.resize(table_.productions.nonterminals);
    std::uint32_t last = LalrTable::none;
    for (const LalrTable::Shift& next : table_.shift_lists[list]) {
      if (std::exchange(last, next.target) == next.target) continue;
      const std::vector<Item>& kernel = table_.states[next.target].kernel;
      for (std::size_t i = 0; i < kernel.size(); ++i) {
        if (kernel[i].dot != 1) continue;
        const std::uint32_t left = rules_[kernel[i].production].left;
        if (!through_[left]) through_[left] = predictions.emplace_back(left, sets_.add_set()).second;
        sets_.include(*through_[left], first_ahead_[next.target] + i);
      }
    }
    for (const auto& [left, through] : predictions) through_[left].reset();
    return predictions;
  }

  LalrTable& table_;
  const std::vector<Production>& rules_;
  std::vector<std::size_t> empty_from_;              // by production: from which dot the rest may be empty
  std::vector<Set> first_follow_;                    // by state
  std::vector<Set> first_ahead_;                     // by state
  std::vector<std::optional<Predictions>> shifted_;  // by list of shifts
  std::vector<std::optional<Set>> through_;          // by nonterminal, for the list in hand
  support::Inclusions sets_;
};

}  // namespace

std::vector<bool> find_nullable(const Productions& productions) {
  return grammar::find_nullable(productions.nonterminals, productions.all);
}

bool add_lookaheads(LalrTable& table, std::size_t limit) {
  table.nullable = find_nullable(table.productions);
  return Lookaheads(table).run(limit);
}

}  // namespace adjoin::lr
