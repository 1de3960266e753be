#include "compiler/analysis/tree_sides.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::analysis {
namespace {

using grammar::AdjunctionClasses;
using grammar::Node;
using grammar::NodeId;
using grammar::Place;
using grammar::TreeId;

/// Members of a class with which words may come on each side of its host.
struct Guests {
  std::optional<TreeId> left;
  std::optional<TreeId> right;
};

void blame(std::optional<TreeSides::Cause>& cause, NodeId node, std::optional<TreeId> guest) {
  if (!cause && guest) cause = {node, guest};
}

void add_leaves(const grammar::ElementaryTree& tree, TreeSides& sides) {
  for (NodeId id = 0; id < tree.nodes.size(); ++id) {
    const Node& node = tree.nodes[id];
    if (!node.anchor && node.kind != Node::Kind::terminal && node.kind != Node::Kind::substitution) continue;
    auto& cause = id < *tree.foot ? sides.left : sides.right;
    if (!cause) cause = TreeSides::Cause{id};
  }
}

void add_guests(const grammar::ElementaryTree& tree, const AdjunctionClasses& classes,
                const std::vector<Guests>& guests, TreeSides& sides) {
  const std::vector<Place> places = grammar::places(tree);
  for (NodeId node = 1; node < tree.nodes.size(); ++node) {
    const Guests& here = guests[classes.at(sides.tree, node)];
    blame(places[node] == Place::right_of_spine ? sides.right : sides.left, node, here.left);
    blame(places[node] == Place::left_of_spine ? sides.left : sides.right, node, here.right);
  }
}

}  // namespace

std::vector<TreeSides> find_tree_sides(const grammar::Grammar& grammar) {
  const AdjunctionClasses classes(grammar);
  std::vector<TreeSides> all;
  std::vector<std::size_t> index_of(grammar.trees.size());
  for (TreeId id = 0; id < grammar.trees.size(); ++id) {
    if (!grammar.trees[id].foot) continue;
    index_of[id] = all.size();
    add_leaves(grammar.trees[id], all.emplace_back(TreeSides{id}));
  }
  std::vector<Guests> guests(classes.size());
  for (bool changed = true; changed;) {
    support::check_limits();
    changed = false;
    const auto admit = [&](std::optional<TreeId>& guest, bool has_words, TreeId tree) {
      if (guest || !has_words) return;
      guest = tree;
      changed = true;
    };
    for (AdjunctionClasses::Id id = 0; id < classes.size(); ++id) {
      for (const bool through_root : {false, true}) {
        for (const TreeId tree : classes.trees(id)) {
          const Guests above = through_root ? guests[classes.at(tree, 0)] : Guests{};
          admit(guests[id].left, all[index_of[tree]].left || above.left, tree);
          admit(guests[id].right, all[index_of[tree]].right || above.right, tree);
        }
      }
    }
    for (TreeSides& sides : all) add_guests(grammar.trees[sides.tree], classes, guests, sides);
  }
  return all;
}

}  // namespace adjoin::analysis
