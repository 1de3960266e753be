#include "compiler/network/shapes.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>

#include "compiler/network/lexicon.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::network {
namespace {

using grammar::AdjunctionClasses;
using grammar::Grammar;
using grammar::Node;
using grammar::NodeId;
using grammar::TerminalId;
using grammar::TreeId;

/// Groups the trees without anchors that are alike but for their words, in order of first appearance.
std::vector<std::vector<TreeId>> group_by_skeleton(const Grammar& grammar, const AdjunctionClasses& classes) {
  std::vector<std::u32string> memberships(grammar.trees.size());
  for (AdjunctionClasses::Id id = 0; id < classes.size(); ++id) {
    for (const TreeId tree : classes.trees(id)) memberships[tree].push_back(id);
  }
  std::unordered_map<std::u32string, std::size_t> known;
  std::vector<std::vector<TreeId>> groups;
  std::u32string key;
  for (TreeId id = 0; id < grammar.trees.size(); ++id) {
    const auto& tree = grammar.trees[id];
    if (!grammar::anchors(tree).empty()) continue;
    const auto weight = std::bit_cast<std::uint64_t>(tree.weight);
    key = {static_cast<char32_t>(weight), static_cast<char32_t>(weight >> 32U)};
    for (NodeId index = 0; index < tree.nodes.size(); ++index) {
      const Node& node = tree.nodes[index];
      const Site site = site_at(grammar, classes, id, index);
      key.push_back(static_cast<char32_t>(node.kind) * 4 + (site.needs_inner ? 2 : 0) +
                    (site.needs_outer ? 1 : 0));
      if (node.kind == Node::Kind::terminal) continue;
      key += {node.label, static_cast<char32_t>(node.children.size()), site.inner, site.outer};
    }
    key += memberships[id];
    const auto [found, added] = known.try_emplace(key, groups.size());
    if (added) groups.emplace_back();
    groups[found->second].push_back(id);
  }
  return groups;
}

std::vector<NodeId> terminal_leaves(const grammar::ElementaryTree& tree) {
  std::vector<NodeId> leaves;
  for (NodeId node = 0; node < tree.nodes.size(); ++node) {
    if (tree.nodes[node].kind == Node::Kind::terminal) leaves.push_back(node);
  }
  return leaves;
}

template <typename T>
void sort_unique(std::vector<T>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// The leaf with the most distinct words.
std::uint32_t choose_anchor(const Grammar& grammar, const std::vector<TreeId>& trees,
                            const std::vector<NodeId>& leaves) {
  std::uint32_t best = 0;
  std::size_t most = 0;
  for (std::uint32_t leaf = 0; leaf < leaves.size(); ++leaf) {
    std::vector<TerminalId> words;
    words.reserve(trees.size());
    for (const TreeId tree : trees) words.push_back(grammar.trees[tree].nodes[leaves[leaf]].label);
    sort_unique(words);
    if (words.size() > most) std::tie(best, most) = std::pair(leaf, words.size());
  }
  return best;
}

/// Splits trees with one skeleton by their other words. Twins go to different shapes, since they
/// are different derivations.
void add_shapes(const Grammar& grammar, std::vector<TreeId> trees, std::vector<Network::Shape>& shapes) {
  const auto leaves = terminal_leaves(grammar.trees[trees.front()]);
  if (leaves.empty()) {
    for (const TreeId tree : trees) shapes.push_back({.trees = {tree}});
    return;
  }
  const std::uint32_t anchor = choose_anchor(grammar, trees, leaves);
  const auto word = [&](TreeId tree, std::uint32_t leaf) {
    return grammar.trees[tree].nodes[leaves[leaf]].label;
  };
  std::stable_sort(trees.begin(), trees.end(),
                   [&](TreeId a, TreeId b) { return word(a, anchor) < word(b, anchor); });

  std::map<std::vector<TerminalId>, std::vector<std::size_t>> by_fixed;
  for (const TreeId tree : trees) {
    std::vector<TerminalId> fixed;
    for (std::uint32_t leaf = 0; leaf < leaves.size(); ++leaf) {
      if (leaf != anchor) fixed.push_back(word(tree, leaf));
    }
    auto& twins = by_fixed[fixed];
    auto free = std::partition_point(twins.begin(), twins.end(), [&](std::size_t shape) {
      return shapes[shape].anchors.back() == word(tree, anchor);
    });
    if (free == twins.end()) {
      free = twins.insert(free, shapes.size());
      sort_unique(fixed);
      shapes.push_back({.fixed = std::move(fixed), .anchor_leaf = anchor});
    }
    shapes[*free].anchors.push_back(word(tree, anchor));
    shapes[*free].trees.push_back(tree);
  }
}

// One-sided trees
// ---------------
// Adjunction at the root of an auxiliary tree is one more tree stacked on the host, so it does not
// count towards the tree's own sides. Everything stacked at its other nodes does. The sides on which
// there may be words are a least fixpoint; a tree with one side free needs no gap.
using Sides = std::uint8_t;
constexpr Sides on_left = 1;
constexpr Sides on_right = 2;

Sides sides_of(const Grammar& grammar, const AdjunctionClasses& classes, TreeId id,
               const std::vector<Sides>& of_stacks) {
  const auto& tree = grammar.trees[id];
  const auto places = grammar::places(tree);
  Sides sides = 0;
  for (NodeId node = 1; node < tree.nodes.size(); ++node) {
    const Sides stacked = of_stacks[classes.at(id, node)];
    const Node::Kind kind = tree.nodes[node].kind;
    if (places[node] == grammar::Place::spine) {
      sides |= stacked;
    } else if (stacked != 0 || kind != Node::Kind::inner || tree.nodes[node].anchor) {
      sides |= places[node] == grammar::Place::left_of_spine ? on_left : on_right;
    }
  }
  return sides;
}

std::vector<Network::Form> find_forms(const Grammar& grammar, const AdjunctionClasses& classes,
                                      const Shapes& shapes) {
  using Form = Network::Form;
  std::vector<Form> forms(shapes.shapes.size(), Form::plain);
  std::vector<Sides> of_stacks(classes.size());
  std::vector<Sides> with_root(shapes.shapes.size());
  for (bool changed = true; changed;) {
    support::check_limits();
    for (std::size_t shape = 0; shape < forms.size(); ++shape) {
      const TreeId tree = shapes.shapes[shape].trees.front();
      if (!grammar.trees[tree].foot) continue;
      const Sides sides = sides_of(grammar, classes, tree, of_stacks);
      forms[shape] = sides <= on_left ? Form::left : sides == on_right ? Form::right : Form::gapped;
      with_root[shape] = sides | of_stacks[classes.at(tree, 0)];
    }
    const auto before = of_stacks;
    for (AdjunctionClasses::Id id = 0; id < classes.size(); ++id) {
      for (const std::uint32_t shape : shapes.in_class[id]) of_stacks[id] |= with_root[shape];
    }
    changed = of_stacks != before;
  }
  return forms;
}

}  // namespace

Site site_at(const Grammar& grammar, const AdjunctionClasses& classes, TreeId tree, NodeId node) {
  const bool obligatory = grammar.trees[tree].nodes[node].adjunction == grammar::Adjunction::obligatory;
  if (grammar.kind == grammar::Kind::tag) return {.inner = classes.at(tree, node), .needs_inner = obligatory};
  const bool takes_left = classes.left(tree, node) != AdjunctionClasses::none;
  return {classes.right(tree, node), classes.left(tree, node), obligatory && !takes_left,
          obligatory && takes_left};
}

Shapes find_shapes(const Grammar& grammar, const AdjunctionClasses& classes) {
  Shapes result{anchored_shapes(grammar)};
  for (auto& trees : group_by_skeleton(grammar, classes))
    add_shapes(grammar, std::move(trees), result.shapes);

  std::vector<std::vector<std::uint32_t>> shapes_of(grammar.trees.size());
  for (std::uint32_t shape = 0; shape < result.shapes.size(); ++shape) {
    for (const TreeId tree : result.shapes[shape].trees) shapes_of[tree].push_back(shape);
  }
  result.in_class.resize(classes.size());
  for (AdjunctionClasses::Id id = 0; id < classes.size(); ++id) {
    for (const TreeId tree : classes.trees(id))
      result.in_class[id].insert(result.in_class[id].end(), shapes_of[tree].begin(), shapes_of[tree].end());
    sort_unique(result.in_class[id]);
  }
  result.forms = find_forms(grammar, classes, result);
  return result;
}

}  // namespace adjoin::network
