// Precedence on the automaton
//
// With `%left '+'` below `%left '*'`, the state {E -> E + E . ; E -> E . + E ; E -> E . * E} may both shift
// and reduce before either operator. The rule has the level of `+`:
//
//   before *   the token is tighter   the reduction goes
//   before +   a tie, under `left`    the shift goes; under `right` the reduction, under `nonassoc` all
//
// Only a shift is ever weighed against a reduction, and only if both have a level. Reductions take their
// turn in the order of the rules, so a shift that lost to one is no longer there for the next.
#include "compiler/lr/yacc_automaton.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/grammar/usefulness.hpp"
#include "compiler/lr/splitting.hpp"

namespace adjoin::lr {
namespace {

using Action = LalrTable::Action;
using Associativity = grammar::Level::Associativity;
using grammar::Grammar;
using grammar::LevelId;
using grammar::NonterminalId;
using grammar::Symbol;

/// The terminal of the automaton that a nonterminal or a name of a level stands for.
std::optional<std::uint32_t> terminal_called(const Grammar& grammar, const std::string& name) {
  if (!grammar.lalr || (name != grammar::end_symbol && name != grammar::error_symbol)) return std::nullopt;
  return grammar.terminals.size() + (name == grammar::end_symbol ? 0 : 2);
}

/// As Bison does, it leaves out the rules that need a symbol which derives nothing.
Productions useful_productions(Grammar grammar, std::vector<std::uint32_t>& rules) {
  const std::size_t written = grammar.rules.size();
  for (NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) {
    if (terminal_called(grammar, grammar.nonterminals[id].name)) grammar.rules.push_back({id});
  }
  const grammar::Usefulness usefulness = grammar::find_usefulness(grammar);
  Productions productions{{}, static_cast<std::uint32_t>(grammar.nonterminals.size()), grammar.start};
  for (std::uint32_t id = 0; id < grammar.terminals.size() + 3; ++id) productions.classes.push_back({id});
  for (std::uint32_t rule = 0; rule < written; ++rule) {
    Production production{grammar.rules[rule].left,
                          grammar::plain_symbols(grammar.rules[rule].right).value()};
    bool is_useful = true;
    for (Symbol& child : production.right) {
      if (child.terminal) continue;
      is_useful = is_useful && usefulness.nonterminals[child.id].productive;
      if (const auto token = terminal_called(grammar, grammar.nonterminals[child.id].name))
        child = {true, *token};
    }
    if (!is_useful) continue;
    productions.all.push_back(std::move(production));
    rules.push_back(rule);
  }
  return productions;
}

class Settler {
 public:
  Settler(const Grammar& grammar, YaccAutomaton& automaton)
      : grammar_(grammar),
        automaton_(automaton),
        table_(automaton.table),
        levels_(levels_of_terminals(grammar)) {}

  void run() {
    for (std::uint32_t state = 0; state < table_.size(); ++state) {
      table_.states[state].unpruned = table_.states[state].reductions;
      heed_restrictions(state);
      if (table_.states[state].accepts || table_.conflicts_of(state) != table_.no_terminals()) settle(state);
    }
    table_.drop_unreachable_states();
    table_.count_actions();
  }

 private:
  [[nodiscard]] const grammar::Rule& rule_of(std::uint32_t production) const {
    return grammar_.rules[automaton_.rules[production]];
  }

  void heed_restrictions(std::uint32_t state) {
    for (LalrTable::Reduction& reduction : table_.states[state].reductions)
      table_.forbid(reduction, rule_of(reduction.production).not_before);
  }

  void settle(std::uint32_t state) {
    std::vector<Action> kept;
    for_each_cell(table_.actions_of(state), [&](std::span<const Action> cell) {
      // The parser stops as soon as it has read the start symbol and the end.
      if (cell.size() > 1 && cell[1].kind == Action::Kind::accept) cell = cell.subspan(1);
      const std::size_t before = kept.size();
      if (!settle_cell(cell, kept)) {
        table_.states[state].moot_conflicts += std::max<std::size_t>(kept.size() - before, 1) - 1;
        kept.resize(before);
      }
      if (kept.size() - before < cell.size()) table_.prunes = true;
    });
    table_.set_actions(state, kept);
  }

  /// `left` if the reduction wins and `right` if the shift does, `none` if both lose and `any` if neither.
  Associativity weigh(const Action& reduction) {
    const std::optional<LevelId> token = levels_[reduction.terminal];
    const std::optional<LevelId> rule =
        level_of(rule_of(reduction.target), table_.productions.all[reduction.target], levels_);
    if (!token || !rule) return Associativity::any;
    Associativity outcome = grammar_.levels[*token].associativity;
    if (*token != *rule) outcome = *token < *rule ? Associativity::left : Associativity::right;
    if (outcome != Associativity::any) automaton_.settles[*token] = automaton_.settles[*rule] = true;
    return outcome;
  }

  /// False if the terminal is an error here, whatever is kept.
  bool settle_cell(std::span<const Action> cell, std::vector<Action>& kept) {
    const auto first = static_cast<std::ptrdiff_t>(kept.size());
    bool shifts = false;
    bool is_error = false;
    for (const Action& action : cell) {
      const Associativity outcome = shifts ? weigh(action) : Associativity::any;
      const bool shift_loses = outcome == Associativity::left || outcome == Associativity::none;
      if (shift_loses) kept.erase(kept.begin() + first);
      if (outcome == Associativity::left || outcome == Associativity::any) kept.push_back(action);
      shifts = (shifts && !shift_loses) || action.kind != Action::Kind::reduce;
      is_error = is_error || outcome == Associativity::none;
    }
    return !is_error;
  }

  const Grammar& grammar_;
  YaccAutomaton& automaton_;
  LalrTable& table_;
  std::vector<std::optional<LevelId>> levels_;
};

void count_conflicts(YaccAutomaton& automaton) {
  const LalrTable& table = automaton.table;
  for (std::uint32_t state = 0; state < table.size(); ++state) {
    automaton.reduce_reduce += table.states[state].moot_conflicts;
    if (table.conflicts_of(state) == table.no_terminals()) continue;
    for_each_cell(table.actions_of(state), [&](std::span<const Action> cell) {
      const std::size_t shifts = cell[0].kind == Action::Kind::reduce ? 0 : 1;
      if (cell.size() == 1) return;
      automaton.shift_reduce += shifts;
      automaton.reduce_reduce += cell.size() - shifts - 1;
    });
  }
}

}  // namespace

std::vector<std::optional<LevelId>> levels_of_terminals(const Grammar& grammar) {
  std::vector<std::optional<LevelId>> levels(grammar.terminals.size() + 3);
  for (LevelId level = 0; level < grammar.levels.size(); ++level) {
    for (const grammar::TerminalId terminal : grammar.levels[level].terminals) levels[terminal] = level;
    for (const std::string& name : grammar.levels[level].names) {
      if (const auto terminal = terminal_called(grammar, name)) levels[*terminal] = level;
    }
  }
  return levels;
}

std::optional<LevelId> level_of(const grammar::Rule& rule, const Production& production,
                                const std::vector<std::optional<LevelId>>& levels) {
  if (rule.level) return rule.level == grammar::no_level ? std::nullopt : rule.level;
  for (auto child = production.right.rbegin(); child != production.right.rend(); ++child) {
    if (child->terminal && levels[child->id]) return levels[child->id];
  }
  return std::nullopt;
}

void keep_first_actions(LalrTable& table) {
  for (std::uint32_t state = 0; state < table.size(); ++state) {
    if (table.conflicts_of(state) == table.no_terminals()) continue;
    std::vector<Action> firsts;
    for_each_cell(table.actions_of(state), [&](std::span<const Action> cell) { firsts.push_back(cell[0]); });
    table.set_actions(state, firsts);
    table.prunes = true;
  }
}

std::string conflicts_in_words(const YaccAutomaton& automaton) {
  const std::size_t all = automaton.shift_reduce + automaton.reduce_reduce;
  std::string text = all == 0 ? "no" : "";
  if (automaton.shift_reduce > 0) text = fmt::format("{} shift/reduce", automaton.shift_reduce);
  if (automaton.reduce_reduce > 0)
    text += fmt::format("{}{} reduce/reduce", text.empty() ? "" : " and ", automaton.reduce_reduce);
  return text + (all == 1 ? " conflict" : " conflicts");
}

std::optional<std::string> unexpected_conflicts(const grammar::Lalr& lalr, const YaccAutomaton& automaton) {
  const std::size_t shift_reduce = lalr.expected_shift_reduce.value_or(0);
  const std::size_t reduce_reduce = lalr.expected_reduce_reduce.value_or(0);
  // A conflict counts once in each state that has it, and Bison splits other states than `split_states` does.
  const auto fits = [&](std::size_t found, std::size_t expected) {
    return lalr.splits ? (found == 0) == (expected == 0) : found == expected;
  };
  if (fits(automaton.shift_reduce, shift_reduce) && fits(automaton.reduce_reduce, reduce_reduce))
    return std::nullopt;
  return fmt::format("expected {} shift/reduce and {} reduce/reduce conflicts, found {}", shift_reduce,
                     reduce_reduce, conflicts_in_words(automaton));
}

YaccAutomaton build_yacc_automaton(const Grammar& grammar) {
  YaccAutomaton automaton{.settles = std::vector<bool>(grammar.levels.size())};
  std::optional<LalrTable> table =
      build_lalr(useful_productions(grammar, automaton.rules), grammar.terminals.size(), full_lalr_limit);
  const bool splits = grammar.lalr && grammar.lalr->splits;
  if (!table || (splits && !split_states(*table, full_lalr_limit))) fail_past_lalr_limit();
  automaton.table = std::move(*table);
  Settler(grammar, automaton).run();
  count_conflicts(automaton);
  return automaton;
}

}  // namespace adjoin::lr
