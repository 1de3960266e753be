// Taking the beginning off a tree that is still being built.
#pragma once

#include <algorithm>

#include "builder.hpp"

namespace adjoin::detail {

class Forgetting {
 public:
  /// All that ends at or before this position goes, but for `kept` and for later nodes that are empty.
  std::uint32_t until = 0;
  TreeRef last_forgotten = 0;
  TreeRef kept = 0;
  /// Positions move down by this much, which is at most `until`.
  std::uint32_t shift = 0;

  void apply(TreeArrays& tree) {
    numbers_.resize(tree.nodes.size());
    std::uint32_t nodes = 1;
    std::uint32_t children = 0;
    for (std::uint32_t id = 1, child = 0; id < tree.nodes.size(); ++id) {
      const TreeNode node = tree.nodes[id];
      const bool stays = node.to > until || (node.from == until && id > last_forgotten) || id == kept;
      for (; stays && child < node.end_of_children; ++child) {
        if (const TreeRef ref = renumbered(tree.children[child]); ref != 0) tree.children[children++] = ref;
      }
      child = node.end_of_children;
      numbers_[id] = stays ? nodes : 0;
      if (stays) tree.nodes[nodes++] = {node.kind, moved(node.from), moved(node.to), children};
    }
    tree.nodes.resize(nodes);
    tree.children.resize(children);
  }

  /// After `apply`. It is 0 for what was forgotten.
  [[nodiscard]] TreeRef renumbered(TreeRef ref) const {
    if (ref < token_ref) return numbers_[ref];
    return ref - token_ref < until ? 0 : ref - shift;
  }
  [[nodiscard]] std::uint32_t moved(std::uint32_t position) const {
    return std::max(position, shift) - shift;
  }

 private:
  Pile<TreeRef> numbers_;
};

}  // namespace adjoin::detail
