#include "compiler/support/components.hpp"

#include <algorithm>
#include <numeric>

namespace adjoin::support {

Components strong_components(const std::vector<std::vector<std::uint32_t>>& graph) {
  Digraph::Arcs arcs;
  for (std::uint32_t from = 0; from < graph.size(); ++from) {
    for (const std::uint32_t to : graph[from]) arcs.emplace_back(from, to);
  }
  Components found{std::vector<std::uint32_t>(graph.size()), find_components(Digraph(graph.size(), arcs)),
                   std::vector<bool>(graph.size())};
  std::iota(found.nodes.begin(), found.nodes.end(), 0);
  std::stable_sort(found.nodes.begin(), found.nodes.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return found.of[a] < found.of[b]; });
  for (const auto& [from, to] : arcs) {
    if (found.of[from] == found.of[to]) found.cyclic[found.of[from]] = true;
  }
  return found;
}

}  // namespace adjoin::support
