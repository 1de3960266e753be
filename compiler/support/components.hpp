// The strongly connected components of a graph, in the order in which they can be worked out.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/support/digraph.hpp"

namespace adjoin::support {

struct Components {
  /// Those of one component stand together, and after all others that they lead to.
  std::vector<std::uint32_t> nodes;
  std::vector<std::uint32_t> of;  // by node
  std::vector<bool> cyclic;       // by component
};

/// `graph` has the successors of each node.
Components strong_components(const std::vector<std::vector<std::uint32_t>>& graph);

}  // namespace adjoin::support
