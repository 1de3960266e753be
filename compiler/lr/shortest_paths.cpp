// Each search here is Dijkstra's; for derivations, in Knuth's form, where a production waits for its symbols.
#include "compiler/lr/shortest_paths.hpp"

#include <map>
#include <queue>
#include <tuple>

namespace adjoin::lr {
namespace {

using grammar::Symbol;
constexpr std::size_t length_of_error = 1'000;
constexpr std::size_t longest = 1'000'000'000;  // lengths stop here, so that sums do not overflow
constexpr std::size_t most_steps = 20'000;

template <class... Fields>
using Agenda = std::priority_queue<std::tuple<std::size_t, Fields...>,
                                   std::vector<std::tuple<std::size_t, Fields...>>, std::greater<>>;

template <class Visit>
void for_each_successor(const LalrTable& table, std::uint32_t state, const Visit& visit) {
  for (const LalrTable::Shift& next : table.shifts_of(state)) visit(next.target);
  for (const LalrTable::Goto& next : table.states[state].gotos) visit(next.target);
}

support::Digraph sources_of(const LalrTable& table) {
  support::Digraph::Arcs arcs;
  for (std::uint32_t state = 0; state < table.size(); ++state)
    for_each_successor(table, state, [&](std::uint32_t target) { arcs.emplace_back(target, state); });
  return {table.size(), arcs};
}

}  // namespace

ShortestPaths::ShortestPaths(const LalrTable& table)
    : table_(table),
      sources_(sources_of(table)),
      lengths_(table.productions.nonterminals, longest),
      productions_(lengths_.size(), none),
      firsts_(lengths_.size(), none),
      distances_(table.size()),
      predecessors_(table.size(), none) {
  find_derivations();
  find_distances();
}

void ShortestPaths::find_derivations() {
  const std::vector<Production>& rules = table_.productions.all;
  std::vector<std::vector<std::uint32_t>> uses(lengths_.size());
  std::vector<std::size_t> missing(rules.size());
  Agenda<std::uint32_t> agenda;
  const auto offer = [&](std::uint32_t rule) {
    std::size_t length = 0;
    for (const Symbol child : rules[rule].right) length += length_of(child);
    agenda.emplace(std::min(length, longest), rule);
  };
  for (std::uint32_t rule = 0; rule < rules.size(); ++rule) {
    for (const Symbol child : rules[rule].right) {
      if (!child.terminal) uses[child.id].push_back(rule);
      missing[rule] += child.terminal ? 0 : 1;
    }
    if (missing[rule] == 0) offer(rule);
  }
  while (!agenda.empty()) {
    const auto [length, rule] = agenda.top();
    agenda.pop();
    const std::uint32_t left = rules[rule].left;
    if (productions_[left] != none) continue;
    lengths_[left] = length;
    productions_[left] = rule;
    for (const Symbol child : rules[rule].right) {
      if (firsts_[left] == none) firsts_[left] = first_terminal(child).value_or(none);
    }
    for (const std::uint32_t user : uses[left]) {
      if (--missing[user] == 0) offer(user);
    }
  }
}

void ShortestPaths::find_distances() {
  Agenda<std::uint32_t> agenda;
  for (agenda.emplace(0, 0); !agenda.empty();) {
    const std::uint32_t state = std::get<1>(agenda.top());
    agenda.pop();
    // All arcs into a state are equally long, so the first to get there is the best.
    for_each_successor(table_, state, [&](std::uint32_t target) {
      if (predecessors_[target] != none) return;
      predecessors_[target] = state;
      distances_[target] = distances_[state] + length_of(symbol_of(target));
      agenda.emplace(distances_[target], target);
    });
  }
}

std::size_t ShortestPaths::length_of(Symbol symbol) const {
  if (!symbol.terminal) return lengths_[symbol.id];
  return symbol.id > table_.terminals ? length_of_error : 1;
}

std::optional<std::uint32_t> ShortestPaths::first_terminal(Symbol symbol) const {
  const std::uint32_t first = symbol.terminal ? symbol.id : firsts_[symbol.id];
  return first == none ? std::nullopt : std::optional(first);
}

Symbol ShortestPaths::symbol_of(std::uint32_t state) const {
  if (table_.states[state].accepts) return {false, table_.productions.start};
  const LalrTable::Item item = table_.states[state].kernel.front();
  return table_.productions.all[item.production].right[item.dot - 1];
}

std::uint32_t ShortestPaths::after(std::uint32_t state, Symbol symbol) const {
  if (symbol.terminal) return table_.shift(state, symbol.id);
  const std::vector<LalrTable::Goto>& gotos = table_.states[state].gotos;
  const auto found = std::lower_bound(gotos.begin(), gotos.end(), LalrTable::Goto{symbol.id});
  return found != gotos.end() && found->nonterminal == symbol.id ? found->target : none;
}

std::vector<std::uint32_t> ShortestPaths::path_to(std::uint32_t state) const {
  std::vector<std::uint32_t> path;
  for (; state != none; state = predecessors_[state]) path.push_back(state);
  std::reverse(path.begin(), path.end());
  return path;
}

Steps ShortestPaths::completion(const std::vector<std::uint32_t>& stack) const {
  using Top = std::pair<std::size_t, std::uint32_t>;  // a state, over so many of the stack's
  std::map<Top, std::pair<Top, LalrTable::Item>> origins;
  Agenda<Top, Top, LalrTable::Item> agenda;
  const Top first{stack.size() - 1, stack.back()};
  Top top = first;
  for (agenda.emplace(0, top, top, LalrTable::Item{}); !agenda.empty();) {
    const auto [length, next, origin, finished] = agenda.top();
    agenda.pop();
    if (!origins.try_emplace(top = next, origin, finished).second) continue;
    if (table_.states[top.second].accepts) break;
    for (const LalrTable::Item item : table_.states[top.second].kernel) {
      const Production& rule = table_.productions.all[item.production];
      std::size_t longer = length;
      for (const Symbol child : std::span(rule.right).subspan(item.dot)) longer += length_of(child);
      const std::size_t below = top.first - item.dot;
      agenda.emplace(longer, Top{below + 1, table_.go(stack[below], rule.left).target}, top, item);
    }
  }
  Steps steps;
  for (; top != first; top = origins.at(top).first) {
    const LalrTable::Item item = origins.at(top).second;
    const std::vector<Symbol>& right = table_.productions.all[item.production].right;
    steps.push_back({Step::Kind::reduction, item.production});
    std::transform(right.rbegin(), right.rend() - item.dot, std::back_inserter(steps), Step::pushing);
  }
  std::reverse(steps.begin(), steps.end());
  return steps;
}

std::optional<Steps> ShortestPaths::expand(const Steps& steps) const {
  Steps expanded;
  for (Steps open(steps.rbegin(), steps.rend()); !open.empty();) {
    const Step step = open.back();
    open.pop_back();
    if (step.kind != Step::Kind::nonterminal) {
      expanded.push_back(step);
      if (expanded.size() > most_steps) return std::nullopt;
      continue;
    }
    const std::vector<Symbol>& right = table_.productions.all[productions_[step.id]].right;
    open.push_back({Step::Kind::reduction, productions_[step.id]});
    std::transform(right.rbegin(), right.rend(), std::back_inserter(open), Step::pushing);
  }
  return expanded;
}

}  // namespace adjoin::lr
