// The features of one tree. The forest has forgotten most of them, so they are unified again, whole.
#pragma once

#include <cstdint>
#include <vector>

#include "../tree/tree_data.hpp"
#include "workspace.hpp"

namespace adjoin::detail::features {

/// For each use of an elementary tree, the bottoms of its inner nodes in preorder, under the first choice
/// of readings that unifies.
std::vector<std::vector<Ref>> unify_uses(const TreeData& tree, const Description& description,
                                         Workspace& workspace);

/// By node.
std::vector<std::vector<Feature>> features_of_nodes(const TreeData& tree);

}  // namespace adjoin::detail::features
