#include "compiler/automaton/linear.hpp"

#include <fmt/core.h>

#include <utility>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/grammar/plain_rules.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/grammar/trees.hpp"

namespace adjoin::automaton {
namespace {

using grammar::Grammar;
using grammar::IndexedRule;
using grammar::Node;
using grammar::NodeId;
using grammar::NonterminalId;
using grammar::Symbol;
using grammar::TreeId;

LinearGrammar without_rules(const Grammar& grammar) {
  LinearGrammar linear;
  linear.grammar.kind = grammar::Kind::lig;
  linear.grammar.name = grammar.name;
  linear.grammar.start = grammar.start;
  linear.grammar.input = grammar.input;
  linear.grammar.lexer = grammar.lexer;
  linear.grammar.terminals = grammar.terminals;
  linear.grammar.nonterminals = grammar.nonterminals;
  linear.grammar.indices = grammar.indices;
  return linear;
}

LinearGrammar from_rules(const Grammar& grammar) {
  LinearGrammar linear = without_rules(grammar);
  for (NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) {
    linear.origins.push_back({id, std::nullopt, id});
  }
  for (const IndexedRule& rule : grammar.indexed_rules) linear.add(rule);
  if (grammar.kind != grammar::Kind::cfg) return linear;

  grammar::PlainRules plain = grammar::plain_rules(grammar);
  for (std::size_t id = grammar.nonterminals.size(); id < plain.nonterminals.size(); ++id) {
    linear.grammar.nonterminals.push_back({plain.nonterminals[id], {}});
  }
  for (grammar::Production& production : plain.productions) {
    linear.add({.left = production.left, .right = std::move(production.right)});
  }
  return linear;
}

// A TAG as a LIG
//
// The index stack holds the nodes that wait for a foot to reach them. A node N has a top and a
// bottom symbol, which are one where nothing adjoins:
//
//     top(N)[..]      -> bottom(N)[..]        unless adjunction is obligatory
//     top(N)[..]      -> adjoin(K)[.. N]      K is the set of trees that fit N
//     adjoin(K)[..]   -> top(root of β)[..]   for each β in K
//     foot(A)[.. N]   -> bottom(N)[..]        A is the label of N
//     bottom(N)[..]   -> children             on a spine, the next node of which inherits
//     bottom(N)[]     -> children             elsewhere
//     A[]             -> top(root of α)[]     for each initial tree α with root A
//
// adjoin(K) and foot(A) are shared, so there is no rule for each pair of a node and a tree. That
// loses nothing: N is on the stack only inside a tree that fits N.
class TreeTranslator {
 public:
  explicit TreeTranslator(const Grammar& tag)
      : tag_(tag),
        classes_(tag),
        linear_(without_rules(tag)),
        adjoin_(classes_.size()),
        feet_(tag.nonterminals.size()) {
    for (const grammar::Nonterminal& label : tag.nonterminals) names_.take(label.name);
  }

  LinearGrammar run() && {
    for (TreeId tree = 0; tree < tag_.trees.size(); ++tree) translate(tree);
    for (grammar::AdjunctionClasses::Id id = 0; id < classes_.size(); ++id) {
      const std::optional<NonterminalId>& symbol = adjoin_[id];
      if (!symbol) continue;
      for (const TreeId tree : classes_.trees(id)) linear_.add(unit(*symbol, roots_[tree].id), tree);
    }
    return std::move(linear_);
  }

 private:
  static IndexedRule unit(NonterminalId left, NonterminalId right) {
    return {.left = left, .right = {Symbol{false, right}}, .heir = 0};
  }

  NonterminalId fresh(const std::string& name) {
    linear_.grammar.nonterminals.push_back({names_.take(name), {}});
    return linear_.grammar.nonterminals.size() - 1;
  }

  NonterminalId shared(std::optional<NonterminalId>& slot, std::string_view role, NonterminalId label) {
    if (!slot) slot = fresh(fmt::format("{}.{}", role, tag_.nonterminals[label].name));
    return *slot;
  }

  void translate(TreeId id) {
    const grammar::ElementaryTree& tree = tag_.trees[id];
    const std::vector<std::string> addresses = grammar::gorn_addresses(tree);
    const std::vector<grammar::Place> places = grammar::places(tree);
    std::vector<Symbol> tops(tree.nodes.size());
    for (NodeId at = tree.nodes.size(); at-- > 0;) {
      const Node& node = tree.nodes[at];
      if (node.kind == Node::Kind::terminal || node.kind == Node::Kind::substitution) {
        tops[at] = {node.kind == Node::Kind::terminal, node.label};
        continue;
      }
      const std::string name = fmt::format("{}.{}", tree.name, addresses[at]);
      const NonterminalId bottom = fresh(name);
      IndexedRule rule{.left = bottom};
      for (const NodeId child : node.children) {
        if (places[child] == grammar::Place::spine) rule.heir = rule.right.size();
        rule.right.push_back(tops[child]);
      }
      if (node.kind == Node::Kind::foot) {
        rule = unit(bottom, shared(feet_[node.label], "foot", node.label));
      } else {
        linear_.origins.push_back({bottom, id, at});
      }
      linear_.add(std::move(rule), id);
      tops[at] = {false, add_top(id, at, bottom, name)};
    }
    roots_.push_back(tops[0]);
    if (!tree.foot) linear_.add({.left = tree.nodes[0].label, .right = {tops[0]}}, id);
  }

  NonterminalId add_top(TreeId tree, NodeId at, NonterminalId bottom, const std::string& name) {
    const Node& node = tag_.trees[tree].nodes[at];
    const grammar::AdjunctionClasses::Id fitting = classes_.at(tree, at);
    const bool obligatory = node.adjunction == grammar::Adjunction::obligatory;
    if (fitting == grammar::AdjunctionClasses::none && !obligatory) return bottom;

    const NonterminalId top = fresh("top." + name);
    if (!obligatory) linear_.add(unit(top, bottom), tree);
    if (fitting == grammar::AdjunctionClasses::none) return top;

    IndexedRule enter = unit(top, shared(adjoin_[fitting], "adjoin", node.label));
    IndexedRule leave = unit(shared(feet_[node.label], "foot", node.label), bottom);
    enter.push = leave.pop = linear_.grammar.indices.size();
    linear_.grammar.indices.push_back(linear_.grammar.nonterminals[bottom].name);
    linear_.add(std::move(enter), tree);
    linear_.add(std::move(leave), tree);
    return top;
  }

  const Grammar& tag_;
  grammar::AdjunctionClasses classes_;
  LinearGrammar linear_;
  grammar::UniqueNames names_;
  std::vector<std::optional<NonterminalId>> adjoin_;  // by class
  std::vector<std::optional<NonterminalId>> feet_;    // by label
  std::vector<Symbol> roots_;
};

}  // namespace

void LinearGrammar::add(IndexedRule rule, std::optional<TreeId> owner) {
  grammar.indexed_rules.push_back(std::move(rule));
  owners.push_back(owner);
}

LinearGrammar to_linear(const Grammar& grammar) {
  if (!grammar.levels.empty() && !grammar.lalr) return to_linear(grammar::apply_precedence(grammar));
  if (grammar::has_anchors(grammar)) return to_linear(grammar::lexicalize(grammar));
  return grammar.kind == grammar::Kind::tag ? TreeTranslator(grammar).run() : from_rules(grammar);
}

}  // namespace adjoin::automaton
