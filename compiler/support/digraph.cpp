#include "compiler/support/digraph.hpp"

#include <algorithm>
#include <numeric>

namespace adjoin::support {

Digraph::Digraph(std::size_t vertices, const Arcs& arcs) : bounds_(vertices + 2), targets_(arcs.size()) {
  for (const auto& [from, to] : arcs) ++bounds_[from + 2];
  std::partial_sum(bounds_.begin(), bounds_.end(), bounds_.begin());
  for (const auto& [from, to] : arcs) targets_[bounds_[from + 1]++] = to;
  bounds_.pop_back();
}

// Tarjan's algorithm, with its stack on the heap.
std::vector<std::uint32_t> find_components(const Digraph& graph) {
  constexpr std::uint32_t unknown = ~std::uint32_t{0};
  struct Visit {
    Digraph::Vertex vertex;
    std::uint32_t depth;  // its place in `open`
    std::uint32_t next_arc;
  };
  std::vector<std::uint32_t> components(graph.size(), unknown);
  std::vector<std::uint32_t> lowest(graph.size(), unknown);  // the least depth that it leads to
  std::vector<Digraph::Vertex> open;
  std::vector<Visit> path;
  std::uint32_t count = 0;
  const auto enter = [&](Digraph::Vertex vertex) {
    lowest[vertex] = open.size();
    path.push_back({vertex, lowest[vertex], 0});
    open.push_back(vertex);
  };
  for (Digraph::Vertex root = 0; root < graph.size(); ++root) {
    if (lowest[root] == unknown) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next_arc < graph[visit.vertex].size()) {
        const Digraph::Vertex to = graph[visit.vertex][visit.next_arc];
        if (lowest[to] == unknown) {
          enter(to);
          continue;
        }
        if (components[to] == unknown) lowest[visit.vertex] = std::min(lowest[visit.vertex], lowest[to]);
        ++visit.next_arc;
        continue;
      }
      if (lowest[visit.vertex] == visit.depth) {
        for (; open.size() > visit.depth; open.pop_back()) components[open.back()] = count;
        ++count;
      }
      path.pop_back();
    }
  }
  return components;
}

std::vector<bool> find_reachable(const Digraph& graph, std::vector<Digraph::Vertex> roots) {
  std::vector<bool> reached(graph.size());
  while (!roots.empty()) {
    const Digraph::Vertex vertex = roots.back();
    roots.pop_back();
    if (reached[vertex]) continue;
    reached[vertex] = true;
    roots.insert(roots.end(), graph[vertex].begin(), graph[vertex].end());
  }
  return reached;
}

}  // namespace adjoin::support
