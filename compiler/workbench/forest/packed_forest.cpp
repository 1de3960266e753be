#include "compiler/workbench/forest/packed_forest.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <adjoin/detail/forest.hpp>

#include "compiler/grammar/features.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::workbench {
namespace {

using detail::Description;
using detail::Edge;
using Alternative = PackedForest::Alternative;
using Id = PackedForest::Id;
using Node = PackedForest::Node;
constexpr Id unseen = ~Id{0};

void find_finite_ways(std::vector<Node>& nodes) {
  std::vector<std::vector<std::pair<Id, std::uint32_t>>> parents(nodes.size());
  std::vector<std::vector<std::size_t>> missing(nodes.size());
  std::vector<bool> is_done(nodes.size());
  std::vector<Id> done;
  const auto settle = [&](Id id, std::uint32_t way) {
    if (is_done[id]) return;
    is_done[id] = true;
    nodes[id].finite = way;
    done.push_back(id);
  };
  for (Id id = 0; id < nodes.size(); ++id) {
    if (nodes[id].alternatives.empty()) settle(id, 0);
    for (const Alternative& way : nodes[id].alternatives) {
      if (way.children.empty()) settle(id, missing[id].size());
      for (const Id child : way.children) parents[child].emplace_back(id, missing[id].size());
      missing[id].push_back(way.children.size());
    }
  }
  for (std::size_t next = 0; next < done.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const auto& [parent, way] : parents[done[next]]) {
      if (--missing[parent][way] == 0) settle(parent, way);
    }
  }
}

/// The operation, the label, or the elementary tree.
std::string way_name(const Alternative& way, grammar::Kind kind) {
  if (way.kind == Alternative::Kind::wrap) return kind == grammar::Kind::lig ? "push" : "wrapping adjunction";
  if (way.kind == Alternative::Kind::left) return "left adjunction";
  if (way.kind == Alternative::Kind::right) return "right adjunction";
  return way.label;
}

class Packer {
 public:
  Packer(detail::Forest& forest, const Description& description, PackedForest& result)
      : forest_(forest),
        description_(description),
        result_(result),
        meter_(forest.budget()),
        ids_(forest.size(), unseen) {}

  /// Gives the edges of all nodes with one symbol and span to the first of them.
  void merge_variants() {
    std::map<detail::Node, detail::NodeId> firsts{{forest_.node(forest_.root()), forest_.root()}};
    std::vector<bool> seen(forest_.size());
    std::map<detail::NodeId, std::vector<Edge>> merged;
    std::vector<detail::NodeId> stack;
    const auto visit = [&](detail::NodeId id) {
      if (id == detail::no_node) return id;
      if (!seen[id]) stack.push_back(id);
      seen[id] = true;
      return firsts.try_emplace(forest_.node(id), id).first->second;
    };
    for (visit(forest_.root()); !stack.empty();) {
      const detail::NodeId id = stack.back();
      stack.pop_back();
      for (const Edge& edge : edges_of(id)) {
        meter_.hold_more(sizeof(Edge));
        merged[visit(id)].push_back({edge.kind, edge.index, visit(edge.left), visit(edge.right), edge.token});
      }
    }
    for (auto& entry : merged) support::sort_unique(entry.second);
    merged_ = std::move(merged);
  }

  void run() {
    inner(forest_.root());
    // NOLINTNEXTLINE(modernize-loop-convert): the agenda grows
    for (std::size_t next = 0; next < agenda_.size(); ++next) expand(agenda_[next]);
    find_finite_ways(result_.nodes);
    for (Id id = 0; id < result_.nodes.size(); ++id) {
      inherit_label(id);
      for (Alternative& way : result_.nodes[id].alternatives) {
        if (way.shape) way.label = tree_name(way);
      }
    }
  }

 private:
  Id add(Node node) {
    meter_.hold_more(sizeof(Node));
    result_.nodes.push_back(std::move(node));
    return result_.nodes.size() - 1;
  }

  Id inner(detail::NodeId source) {
    if (ids_[source] != unseen) return ids_[source];
    const detail::Node node = forest_.node(source);
    agenda_.push_back(source);
    return ids_[source] =
               add({node.symbol < forest_.network().first_state ? Node::Kind::symbol : Node::Kind::part,
                    {},
                    {node.from, node.to},
                    node.gapped() ? std::optional(Span{node.gap_from, node.gap_to}) : std::nullopt});
  }

  Id leaf(Node::Kind kind, Span span, TokenId terminal) {
    const auto [entry, added] = leaves_.try_emplace({kind, span, terminal});
    if (!added) return entry->second;
    const std::string label(kind == Node::Kind::token ? result_.tokens[span.from].text : "*");
    return entry->second = add({kind, label, span, std::nullopt, terminal});
  }

  std::vector<Edge> edges_of(detail::NodeId source) {
    if (!merged_.empty()) return merged_.at(source);
    std::vector<Edge> edges;
    forest_.add_edges(source, edges);
    std::sort(edges.begin(), edges.end());
    meter_.tick(edges.size());
    return edges;
  }

  Id last_child(detail::NodeId state, const Edge& step) {
    if (step.kind == Edge::Kind::child) return inner(step.right);
    if (step.kind == Edge::Kind::foot) {
      return leaf(Node::Kind::foot, {forest_.node(state).gap_from, forest_.node(state).gap_to}, 0);
    }
    const detail::InputEdge& token = forest_.input().edges[step.token];
    return leaf(Node::Kind::token, {token.from, token.to}, token.terminal);
  }

  /// Goes back from a step for as long as there is no choice.
  std::vector<Id> children(detail::NodeId state, Edge step) {
    std::vector<Id> found{last_child(state, step)};
    while ((state = step.left) != detail::no_node) {
      const std::vector<Edge> before = ids_[state] == unseen ? edges_of(state) : std::vector<Edge>{};
      if (before.size() != 1) {
        found.push_back(inner(state));
        break;
      }
      step = before[0];
      found.push_back(last_child(state, step));
    }
    return {found.rbegin(), found.rend()};
  }

  void add_alternative(Id id, Alternative way) {
    meter_.hold_more(2 * sizeof(way) + detail::bytes_of(way.children));
    result_.nodes[id].alternatives.push_back(std::move(way));
  }

  void add_exit(Id id, const Edge& exit) {
    static_assert(Description::right == static_cast<std::uint32_t>(Alternative::Kind::right));
    const std::uint32_t index = forest_.network().exits[exit.index].action;
    const auto& action = forest_.network().actions[index];
    const auto kind = static_cast<Alternative::Kind>(action.kind);
    if (kind == Alternative::Kind::rule) {
      const std::uint32_t part = description_.parts[action.first_part];
      result_.nodes[id].label =
          part >= Description::open ? description_.labels[part - Description::open] : "*";
    }
    Alternative way{kind, {}, index, exit.token};
    if (action.alternative != Description::none) way.label = description_.alternatives[action.alternative];
    if (action.shape != Description::none) way.shape = forest_.network().shapes[action.shape];
    if (exit.left == detail::no_node) return add_alternative(id, way);
    for (const Edge& step : edges_of(exit.left)) {
      way.children = children(exit.left, step);
      add_alternative(id, way);
    }
  }

  void expand(detail::NodeId source) {
    const Id id = ids_[source];
    for (const Edge& edge : edges_of(source)) {
      if (edge.kind == Edge::Kind::exit) {
        add_exit(id, edge);
      } else if (edge.kind == Edge::Kind::wrap) {
        add_alternative(id, {Alternative::Kind::wrap, {inner(edge.left), inner(edge.right)}});
      } else {
        add_alternative(id, {Alternative::Kind::rule, children(source, edge)});
      }
    }
  }

  /// A node that only stacks trees has the label of their roots.
  void inherit_label(Id id) {
    if (result_.nodes[id].kind != Node::Kind::symbol) return;
    const Node* node = &result_.nodes[id];
    while (node->label.empty()) {
      const Alternative& way = node->alternatives[node->finite];
      node =
          &result_.nodes[way.kind == Alternative::Kind::right ? way.children.back() : way.children.front()];
    }
    result_.nodes[id].label = node->label;
  }

  /// Trees of one shape differ in their anchor, which is one of their own words.
  std::string tree_name(const Alternative& top) {
    std::map<std::uint32_t, TokenId> words;
    for (std::vector<Id> stack = top.children; !stack.empty(); meter_.tick()) {
      const Node& node = result_.nodes[stack.back()];
      stack.pop_back();
      if (node.kind == Node::Kind::token) words[node.span.from] = node.terminal;
      if (node.alternatives.empty() || node.words() == 0) continue;
      const Alternative& way = node.alternatives[node.finite];
      if (!way.shape) stack.insert(stack.end(), way.children.begin(), way.children.end());
    }
    std::size_t tree = top.shape->first_tree;
    if (words.size() <= top.shape->anchor_leaf) return std::string(description_.tree_names[tree]);
    const TokenId anchor = std::next(words.begin(), top.shape->anchor_leaf)->second;
    const auto first = description_.tree_anchors.begin() + top.shape->first_tree;
    tree += std::lower_bound(first, first + top.shape->trees - 1, anchor) - first;
    if (description_.name_tails.empty() || description_.name_tails[tree].empty())
      return std::string(description_.tree_names[tree]);
    return std::string(description_.tree_names[tree])
        .append(description_.terminals[anchor])
        .append(description_.name_tails[tree]);
  }

  detail::Forest& forest_;
  const Description& description_;
  PackedForest& result_;
  detail::Meter meter_;
  std::map<detail::NodeId, std::vector<Edge>> merged_;
  std::vector<Id> ids_;
  std::vector<detail::NodeId> agenda_;
  std::map<std::tuple<Node::Kind, Span, TokenId>, Id> leaves_;
};

}  // namespace

std::vector<Token> tokens_of(const Tree& tree) {
  std::vector<Token> tokens;
  for (std::vector<Tree> stack{tree}; !stack.empty();) {
    const Tree node = std::move(stack.back());
    stack.pop_back();
    if (node.is_token()) tokens.push_back(node.token());
    for (std::size_t child = node.size(); child-- > 0;) stack.push_back(node[child]);
  }
  return tokens;
}

PackedForest pack_forest(const Compiled& compiled, const Result& result, Variants variants) {
  PackedForest packed;
  if (!result.accepted()) return packed;
  packed.tokens = tokens_of(packed.owner.emplace(result.tree()));
  detail::with_forest(result, [&](detail::Forest& forest) {
    Packer packer(forest, *compiled.compilation.description, packed);
    if (variants == Variants::merged && has_features(*compiled.grammar)) packer.merge_variants();
    packer.run();
  });
  return packed;
}

Forest read_forest(const Compiled& compiled, const Result& result) {
  PackedForest packed = pack_forest(compiled, result, Variants::apart);
  Forest forest;
  forest.nodes.reserve(packed.nodes.size());
  for (Node& source : packed.nodes) {
    Forest::Node& node = forest.nodes.emplace_back(
        Forest::Node{source.kind, std::move(source.label), source.span, source.gap});
    for (Alternative& way : std::exchange(source.alternatives, {}))
      node.alternatives.push_back({way_name(way, compiled.grammar->kind), std::move(way.children)});
  }
  return forest;
}

}  // namespace adjoin::workbench
