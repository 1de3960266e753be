// The weights of finished subtrees, for the islands that hold them.
#pragma once

#include <adjoin/detail/network_index.hpp>

#include "../support/hash_table.hpp"
#include "../tree/builder.hpp"

namespace adjoin::detail::lr {

/// Logarithms are added in the order in which a whole forest adds them. They then round alike, and an island
/// breaks a tie as that forest would.
class SubtreeWeights {
 public:
  explicit SubtreeWeights(const NetworkIndex& network) : network_(network) {}

  void clear() {
    of_nodes_.clear();
    of_lists_.clear();
  }

  /// Of siblings, which are some of `tree`'s orphans.
  double log_weight(const TreeArrays& tree, std::span<const TreeRef> siblings) {
    if (of_nodes_.empty()) of_nodes_.push(0);
    for (TreeRef node = of_nodes_.size(); node < tree.nodes.size(); ++node) {
      const std::uint32_t kind = tree.nodes[node].kind;
      const bool is_token = kind >= TreeNode::first_token_kind;
      const double own = is_token ? 0 : network_.actions[network_.node_kinds[kind].action].log_weight;
      of_nodes_.push(own + add(0, tree.children_of(node)));
    }
    if (siblings.size() < shortest_noted_list) return add(0, siblings);
    List& list = *of_lists_.insert({siblings.front()}).first;
    if (list.size == 0 || list.size > siblings.size() || siblings[list.size - 1] != list.last) list = {};
    list = {add(list.log_weight, siblings.subspan(list.size)), siblings.size(), siblings.back()};
    return list.log_weight;
  }

  [[nodiscard]] std::size_t bytes() const { return of_nodes_.bytes() + of_lists_.bytes(); }

 private:
  static constexpr std::size_t shortest_noted_list = 16;

  /// A list that is still growing is part of one island after another, so its sum goes on from the last.
  struct List {
    double log_weight = 0;
    std::size_t size = 0;
    TreeRef last = 0;
  };

  [[nodiscard]] double add(double sum, std::span<const TreeRef> siblings) const {
    for (const TreeRef child : siblings) sum += child < token_ref ? of_nodes_[child] : 0;
    return sum;
  }

  const NetworkIndex& network_;
  Pile<double> of_nodes_;
  HashTable<1, List> of_lists_;  // by their first member
};

}  // namespace adjoin::detail::lr
