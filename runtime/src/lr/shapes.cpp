#include "shapes.hpp"

#include <algorithm>
#include <bit>

namespace adjoin::detail::lr {
namespace {

/// With the floor, they fill a word of bits.
constexpr u32 most_shape_nodes = 63;
constexpr std::size_t most_shape_items = 64;

}  // namespace

/// Returns `none` on failure. A cycle shows as a path that is too long.
u32 Shapes::take_node(const Graph& graph, u32 node, u32 depth) {
  if (taken_as_[node] != none) return taken_as_[node];
  if (depth > most_shape_nodes) return none;
  Taken taken{graph.nodes[node].state};
  for (Link link = graph.nodes[node].link;; link = graph.links[link.next]) {
    const u32 below = take_node(graph, link.below, depth + 1);
    if (below == none) return none;
    taken.below |= u64{1} << below;
    if (link.next == none) break;
  }
  for (u32 other = 1; other < nodes_.size(); ++other) {
    if (nodes_[other].state == taken.state && nodes_[other].below == taken.below)
      return taken_as_[node] = other;
  }
  if (nodes() == most_shape_nodes) return none;
  nodes_.push_back(taken);
  return taken_as_[node] = nodes();
}

bool Shapes::take(const Graph& graph, std::span<const Item> items) {
  nodes_.assign(1, {});
  items_.clear();
  taken_as_.assign(graph.nodes.size(), none);
  taken_as_[0] = 0;
  u64 reached = 0;
  for (const Item& item : items) {
    const u32 below = take_node(graph, item.below, 0);
    if (below == none) return false;
    items_.emplace_back(item.row, below);
    reached |= u64{1} << below;
  }
  std::sort(items_.begin(), items_.end());
  items_.erase(std::unique(items_.begin(), items_.end()), items_.end());
  for (u32 node = nodes(); node > 0; --node) {
    nodes_[node].is_waist = static_cast<u32>(std::countr_zero(reached)) == node;
    reached |= nodes_[node].below;
  }
  return items_.size() <= most_shape_items;
}

void Shapes::write_nodes(u32 floor, u32 top) {
  scratch_.assign(1, top - floor);
  for (u32 node = floor + 1; node <= top; ++node) {
    write({nodes_[node].state, static_cast<u32>(std::popcount(nodes_[node].below))});
    for (u64 bits = nodes_[node].below; bits != 0; bits &= bits - 1)
      scratch_.push_back(static_cast<u32>(std::countr_zero(bits)) - floor);
  }
}

u32 Shapes::piece(u32 floor, u32 top) {
  write_nodes(floor, top);
  scratch_.push_back(0);
  return words_.intern(scratch_);
}

u32 Shapes::head(u32 floor, std::span<const Pending> pending, u32 token) {
  write_nodes(floor, nodes());
  scratch_.push_back(static_cast<u32>(items_.size()));
  for (const auto& [row, node] : items_) write({row, node - floor});
  if (!pending.empty()) scratch_.push_back(token);
  for (const Pending& one : pending) write({one.left, one.symbols});
  return words_.intern(scratch_);
}

void Shapes::unfold(u32 shape, Tabulation<false>& table, Pile<Item>& items) const {
  Graph& graph = table.graph;
  const u32 floor = graph.nodes.size() - 1;
  auto word = words_[shape].begin();
  const auto next = [&]() -> u32 { return *word++; };
  for (u32 nodes = next(); nodes > 0; --nodes) {
    Node node{next()};
    for (u32 links = next(); links > 0; --links)
      node.link = {floor + next(), node.link.below == none ? none : graph.links.push(node.link)};
    graph.nodes.push(node);
  }
  for (u32 count = next(); count > 0; --count) items.push({next(), floor + next()});
  if (word == words_[shape].end()) return;
  for (++word; word != words_[shape].end();) table.resumed.push({next(), next(), floor});
}

}  // namespace adjoin::detail::lr
