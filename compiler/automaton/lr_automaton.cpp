// A transition cannot both read under the top and keep what it read, as an LR parser's goto does. So each
// symbol names the state under it too: `s1.s4` is the state 4 over the state 1, and `∇r.k.s1` is a
// reduction by the rule r that has k more states to pop, of which the first is 1. `$0` is the state 0.
#include "compiler/automaton/lr_automaton.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <adjoin/exceptions.hpp>

#include "compiler/grammar/write.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::automaton {
namespace {

class LrWriter {
 public:
  LrWriter(const grammar::Grammar& grammar, const lr::LalrTable& table)
      : table_(table), result_{.name = grammar.name, .terminals = grammar.terminals}, below_(table.size()) {
    result_.initial = symbol("$0");
    result_.final = symbol("$f");
    for (std::uint32_t state = 0; state < table.size(); ++state) {
      for (const lr::LalrTable::Shift& next : table.shifts_of(state)) below_[next.target].insert(state);
      for (const lr::LalrTable::Goto& next : table.states[state].gotos) below_[next.target].insert(state);
    }
  }

  Automaton run() {
    add_actions(result_.initial, lr::LalrTable::none, 0);
    for (std::uint32_t state = 0; state < below_.size(); ++state) {
      for (const std::uint32_t under : below_[state]) add_actions(over(under, state), under, state);
    }
    while (!agenda_.empty()) {
      support::check_limits();
      const auto [rule, left, state] = agenda_.back();
      agenda_.pop_back();
      for (const std::uint32_t under : below_[state]) {
        add({.form = Transition::Form::pop,
             .from = over(under, state),
             .upper = reducing(rule, left, state),
             .to = reducing(rule, left - 1, under),
             .label = "POP"});
      }
    }
    return std::move(result_);
  }

 private:
  SymbolId symbol(const std::string& name) {
    const auto [entry, added] = ids_.try_emplace(name, result_.symbols.size());
    if (added) result_.symbols.push_back(name);
    return entry->second;
  }

  SymbolId over(std::uint32_t under, std::uint32_t state) {
    return symbol(fmt::format("s{}.s{}", under, state));
  }

  /// With nothing left to pop, this is the goto.
  SymbolId reducing(std::uint32_t rule, std::size_t left, std::uint32_t state) {
    if (left == 0) return over(state, table_.go(state, table_.productions.all[rule].left).target);
    const std::size_t known = result_.symbols.size();
    const SymbolId id = symbol(fmt::format("∇{}.{}.s{}", rule, left, state));
    if (id == known) agenda_.emplace_back(rule, left, state);
    return id;
  }

  void add(Transition transition) {
    if (result_.transitions.size() == lr_transition_limit)
      support::fail(fmt::format("the LR automaton has more than {} transitions", lr_transition_limit));
    result_.transitions.push_back(std::move(transition));
  }

  void add_actions(SymbolId top, std::uint32_t under, std::uint32_t state) {
    using Kind = lr::LalrTable::Action::Kind;
    const auto push = [&](SymbolId upper, std::optional<grammar::TerminalId> token, std::string label) {
      add({.form = Transition::Form::push,
           .from = top,
           .upper = upper,
           .to = top,
           .token = token,
           .label = std::move(label)});
    };
    std::set<std::uint32_t> rules;
    for (const lr::LalrTable::Action& action : table_.actions_of(state)) {
      if (action.kind == Kind::shift) push(over(state, action.target), action.terminal, "SHIFT");
      if (action.kind == Kind::reduce) rules.insert(action.target);
      if (action.kind == Kind::accept) add({.from = top, .to = result_.final, .label = "ACCEPT"});
    }
    for (const std::uint32_t rule : rules) {
      const std::size_t length = table_.productions.all[rule].right.size();
      const std::string label = fmt::format("REDUCE.{}", rule);
      if (length == 0) {
        push(reducing(rule, 0, state), std::nullopt, label);
      } else {
        add({.from = top, .to = reducing(rule, length - 1, under), .label = label});
      }
    }
  }

  const lr::LalrTable& table_;
  Automaton result_;
  std::vector<std::set<std::uint32_t>> below_;  // by state: those from which it is entered
  std::map<std::string, SymbolId> ids_;
  std::vector<std::tuple<std::uint32_t, std::size_t, std::uint32_t>> agenda_;  // the arguments of `reducing`
};

std::string class_text(const grammar::Grammar& grammar, const std::vector<grammar::TerminalId>& words) {
  std::string text;
  for (const grammar::TerminalId word : words)
    text.append(text.empty() ? "" : " | ").append(grammar::write_string(grammar.terminals[word].text));
  return words.size() == 1 ? text : '(' + text + ')';
}

std::vector<std::string> lr_legend(const grammar::Grammar& grammar, const network::Network& network,
                                   const lr::Productions& rules) {
  std::vector<std::string> names;
  for (const network::Network::Symbol& each : network.symbols) {
    if (each.kind == network::Network::Symbol::Kind::nonterminal)
      names.push_back(grammar::write_name(each.name));
  }
  while (names.size() < rules.nonterminals) names.push_back(fmt::format("prefix.{}", names.size()));
  std::vector<std::string> legend;
  for (const lr::Production& rule : rules.all) {
    std::string line = fmt::format("{}: {} ->", legend.size(), names[rule.left]);
    for (const grammar::Symbol child : rule.right)
      line.append(" ").append(child.terminal ? class_text(grammar, rules.classes[child.id])
                                             : names[child.id]);
    legend.push_back(std::move(line));
  }
  return legend;
}

}  // namespace

Automaton lr_automaton(const grammar::Grammar& grammar, const network::Network& network,
                       const lr::LalrTable& table) {
  Automaton result = LrWriter(grammar, table).run();
  result.legend = lr_legend(grammar, network, table.productions);
  return result;
}

}  // namespace adjoin::automaton
