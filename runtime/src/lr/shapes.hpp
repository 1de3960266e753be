// Small parts of a graph of stacks, without their positions, and each under a number of its own.
#pragma once

#include <span>
#include <vector>

#include "tabulation.hpp"

namespace adjoin::detail::lr {

/// A shape stands on a floor, of which it knows nothing. It has nodes, the last of which is its top; and
/// it may have items, and reductions that have reached the floor. Shapes count from 1.
class Shapes {
 public:
  /// Takes the part of `graph` that `items` lead to, with node 0 as its floor. Nodes that have the
  /// same state and the same nodes below become one, as no verdict can tell them apart. False if
  /// that part is large or has a cycle.
  bool take(const Graph& graph, std::span<const Item> items);

  // Of what was taken. Its nodes count from 1, and each comes after those below it.
  [[nodiscard]] u32 nodes() const { return static_cast<u32>(nodes_.size()) - 1; }
  [[nodiscard]] u32 state(u32 node) const { return nodes_[node].state; }
  /// Whether all the stacks pass through the node.
  [[nodiscard]] bool is_waist(u32 node) const { return nodes_[node].is_waist; }
  /// The shape of the nodes above one waist, up to and with another.
  u32 piece(u32 floor, u32 top);
  /// The shape of all above a waist, with the items; and with `pending`, which were made before `token`.
  u32 head(u32 floor, std::span<const Pending> pending = {}, u32 token = 0);

  u32 single_node(u32 state) { return words_.intern(std::array<u32, 5>{1, state, 1, 0, 0}); }
  u32 single_item(u32 row) { return words_.intern(std::array<u32, 4>{0, 1, row, 0}); }

  /// Builds a shape on the last node of the table's graph. Its items go to `items`, and its
  /// reductions to the table's `resumed`.
  void unfold(u32 shape, Tabulation<false>& table, Pile<Item>& items) const;

  [[nodiscard]] std::size_t bytes() const { return words_.bytes(); }

 private:
  struct Taken {
    u32 state = 0;
    u64 below = 0;  // a bit for each node
    bool is_waist = false;
  };

  u32 take_node(const Graph& graph, u32 node, u32 depth);
  void write_nodes(u32 floor, u32 top);
  void write(std::initializer_list<u32> words) { scratch_.insert(scratch_.end(), words); }

  /// The number of nodes; for each, its state, its number of links and their ends; the number of
  /// items; for each, its row and node; and if there are reductions, the token and two words for each.
  Interner<u32> words_;

  std::vector<Taken> nodes_;
  std::vector<std::pair<u32, u32>> items_;  // row, node
  std::vector<u32> taken_as_;               // by the graph's node
  std::vector<u32> scratch_;
};

}  // namespace adjoin::detail::lr
