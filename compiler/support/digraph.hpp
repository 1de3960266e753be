// Directed graphs over the numbers from 0, and their strongly connected components.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace adjoin::support {

class Digraph {
 public:
  using Vertex = std::uint32_t;
  using Arcs = std::vector<std::pair<Vertex, Vertex>>;

  Digraph(std::size_t vertices, const Arcs& arcs);

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(bounds_.size() - 1); }
  /// Where the arcs of a vertex lead, in the order in which they were given.
  std::span<const Vertex> operator[](Vertex from) const {
    return std::span(targets_).subspan(bounds_[from], bounds_[from + 1] - bounds_[from]);
  }

 private:
  std::vector<std::uint32_t> bounds_;
  std::vector<Vertex> targets_;
};

/// For each vertex, the number of its component. No arc leads to a component with a higher number.
std::vector<std::uint32_t> find_components(const Digraph& graph);

/// For each vertex, whether some path leads to it from one of `roots`.
std::vector<bool> find_reachable(const Digraph& graph, std::vector<Digraph::Vertex> roots);

}  // namespace adjoin::support
