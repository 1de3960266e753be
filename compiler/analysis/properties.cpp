#include "compiler/analysis/properties.hpp"

#include <algorithm>
#include <utility>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/support/implications.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::analysis {
namespace {

using Flags = std::vector<bool>;
using Graph = std::vector<std::vector<Id>>;

class Analysis {
 public:
  Analysis(const grammar::Grammar& skeleton, const Network& network) : skeleton_(skeleton), binary_(network) {
    find_labels();
  }

  [[nodiscard]] Properties run() const {
    const Flags nullable = network::derivable(binary_.network, network::Strings::empty);
    Properties result;
    result.empty = binary_.rules.empty();
    result.nullable = nullable_labels(nullable);
    result.cyclic = cyclic(nullable);
    result.left_recursive = left_recursive(nullable);
    find_growth(result);
    return result;
  }

 private:
  [[nodiscard]] support::Implications holding_where(const Flags& flags) const {
    support::Implications facts(binary_.size());
    for (Id id = 0; id < binary_.size(); ++id) {
      if (flags[id]) facts.imply(id);
    }
    return facts;
  }

  /// Whether a symbol has a word below it.
  [[nodiscard]] Flags find_wordy() const {
    support::Implications wordy(binary_.size());
    for (Id id = 0; id < binary_.size(); ++id) {
      if (binary_.is_word(id)) wordy.imply(id);
    }
    for (const BinaryRule& rule : binary_.rules) {
      wordy.imply(rule.head, {rule.first});
      if (rule.second != none) wordy.imply(rule.head, {rule.second});
    }
    return wordy.solve();
  }

  /// A nonterminal that only stacks others has their label.
  void find_labels() {
    const Network& network = binary_.network;
    labels_.assign(binary_.size(), none);
    is_node_.assign(binary_.size(), true);
    Graph heirs(binary_.size());
    std::vector<Id> agenda;
    for (const auto& exit : network.exits) {
      const Network::Action& action = network.actions[exit.action];
      if (action.kind != Network::Action::Kind::piece) {
        heirs[binary_.rules[binary_.rules_of[exit.state][0]].second].push_back(exit.nonterminal);
      } else if (action.parts[0].kind == Network::Part::Kind::open) {
        labels_[exit.nonterminal] = grammar::shown_symbol(skeleton_, action.parts[0].label);
        agenda.push_back(exit.nonterminal);
      }
      if (action.form != Network::Form::plain) is_node_[exit.nonterminal] = false;
    }
    for (const auto& wrap : network.wraps) heirs[wrap.outer].push_back(wrap.result);
    for (std::size_t next = 0; next < agenda.size(); ++next) {
      for (const Id heir : heirs[agenda[next]]) {
        if (labels_[heir] != none) continue;
        labels_[heir] = labels_[agenda[next]];
        agenda.push_back(heir);
      }
    }
  }

  template <class Holds>
  [[nodiscard]] Properties::Symbols labels_where(Holds holds) const {
    Properties::Symbols symbols;
    for (Id id = 0; id < binary_.size(); ++id) {
      if (labels_[id] != none && holds(id)) symbols.push_back(labels_[id]);
    }
    support::sort_unique(symbols);
    return symbols;
  }

  /// A piece above a foot has the words of its host too, so it says nothing by itself.
  [[nodiscard]] Properties::Symbols nullable_labels(const Flags& nullable) const {
    return labels_where([&](Id id) { return nullable[id] && is_node_[id] && !binary_.is_gapped(id); });
  }

  /// Edges lead from a head to those children, first or second, of which `follows` holds.
  template <class Follows>
  [[nodiscard]] support::Digraph graph_of(Follows follows) const {
    support::Digraph::Arcs arcs;
    for (const BinaryRule& rule : binary_.rules) {
      if (follows(rule, true)) arcs.emplace_back(rule.head, rule.first);
      if (rule.second != none && follows(rule, false)) arcs.emplace_back(rule.head, rule.second);
    }
    return {binary_.size(), arcs};
  }

  template <class Follows>
  [[nodiscard]] Flags on_cycles(Follows follows) const {
    const support::Digraph graph = graph_of(follows);
    const std::vector<Id> component = support::find_components(graph);
    Flags found(binary_.size());
    for (Id id = 0; id < binary_.size(); ++id) {
      const auto inside = [&](Id child) { return component[child] == component[id]; };
      found[id] = std::any_of(graph[id].begin(), graph[id].end(), inside);
    }
    return found;
  }

  /// A cycle of states repeats a child without words, and counts for their nonterminal.
  [[nodiscard]] Properties::Symbols cyclic(const Flags& nullable) const {
    Flags found = on_cycles([&](const BinaryRule& rule, bool first) {
      return rule.second == none || nullable[first ? rule.second : rule.first];
    });
    for (const auto& step : binary_.network.transitions) {
      if (found[step.to]) found[binary_.network.symbols[step.to].owner] = true;
    }
    return labels_where([&](Id id) { return found[id]; });
  }

  [[nodiscard]] Properties::Symbols left_recursive(const Flags& nullable) const {
    const auto after_foot = [&](const BinaryRule& rule) {
      return !rule.wrap && binary_.is_gapped(rule.first);
    };
    // Of a gapped symbol, this tells whether it may have no words before its foot.
    support::Implications opening = holding_where(nullable);
    for (const BinaryRule& rule : binary_.rules) {
      if (binary_.is_gapped(rule.head))
        opening.imply(rule.head, {rule.first, after_foot(rule) ? none : rule.second});
    }
    const Flags open = opening.solve();
    const Flags found = on_cycles(
        [&](const BinaryRule& rule, bool first) { return first || (open[rule.first] && !after_foot(rule)); });
    return labels_where([&](Id id) { return found[id]; });
  }

  /// A component grows on a side if a rule within it may put words there.
  void find_growth(Properties& result) const {
    const Flags has_words = find_wordy();
    const std::vector<Id> component =
        support::find_components(graph_of([](const BinaryRule&, bool) { return true; }));
    Flags leftwards(binary_.size());
    Flags rightwards(binary_.size());
    result.finite = true;
    for (const BinaryRule& rule : binary_.rules) {
      if (rule.second == none) continue;
      const Id home = component[rule.head];
      if (component[rule.first] == home && has_words[rule.second]) rightwards[home] = true;
      if (component[rule.second] == home && has_words[rule.first]) leftwards[home] = true;
      if (leftwards[home] || rightwards[home]) result.finite = false;
    }
    if (!binary_.network.wraps.empty()) return;
    result.self_embedding =
        labels_where([&](Id id) { return leftwards[component[id]] && rightwards[component[id]]; });
  }

  const grammar::Grammar& skeleton_;
  BinaryGrammar binary_;
  std::vector<grammar::NonterminalId> labels_;  // of nonterminals; else `none`
  Flags is_node_;                               // whether it spans all the words of its node
};

}  // namespace

Properties find_properties(const grammar::Grammar& skeleton, const Network& network) {
  return Analysis(skeleton, network).run();
}

}  // namespace adjoin::analysis
