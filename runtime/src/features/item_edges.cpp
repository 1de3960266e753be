#include "item_edges.hpp"

#include <utility>

namespace adjoin::detail::features {

void ItemEdges::add(std::uint32_t item, Link link) {
  if (links_.size() > none / 4)
    throw LimitError(Limit::size, "with features, the forest has more than 2^30 edges");
  link.before = std::exchange(items_[item].last_link, size_of(links_));
  links_.push_back(link);
}

StoredForest ItemEdges::forest_below(std::uint32_t root, const Forest& skeleton) const {
  Meter meter(skeleton.budget());
  StoredForest forest;
  std::vector<NodeId> numbers(items_.size(), no_node);
  std::vector<std::uint32_t> order;
  const auto number = [&](std::uint32_t item) {
    if (item == none) return no_node;
    if (numbers[item] == no_node) {
      numbers[item] = size_of(order);
      order.push_back(item);
    }
    return numbers[item];
  };
  number(root);
  std::vector<std::uint32_t> sources;
  while (forest.nodes.size() < order.size()) {
    sources.push_back(order[forest.nodes.size()]);
    forest.nodes.push_back(skeleton.node(items_[sources.back()].origin));
    while (!sources.empty()) {
      const std::uint32_t last = items_[sources.back()].last_link;
      sources.pop_back();
      for (std::uint32_t link = last; link != none; link = links_[link].before) {
        if (links_[link].alias != none) {
          sources.push_back(links_[link].alias);
          continue;
        }
        Edge& edge = forest.edges.emplace_back(links_[link].edge);
        edge.left = number(edge.left);
        edge.right = number(edge.right);
      }
    }
    forest.bounds.push_back(size_of(forest.edges));
    meter.tick();
    meter.hold(bytes() + bytes_of(numbers, order) + forest.bytes());
  }
  return forest;
}

}  // namespace adjoin::detail::features
