// Sorting the elementary trees of a `tag` or `tig` into shapes, and shapes by the side of their words.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "compiler/grammar/trees.hpp"
#include "compiler/network/network.hpp"

namespace adjoin::network {

/// What may be stacked next on a node. In a `tag` only `inner` is used. In a `tig` the right trees
/// are `inner`, and the left ones, which go on top of them, are `outer`.
struct Site {
  grammar::AdjunctionClasses::Id inner = grammar::AdjunctionClasses::none;
  grammar::AdjunctionClasses::Id outer = grammar::AdjunctionClasses::none;
  bool needs_inner = false;
  bool needs_outer = false;

  [[nodiscard]] bool satisfied() const { return !needs_inner && !needs_outer; }
  friend auto operator<=>(const Site&, const Site&) = default;
};

Site site_at(const grammar::Grammar& grammar, const grammar::AdjunctionClasses& classes, grammar::TreeId tree,
             grammar::NodeId node);

struct Shapes {
  /// With their anchors, fixed words and trees. The trees of a shape have the same weight and the
  /// same sites, and are in the same classes.
  std::vector<Network::Shape> shapes;
  /// The shapes in each adjunction class, sorted.
  std::vector<std::vector<std::uint32_t>> in_class;
  /// Of each shape; `plain` for initial trees.
  std::vector<Network::Form> forms;
};

Shapes find_shapes(const grammar::Grammar& grammar, const grammar::AdjunctionClasses& classes);

}  // namespace adjoin::network
