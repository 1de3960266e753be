// The ways in which items were derived, and the forest that they make.
#pragma once

#include <cstdint>
#include <vector>

#include <adjoin/detail/forest.hpp>

#include "tables.hpp"

namespace adjoin::detail::features {

class ItemEdges {
 public:
  /// Items are numbered from 0.
  void add_item(NodeId origin) { items_.push_back({origin}); }
  /// The children of `edge` are items.
  void add_edge(std::uint32_t item, const Edge& edge) { add(item, {edge}); }
  /// Each derivation of `other` is one of `item` too.
  void add_alias(std::uint32_t item, std::uint32_t other) { add(item, {{}, other}); }

  [[nodiscard]] StoredForest forest_below(std::uint32_t root, const Forest& skeleton) const;
  [[nodiscard]] std::size_t bytes() const { return bytes_of(items_, links_); }

 private:
  struct Item {
    NodeId origin = 0;
    std::uint32_t last_link = none;
  };
  struct Link {
    Edge edge;
    std::uint32_t alias = none;
    std::uint32_t before = none;
  };

  void add(std::uint32_t item, Link link);

  std::vector<Item> items_;
  std::vector<Link> links_;
};

}  // namespace adjoin::detail::features
