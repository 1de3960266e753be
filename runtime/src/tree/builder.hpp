// Writing a tree from left to right, children first. An LR parser's kernel takes the same steps inline.
#pragma once

#include <adjoin/detail/tree_layout.hpp>

#include "../support/pile.hpp"

namespace adjoin::detail {

/// As tree_layout.hpp describes them.
struct TreeArrays {
  Pile<TreeNode> nodes;
  Pile<TreeRef> children;

  void clear() {
    nodes.clear();
    nodes.push({});
    children.clear();
  }
  /// For a node, not a token's position.
  [[nodiscard]] std::span<const TreeRef> children_of(TreeRef node) const {
    return children.slice(nodes[node - 1].end_of_children, nodes[node].end_of_children);
  }
  [[nodiscard]] std::size_t bytes() const { return nodes.bytes() + children.bytes(); }
};

class TreeBuilder {
 public:
  /// `orphans` are the tokens and nodes that have no parent yet, from left to right.
  TreeBuilder(TreeArrays& tree, Pile<TreeRef>& orphans) : tree_(tree), orphans_(orphans) {}

  /// Where the children of a node that starts now will begin.
  [[nodiscard]] std::uint32_t mark() const { return orphans_.size(); }

  /// `implied` says that the input has just this terminal at `from`.
  void add_token(std::uint32_t terminal, std::uint32_t from, std::uint32_t to, bool implied) {
    if (implied) {
      orphans_.push(token_ref | from);
    } else {
      add_node(TreeNode::kind_of(terminal), mark(), from, to);
    }
  }

  /// All that was added since `first` was the mark becomes its children.
  void add_node(std::uint32_t kind, std::uint32_t first, std::uint32_t from, std::uint32_t to) {
    tree_.children.append(orphans_.slice(first, mark()));
    orphans_.resize(first);
    orphans_.push(tree_.nodes.push({kind, from, to, tree_.children.size()}));
  }

  [[nodiscard]] std::size_t bytes() const { return tree_.bytes() + orphans_.bytes(); }

 private:
  TreeArrays& tree_;
  Pile<TreeRef>& orphans_;
};

}  // namespace adjoin::detail
