#include "compiler/strategy/one_sided.hpp"

#include <utility>
#include "compiler/support/load_scope.hpp"

namespace adjoin::strategy {
namespace {

using grammar::AdjunctionClasses;
using grammar::Node;
using grammar::NodeId;
using grammar::Place;
using grammar::Side;
using grammar::TreeId;

// Trees that leave one side of the foot empty
//
// A tree spills onto the far side if it has a leaf or an adjunction site there, or a site at its
// foot. It also spills if a tree that spills fits on its spine. That is a least fixed point, found
// by passing from trees to their classes, and from classes to the trees with them on the spine.
class Spills {
 public:
  Spills(const grammar::Grammar& grammar, const AdjunctionClasses& classes, Place far_side)
      : classes_(classes),
        below_root_(grammar.trees.size()),
        at_all_(grammar.trees.size()),
        spines_(classes.size()) {
    for (TreeId tree = 0; tree < grammar.trees.size(); ++tree) {
      if (grammar.trees[tree].foot) inspect(grammar.trees[tree], tree, far_side);
    }
    propagate();
  }

  [[nodiscard]] bool operator()(TreeId tree, bool stacking) const {
    return stacking ? below_root_[tree] : at_all_[tree];
  }

 private:
  struct SpineNode {
    TreeId tree;
    NodeId node;
  };

  void inspect(const grammar::ElementaryTree& tree, TreeId id, Place far_side) {
    const std::vector<Place> places = grammar::places(tree);
    for (NodeId node = 0; node < tree.nodes.size(); ++node) {
      const AdjunctionClasses::Id site = classes_.at(id, node);
      const Node::Kind kind = tree.nodes[node].kind;
      const bool is_site = site != AdjunctionClasses::none;
      const bool has_words = kind == Node::Kind::terminal || kind == Node::Kind::substitution || is_site;
      if ((places[node] == far_side && has_words) || (kind == Node::Kind::foot && is_site)) {
        below_root_[id] = true;
        spill(id);
      } else if (places[node] == Place::spine && is_site) {
        spines_[site].push_back({id, node});
      }
    }
  }

  void spill(TreeId tree) {
    if (!at_all_[tree]) pending_.push_back(tree);
    at_all_[tree] = true;
  }

  void propagate() {
    std::vector<std::vector<AdjunctionClasses::Id>> holders(at_all_.size());
    for (AdjunctionClasses::Id id = 0; id < classes_.size(); ++id) {
      for (const TreeId tree : classes_.trees(id)) holders[tree].push_back(id);
    }
    while (!pending_.empty()) {
      support::check_limits();
      const TreeId tree = pending_.back();
      pending_.pop_back();
      for (const AdjunctionClasses::Id holder : holders[tree]) {
        for (const SpineNode host : std::exchange(spines_[holder], {})) {
          if (host.node != 0) below_root_[host.tree] = true;
          spill(host.tree);
        }
      }
    }
  }

  const AdjunctionClasses& classes_;
  std::vector<bool> below_root_;
  std::vector<bool> at_all_;
  std::vector<std::vector<SpineNode>> spines_;  // by class
  std::vector<TreeId> pending_;
};

}  // namespace

std::vector<Side> strong_sides(const grammar::Grammar& grammar, const AdjunctionClasses& classes,
                               bool stacking) {
  const Spills spills_right(grammar, classes, Place::right_of_spine);
  const Spills spills_left(grammar, classes, Place::left_of_spine);
  std::vector<Side> sides(grammar.trees.size(), Side::empty);
  for (TreeId tree = 0; tree < sides.size(); ++tree) {
    if (!grammar.trees[tree].foot) continue;
    if (!spills_right(tree, stacking)) {
      sides[tree] = Side::left;
    } else {
      sides[tree] = spills_left(tree, stacking) ? Side::wrapping : Side::right;
    }
  }
  return sides;
}

}  // namespace adjoin::strategy
