#include "compiler/lr/lalr.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "compiler/lr/lookaheads.hpp"
#include "compiler/lr/outranked.hpp"
#include "compiler/lr/states.hpp"

namespace adjoin::lr {
namespace {

std::size_t count_bits(const support::Bits& bits) {
  std::size_t count = 0;
  for (const std::uint64_t word : bits) count += std::popcount(word);
  return count;
}

void heed_restrictions(LalrTable& table, const Network& network) {
  for (LalrTable::State& state : table.states) {
    for (LalrTable::Reduction& reduction : state.reductions) {
      const auto exit = table.productions.all[reduction.production].exit;
      if (exit) table.forbid(reduction, network.exits[*exit].not_before);
    }
  }
  if (table.prunes) table.count_actions();
}

}  // namespace

std::uint32_t LalrTable::shift(std::uint32_t state, std::uint32_t terminal) const {
  const std::vector<Shift>& shifts = shifts_of(state);
  const auto found = std::lower_bound(shifts.begin(), shifts.end(), Shift{terminal});
  return found != shifts.end() && found->terminal == terminal ? found->target : none;
}

std::vector<LalrTable::Action> LalrTable::actions_of(std::uint32_t state) const {
  std::vector<Action> actions;
  const auto merge_from = [&](std::size_t middle) {
    std::inplace_merge(actions.begin(), actions.begin() + static_cast<std::ptrdiff_t>(middle), actions.end());
  };
  for (const Shift& next : shifts_of(state))
    actions.push_back({next.terminal, Action::Kind::shift, next.target});
  if (states[state].accepts) {
    actions.push_back({terminals, Action::Kind::accept});
    merge_from(actions.size() - 1);
  }
  for (const Reduction& reduction : states[state].reductions) {
    const std::size_t before = actions.size();
    support::for_each_bit(lookaheads[reduction.ahead], [&](std::uint32_t terminal) {
      actions.push_back({terminal, Action::Kind::reduce, reduction.production});
    });
    merge_from(before);
  }
  return actions;
}

void LalrTable::set_actions(std::uint32_t state, const std::vector<Action>& actions) {
  std::vector<Shift> shifts;
  std::map<std::uint32_t, support::Bits> reductions;
  State& changed = states[state];
  changed.accepts = false;
  for (const Action& action : actions) {
    if (action.kind == Action::Kind::shift) shifts.push_back({action.terminal, action.target});
    if (action.kind == Action::Kind::accept) changed.accepts = true;
    if (action.kind != Action::Kind::reduce) continue;
    support::Bits& ahead = reductions[action.target];
    if (ahead.empty()) ahead = no_terminals();
    support::set_bit(ahead, action.terminal);
  }
  changed.shifts = shift_lists.intern(shifts);
  changed.reductions.clear();
  for (const auto& [production, ahead] : reductions)
    changed.reductions.push_back({production, lookaheads.intern(ahead)});
}

void LalrTable::forbid(Reduction& reduction, const std::vector<grammar::TerminalId>& not_before) {
  if (not_before.empty()) return;
  support::Bits ahead = lookaheads[reduction.ahead];
  for (const std::uint32_t terminal : not_before) support::clear_bit(ahead, terminal);
  const std::uint32_t fewer = lookaheads.intern(ahead);
  if (std::exchange(reduction.ahead, fewer) != fewer) prunes = true;
}

support::Bits LalrTable::conflicts_of(std::uint32_t state) const {
  support::Bits twice = no_terminals();
  if (states[state].reductions.empty()) return twice;
  support::Bits once = twice;
  for (const Shift& next : shifts_of(state)) support::set_bit(once, next.terminal);
  if (states[state].accepts) support::set_bit(once, terminals);
  for (const Reduction& reduction : states[state].reductions) {
    const support::Bits& ahead = lookaheads[reduction.ahead];
    for (std::size_t word = 0; word < once.size(); ++word) {
      twice[word] |= once[word] & ahead[word];
      once[word] |= ahead[word];
    }
  }
  return twice;
}

void LalrTable::count_actions() {
  action_count = conflicts = 0;
  for (std::uint32_t state = 0; state < size(); ++state) {
    action_count += shifts_of(state).size() + (states[state].accepts ? 1 : 0);
    for (const Reduction& reduction : states[state].reductions)
      action_count += count_bits(lookaheads[reduction.ahead]);
    conflicts += count_bits(conflicts_of(state));
  }
}

void LalrTable::drop_unreachable_states() {
  // A list of shifts is a vertex too, after the states.
  support::Digraph::Arcs arcs;
  for (std::uint32_t state = 0; state < size(); ++state) {
    arcs.emplace_back(state, size() + states[state].shifts);
    for (const Goto& next : states[state].gotos) arcs.emplace_back(state, next.target);
  }
  for (std::uint32_t list = 0; list < shift_lists.size(); ++list) {
    for (const Shift& next : shift_lists[list]) arcs.emplace_back(size() + list, next.target);
  }
  const std::vector<bool> reached = support::find_reachable({size() + shift_lists.size(), arcs}, {0});
  std::vector<std::uint32_t> numbers(reached.size());
  std::vector<State> kept;
  for (std::uint32_t state = 0; state < size(); ++state) {
    numbers[state] = kept.size();
    if (reached[state]) kept.push_back(std::move(states[state]));
  }
  support::Interner<Shift> lists;
  for (std::uint32_t list = 0; list < shift_lists.size(); ++list) {
    if (!reached[size() + list]) continue;
    std::vector<Shift> shifts = shift_lists[list];
    for (Shift& next : shifts) next.target = numbers[next.target];
    numbers[size() + list] = lists.intern(shifts);
  }
  for (State& state : kept) {
    state.shifts = numbers[size() + state.shifts];
    for (Goto& next : state.gotos) next.target = numbers[next.target];
  }
  states = std::move(kept);
  shift_lists = std::move(lists);
}

void fail_past_lalr_limit(const std::string& hint) {
  support::fail(fmt::format("the LR automaton is past the limit of {} items or actions", full_lalr_limit),
                hint);
}

std::optional<LalrTable> build_lalr(Productions productions, std::size_t terminals, std::size_t limit) {
  LalrTable table{std::move(productions), static_cast<std::uint32_t>(terminals)};
  if (!add_states(table, limit) || !add_lookaheads(table, limit)) return std::nullopt;
  table.count_actions();
  if (table.action_count > limit) return std::nullopt;
  return table;
}

std::optional<LalrTable> build_lalr(const Network& network, std::size_t terminals, std::size_t limit) {
  // Nearly every transition makes a state, and a state has actions for many of the terminals.
  if (network.transitions.size() / 8 * terminals > limit) return std::nullopt;
  std::optional<LalrTable> table = build_lalr(unfold(network), terminals, limit);
  if (table) heed_restrictions(*table, network);
  if (table && network.ordered) remove_outranked_actions(*table, network);
  return table;
}

}  // namespace adjoin::lr
