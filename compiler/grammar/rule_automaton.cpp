// Thompson's construction, the subset construction, then minimisation. For plain rules the first two
// amount to building a trie.
#include "compiler/grammar/rule_automaton.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/minimize.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::grammar {
namespace {

using StateId = std::uint32_t;
using Subset = std::vector<StateId>;

/// Bounds the memory of the subset construction, which few states with large subsets could exhaust.
constexpr std::size_t extra_member_limit = 20'000'000;

class Nfa {
 public:
  struct State {
    std::optional<RuleAutomaton::Arc> arc;
    std::vector<StateId> empty_moves;
    std::optional<std::uint32_t> rule;  // the one that ends here
  };

  Nfa(const Grammar& grammar, const std::vector<std::uint32_t>& rules) {
    for (const std::uint32_t rule : rules) {
      entries_.push_back(add({}, {}, rule));
      entries_.back() = build(grammar.rules[rule].right, entries_.back());
    }
    seen_.resize(states_.size());
  }

  [[nodiscard]] const Subset& entries() const { return entries_; }
  [[nodiscard]] const State& operator[](StateId state) const { return states_[state]; }
  [[nodiscard]] std::size_t size() const { return states_.size(); }

  /// The states that empty moves lead to, without those that have only empty moves.
  Subset closure(Subset pending) {
    ++round_;
    Subset result;
    while (!pending.empty()) {
      support::check_limits();
      const StateId id = pending.back();
      pending.pop_back();
      if (std::exchange(seen_[id], round_) == round_) continue;
      const State& state = states_[id];
      if (state.arc || state.rule) result.push_back(id);
      pending.insert(pending.end(), state.empty_moves.begin(), state.empty_moves.end());
    }
    std::sort(result.begin(), result.end());
    return result;
  }

 private:
  StateId add(std::optional<RuleAutomaton::Arc> arc, Subset moves, std::optional<std::uint32_t> rule = {}) {
    states_.push_back({arc, std::move(moves), rule});
    return static_cast<StateId>(states_.size() - 1);
  }

  /// A state from which `expression` leads to `next`.
  StateId build(const Expression& expression, StateId next) {
    const auto& children = expression.children;
    switch (expression.kind) {
      case Expression::Kind::symbol: return add(RuleAutomaton::Arc{expression.symbol, next}, {});
      case Expression::Kind::sequence:
        for (auto child = children.rbegin(); child != children.rend(); ++child) next = build(*child, next);
        return next;
      case Expression::Kind::choice: {
        Subset starts;
        for (const Expression& child : children) starts.push_back(build(child, next));
        return add({}, std::move(starts));
      }
      case Expression::Kind::optional: return add({}, {build(children[0], next), next});
      case Expression::Kind::star:
      case Expression::Kind::plus: break;
    }
    const StateId loop = add({}, {next});
    const StateId body = build(children[0], loop);
    states_[loop].empty_moves.push_back(body);
    return expression.kind == Expression::Kind::star ? loop : body;
  }

  std::vector<State> states_;
  Subset entries_;
  std::vector<std::uint32_t> seen_;
  std::uint32_t round_ = 0;
};

class Determinizer {
 public:
  Determinizer(const Grammar& grammar, const std::vector<std::uint32_t>& rules,
               support::Diagnostics& diagnostics)
      : grammar_(grammar), diagnostics_(diagnostics), rules_(rules), nfa_(grammar, rules) {
    for (const std::uint32_t rule : rules) first_rule_.try_emplace(key(rule), rule);
  }

  /// After an error, the result is incomplete.
  RuleAutomaton run() {
    // The entry is not in `ids_`, so no arc leads back to it.
    const Subset entry = nfa_.closure(nfa_.entries());
    subsets_.push_back(&entry);
    RuleAutomaton automaton;
    while (automaton.states.size() < subsets_.size()) {
      if (subsets_.size() > nfa_.size() + extra_state_limit || members_ > nfa_.size() + extra_member_limit) {
        report_size();
        return {{RuleAutomaton::State()}};
      }
      support::check_limits();
      const Subset& subset = *subsets_[automaton.states.size()];
      automaton.states.push_back({arcs(subset), exits(subset)});
    }
    return automaton;
  }

 private:
  [[nodiscard]] std::pair<std::string_view, double> key(std::uint32_t rule) const {
    return {grammar_.rules[rule].label, grammar_.rules[rule].weight};
  }

  std::vector<RuleAutomaton::Arc> arcs(const Subset& subset) {
    std::map<Symbol, Subset> moves;
    for (const StateId state : subset) {
      if (const auto& arc = nfa_[state].arc) moves[arc->symbol].push_back(arc->to);
    }
    std::vector<RuleAutomaton::Arc> result;
    for (auto& [symbol, targets] : moves) {
      Subset target = nfa_.closure(std::move(targets));
      members_ += target.size();
      const auto [entry, added] = ids_.try_emplace(std::move(target), static_cast<StateId>(subsets_.size()));
      if (added) subsets_.push_back(&entry->first);
      result.push_back({symbol, entry->second});
    }
    return result;
  }

  std::vector<RuleAutomaton::Exit> exits(const Subset& subset) {
    std::map<std::string_view, std::vector<std::uint32_t>> by_label;
    for (const StateId state : subset) {
      if (const auto rule = nfa_[state].rule) by_label[grammar_.rules[*rule].label].push_back(*rule);
    }
    std::vector<RuleAutomaton::Exit> result;
    for (const auto& [label, rules] : by_label) {
      const Rule& first = grammar_.rules[rules[0]];
      RuleAutomaton::Exit exit{
          first.label, first.weight, first_rule_.at(key(rules[0])), {}, first.not_before};
      for (const std::uint32_t rule : rules) {
        exit.features.push_back(grammar_.rules[rule].features);
        const auto& banned = grammar_.rules[rule].not_before;
        std::erase_if(exit.not_before,
                      [&](TerminalId id) { return !std::binary_search(banned.begin(), banned.end(), id); });
        if (grammar_.rules[rule].weight != first.weight) report_conflict(first, rule);
      }
      support::sort_unique(exit.features);
      result.push_back(std::move(exit));
    }
    std::sort(result.begin(), result.end(), [](const auto& a, const auto& b) { return a.rule < b.rule; });
    return result;
  }

  void report_conflict(const Rule& first, std::uint32_t rule) {
    if (!reported_.insert(rule).second) return;
    const Rule& second = grammar_.rules[rule];
    diagnostics_.error(
        second.location,
        fmt::format("two alternatives of `{}` match the same children with different weights, {} and {}",
                    grammar_.nonterminals[first.left].name, first.weight, second.weight),
        fmt::format(
            "give them one weight, or different labels{}",
            first.location.source ? fmt::format("; the other is on line {}", first.location.line()) : ""));
  }

  void report_size() {
    const Rule& rule = grammar_.rules[rules_[0]];
    diagnostics_.error(
        rule.location,
        fmt::format("the alternatives of `{}` make too large an automaton: the limit is {} "
                    "states beyond their length, or {} positions in all states",
                    grammar_.nonterminals[rule.left].name, extra_state_limit, extra_member_limit),
        "move a group into a rule of its own");
  }

  const Grammar& grammar_;
  support::Diagnostics& diagnostics_;
  const std::vector<std::uint32_t>& rules_;
  Nfa nfa_;
  std::map<std::pair<std::string_view, double>, std::uint32_t> first_rule_;
  std::map<Subset, StateId> ids_;
  std::vector<const Subset*> subsets_;
  std::size_t members_ = 0;
  std::set<std::uint32_t> reported_;
};

std::vector<StateId> state_classes(const RuleAutomaton& automaton) {
  using ExitKey = std::tuple<std::uint32_t, std::vector<GraphId>, std::vector<TerminalId>>;
  std::map<std::vector<ExitKey>, std::uint32_t> palette;
  std::vector<std::uint32_t> colours;
  std::vector<support::LabelledArc> arcs;
  for (StateId id = 0; id < automaton.states.size(); ++id) {
    const RuleAutomaton::State& state = automaton.states[id];
    decltype(palette)::key_type exits;
    for (const auto& exit : state.exits) exits.emplace_back(exit.rule, exit.features, exit.not_before);
    const auto fresh = static_cast<std::uint32_t>(palette.size() + 1);
    colours.push_back(id == 0 ? 0 : palette.try_emplace(std::move(exits), fresh).first->second);
    for (const auto& arc : state.arcs) {
      arcs.push_back({id, std::uint64_t{arc.symbol.id} * 2 + (arc.symbol.terminal ? 1 : 0), arc.to});
    }
  }
  return support::equivalent_states(colours, arcs);
}

RuleAutomaton minimize(RuleAutomaton automaton) {
  const std::vector<StateId> classes = state_classes(automaton);
  RuleAutomaton result;
  for (StateId id = 0; id < classes.size(); ++id) {
    if (classes[id] < result.states.size()) continue;
    result.states.push_back(std::move(automaton.states[id]));
    for (auto& arc : result.states.back().arcs) arc.to = classes[arc.to];
  }
  return result;
}

}  // namespace

std::vector<RuleAutomaton> build_rule_automata(const Grammar& grammar) {
  support::Diagnostics diagnostics;
  std::vector<RuleAutomaton> automata;
  for (const auto& rules : rules_by_left(grammar)) {
    RuleAutomaton automaton = Determinizer(grammar, rules, diagnostics).run();
    // Each of yacc's rules keeps a path of its own.
    automata.push_back(grammar.lalr ? std::move(automaton) : minimize(std::move(automaton)));
  }
  diagnostics.throw_if_errors();
  return automata;
}

void check_rule_automata(const Grammar& grammar, support::Diagnostics& diagnostics) {
  for (const auto& rules : rules_by_left(grammar)) {
    const bool is_safe = std::all_of(rules.begin(), rules.end(), [&](std::uint32_t rule) {
      return grammar.rules[rule].weight == grammar.rules[rules[0]].weight &&
             plain_symbols(grammar.rules[rule].right);
    });
    if (!is_safe) Determinizer(grammar, rules, diagnostics).run();
  }
}

}  // namespace adjoin::grammar
