#include "compiler/lr/pruning.hpp"

#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/lr/lookaheads.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using grammar::NonterminalId;

/// With `$end` as the empty symbol that it is in the rules.
Productions productions_as_written(const grammar::Grammar& grammar) {
  Productions productions{{}, static_cast<std::uint32_t>(grammar.nonterminals.size())};
  for (const grammar::Rule& rule : grammar.rules)
    productions.all.push_back({rule.left, grammar::plain_symbols(rule.right).value()});
  return productions;
}

}  // namespace

Pruning::Pruning(const grammar::Grammar& grammar)
    : grammar_(grammar),
      automaton_(build_yacc_automaton(grammar)),
      productions_(grammar.rules.size(), none),
      nullable_(find_nullable(productions_as_written(grammar))) {
  for (std::uint32_t number = 0; number < automaton_.rules.size(); ++number)
    productions_[automaton_.rules[number]] = number;
  if (grammar.lalr && grammar.lalr->resolves) keep_first_actions(automaton_.table);
  find_removed();
  removes_ = automaton_.table.prunes || !removed_.empty();
  if (!removes_) return;
  find_classes();
  find_first_classes();
  find_minded();
}

void Pruning::find_removed() {
  const LalrTable& table = automaton_.table;
  for (std::uint32_t state = 0; state < table.size(); ++state) {
    for (const LalrTable::Reduction& before : table.states[state].unpruned) {
      support::Bits lost = table.lookaheads[before.ahead];
      for (const LalrTable::Reduction& kept : table.states[state].reductions) {
        if (kept.production != before.production) continue;
        support::for_each_bit(table.lookaheads[kept.ahead],
                              [&](std::size_t bit) { support::clear_bit(lost, bit); });
      }
      if (lost != table.no_terminals()) removed_[{state, automaton_.rules[before.production]}] = lost;
    }
  }
  for (std::uint32_t rule = 0; grammar_.lalr && rule < grammar_.rules.size(); ++rule) {
    if (grammar_.nonterminals[grammar_.rules[rule].left].name != grammar::end_symbol) continue;
    support::Bits words = table.no_terminals();
    for (std::uint32_t terminal = 0; terminal < table.terminals; ++terminal)
      support::set_bit(words, terminal);
    for (std::uint32_t state = 0; state < table.size(); ++state) {
      if (table.shift(state, table.terminals) != none) removed_[{state, rule}] = words;
    }
  }
}

void Pruning::find_classes() {
  std::vector<std::vector<std::uint32_t>> places(automaton_.table.terminals + 3);
  std::uint32_t place = 0;
  for (const auto& entry : removed_) {
    support::for_each_bit(entry.second, [&](std::size_t terminal) { places[terminal].push_back(place); });
    ++place;
  }
  support::Interner<std::uint32_t> distinct;
  for (std::uint32_t terminal = 0; terminal < places.size(); ++terminal) {
    classes_.push_back(distinct.intern(places[terminal]));
    if (classes_.back() == members_.size()) members_.push_back(terminal);
  }
}

void Pruning::find_first_classes() {
  support::Inclusions sets(grammar_.nonterminals.size(), members_.size());
  for (const Production& rule : productions_as_written(grammar_).all) {
    for (const grammar::Symbol child : rule.right) {
      child.terminal ? sets.add_bit(rule.left, classes_[child.id]) : sets.include(child.id, rule.left);
      if (child.terminal || !nullable_[child.id]) break;
    }
  }
  sets.solve();
  first_classes_.resize(grammar_.nonterminals.size());
  for (NonterminalId symbol = 0; symbol < first_classes_.size(); ++symbol)
    support::for_each_bit(sets[symbol], [&](std::uint32_t each) { first_classes_[symbol].insert(each); });
}

/// A symbol minds what its own reductions do, and those of the symbols that it may end with.
void Pruning::find_minded() {
  const LalrTable& table = automaton_.table;
  const auto rules_of = grammar::rules_by_left(grammar_);
  support::Inclusions sets(0, table.terminals + 3);
  std::map<Place, std::size_t> ids;
  std::vector<Place> open;
  const auto set_of = [&](Place place) {
    const auto [entry, added] = ids.try_emplace(place, ids.size());
    if (!added) return entry->second;
    open.push_back(place);
    return sets.add_set();
  };
  for (set_of({0, grammar_.start}); !open.empty();) {
    const Place place = open.back();
    open.pop_back();
    for (const std::uint32_t rule : rules_of[place.second]) {
      support::check_limits();
      const std::vector<std::uint32_t> states = walk(place.first, rule);
      if (states.empty()) continue;
      if (const auto lost = removed_.find({states.back(), rule}); lost != removed_.end())
        support::for_each_bit(lost->second,
                              [&](std::size_t terminal) { sets.add_bit(ids[place], terminal); });
      const std::vector<grammar::Symbol> right = grammar::plain_symbols(grammar_.rules[rule].right).value();
      bool may_end = true;
      for (std::size_t i = right.size(); i-- > 0;) {
        const std::size_t inner = right[i].terminal ? 0 : set_of({states[i], right[i].id});
        if (may_end && !right[i].terminal) sets.include(inner, ids[place]);
        may_end = may_end && !right[i].terminal && nullable_[right[i].id];
      }
    }
  }
  sets.solve();
  for (const auto& [place, id] : ids) {
    if (sets[id] != table.no_terminals()) minded_.insert(place);
  }
}

std::vector<std::uint32_t> Pruning::walk(std::uint32_t state, std::uint32_t rule) const {
  const LalrTable& table = automaton_.table;
  if (productions_[rule] == none) return {};
  std::vector<std::uint32_t> states{state};
  for (const grammar::Symbol child : table.productions.all[productions_[rule]].right) {
    if (child.terminal && child.id > table.terminals) return {};
    states.push_back(child.terminal ? table.shift(states.back(), child.id)
                                    : table.go(states.back(), child.id).target);
    if (states.back() == none) return {};
  }
  return states;
}

bool Pruning::may_reduce(std::uint32_t state, std::uint32_t rule, std::uint32_t next) const {
  const auto lost = removed_.find({state, rule});
  return next == none || lost == removed_.end() || !support::has_bit(lost->second, members_[next]);
}

bool Pruning::minds_next(std::uint32_t state, NonterminalId symbol) const {
  return minded_.contains({state, symbol});
}

}  // namespace adjoin::lr
