// The first tree of an input, built in one pass, and what its islands add to the count and the weight.
//
// An island is a symbol that every derivation has, and that has several derivations of its own. Its
// forest covers that symbol alone, and ends at tokens and at subtrees that are already finished. In
//
//     x = 1;  if (a) if (b) c = 1; else c = 2;  y = 2;
//
// the second statement is an island with two readings, and its assignments are finished subtrees. Islands
// choose independently, so the count is the product of theirs, and the first tree has the first reading of
// each.
#pragma once

#include <vector>

#include <adjoin/detail/forest.hpp>

#include "../support/natural.hpp"
#include "../tree/tree_data.hpp"

namespace adjoin::detail {

class FirstTree {
 public:
  /// Starts again, with another tree to fill.
  void reset(TreeArrays* arrays);

  /// Takes in the count and the weights of an island, whose `reading` is the one that the tree has.
  void add_island(Forest& island, std::span<const Edge> reading, bool weighted);

  [[nodiscard]] bool has_islands() const { return has_islands_; }
  [[nodiscard]] Natural count(const NetworkIndex& network, const Input& input, Budget& budget) const;
  /// The logarithm of the weight of all derivations, over that of the first tree.
  [[nodiscard]] double log_surplus(const NetworkIndex& network, const Input& input, Budget& budget) const;

  TreeArrays* tree = nullptr;
  bool built = false;
  /// In place of `built`: the tree is Bison's, which comes first, and only the forest knows of the others.
  bool chosen = false;

 private:
  /// Summing a large island may take far longer than its tree, so it waits until it is asked for.
  struct LargeIsland {
    StoredForest forest;
    double log_weight = 0;  // of its reading
  };

  bool has_islands_ = false;
  LongProduct count_;
  double log_surplus_ = 0;
  std::vector<LargeIsland> large_;
};

}  // namespace adjoin::detail
