// The fields and rules of a finished tree.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include <adjoin/node_view.hpp>

#include "../support/pile.hpp"

namespace adjoin::detail {

/// It is filled for the first view of a tree. See TreeData::note_change.
struct TreeFields {
  std::atomic<bool> is_filled = false;
  FlatTree flat;
  std::weak_ptr<const TreeData> owner;
  Pile<std::uint16_t> fields;  // by child
  Pile<std::uint32_t> rules;   // by node, but only where its type has moves
};

/// Fills `tree->fields` if need be.
const FlatTree& flat_tree(const std::shared_ptr<const TreeData>& tree);

}  // namespace adjoin::detail
