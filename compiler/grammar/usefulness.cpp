// Every kind of grammar becomes one and-or graph: a symbol needs one of its rules or trees, a rule all
// of its children, and an adjunction class one of its trees.
#include "compiler/grammar/usefulness.hpp"

#include <utility>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/trees.hpp"
#include "compiler/support/implications.hpp"

namespace adjoin::grammar {
namespace {

using VertexId = std::uint32_t;

class AndOrGraph {
 public:
  /// Returns the first of `count` new vertices.
  VertexId add(bool needs_all, std::size_t count = 1) {
    const auto first = static_cast<VertexId>(needs_all_.size());
    needs_all_.resize(first + count, needs_all);
    return first;
  }

  void need(VertexId from, VertexId to) {
    allow(from, to);
    needs_.emplace_back(from, to);
  }

  /// `to` may be used in `from`, which does not depend on it.
  void allow(VertexId from, VertexId to) { parts_.emplace_back(from, to); }

  std::vector<Usefulness::Flags> solve(VertexId start) {
    const std::size_t size = needs_all_.size();
    const std::vector<bool> productive = find_productive();
    const std::vector<bool> reachable = support::find_reachable({size, parts_}, {start});
    std::erase_if(parts_, [&](const auto& arc) { return !productive[arc.first] || !productive[arc.second]; });
    const std::vector<bool> useful = support::find_reachable({size, parts_}, {start});
    std::vector<Usefulness::Flags> flags(size);
    for (VertexId id = 0; id < size; ++id) {
      flags[id].productive = productive[id];
      flags[id].reachable = reachable[id];
      flags[id].useful = useful[id] && productive[id];
    }
    return flags;
  }

 private:
  [[nodiscard]] std::vector<bool> find_productive() const {
    const support::Digraph needs(needs_all_.size(), needs_);
    support::Implications productive(needs.size());
    for (VertexId id = 0; id < needs.size(); ++id) {
      if (needs_all_[id]) {
        productive.imply(id, needs[id]);
      } else {
        for (const VertexId option : needs[id]) productive.imply(id, {option});
      }
    }
    return productive.solve();
  }

  std::vector<bool> needs_all_;
  support::Digraph::Arcs needs_;
  support::Digraph::Arcs parts_;
};

void add_expression(AndOrGraph& graph, VertexId user, const Expression& expression) {
  if (expression.kind == Expression::Kind::symbol) {
    if (!expression.symbol.terminal) graph.need(user, expression.symbol.id);
  } else if (expression.kind == Expression::Kind::sequence || expression.kind == Expression::Kind::plus) {
    for (const Expression& child : expression.children) add_expression(graph, user, child);
  } else {
    const VertexId group = graph.add(false);
    expression.kind == Expression::Kind::choice ? graph.need(user, group) : graph.allow(user, group);
    for (const Expression& child : expression.children) {
      const VertexId branch = graph.add(true);
      graph.need(group, branch);
      add_expression(graph, branch, child);
    }
  }
}

void add_trees(AndOrGraph& graph, VertexId first_tree, const Grammar& grammar) {
  const AdjunctionClasses classes(grammar);
  const VertexId first_class = graph.add(false, classes.size());
  for (AdjunctionClasses::Id id = 0; id < classes.size(); ++id) {
    for (const TreeId tree : classes.trees(id)) graph.need(first_class + id, first_tree + tree);
  }
  std::vector<bool> has_words(grammar.trees.size());
  for (const auto& group : find_anchorings(grammar).groups) has_words[group.tree] = true;

  const VertexId impossible = first_class + AdjunctionClasses::none;
  for (TreeId id = 0; id < grammar.trees.size(); ++id) {
    const ElementaryTree& tree = grammar.trees[id];
    const VertexId vertex = first_tree + id;
    if (!tree.foot) graph.need(tree.nodes[0].label, vertex);
    for (NodeId index = 0; index < tree.nodes.size(); ++index) {
      const Node& node = tree.nodes[index];
      if (node.anchor && !has_words[id]) graph.need(vertex, impossible);
      if (node.kind == Node::Kind::substitution) graph.need(vertex, node.label);
      if (node.adjunction == Adjunction::optional) graph.allow(vertex, first_class + classes.at(id, index));
      if (node.adjunction == Adjunction::obligatory) graph.need(vertex, first_class + classes.at(id, index));
    }
  }
}

}  // namespace

Usefulness find_usefulness(const Grammar& grammar) {
  AndOrGraph graph;
  graph.add(false, grammar.nonterminals.size());
  const VertexId first_tree = graph.add(true, grammar.trees.size());
  const auto add_rule = [&](NonterminalId left) {
    const VertexId vertex = graph.add(true);
    graph.need(left, vertex);
    return vertex;
  };
  for (const Rule& rule : grammar.rules) add_expression(graph, add_rule(rule.left), rule.right);
  for (const IndexedRule& rule : grammar.indexed_rules) {
    const VertexId vertex = add_rule(rule.left);
    for (const Symbol child : rule.right) {
      if (!child.terminal) graph.need(vertex, child.id);
    }
  }
  add_trees(graph, first_tree, grammar);

  const VertexId any_start = graph.add(false);
  graph.need(any_start, grammar.start);
  for (const NonterminalId other : grammar.other_starts) graph.need(any_start, other);

  const std::vector<Usefulness::Flags> flags = graph.solve(any_start);
  const auto trees = flags.begin() + first_tree;
  return {{flags.begin(), trees}, {trees, trees + static_cast<std::ptrdiff_t>(grammar.trees.size())}};
}

}  // namespace adjoin::grammar
