// The derivations of a forest, one at a time.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include <adjoin/detail/forest.hpp>

namespace adjoin::detail {

/// A derivation is its edges in preorder, a left child before a right one.
class Derivations {
 public:
  virtual ~Derivations() = default;
  /// The next one, which lasts until the next call; null after the last. Must not be called after
  /// it has thrown.
  virtual const std::vector<Edge>* next() = 0;
};

/// In lexicographic order, in the memory of one derivation. The forest must have no cycle.
std::unique_ptr<Derivations> derivations_in_order(Forest& forest);

/// Heaviest first if `weighted`. Each of endless derivations of one weight comes in its turn. Throws
/// std::domain_error if a cycle makes derivations ever heavier.
std::unique_ptr<Derivations> derivations_by_rank(Forest& forest, bool weighted);

/// The edges of each node, best first. Following the best edges ends.
class RankedEdges {
 public:
  struct Option {
    Edge edge;
    double loss = 0;  // against the node's best edge, in logarithms
  };

  virtual ~RankedEdges() = default;
  [[nodiscard]] virtual NodeId root() const = 0;
  /// Nothing past the last.
  virtual std::optional<Option> option(NodeId node, std::uint32_t rank) = 0;
  /// No more than that option's loss, and perhaps cheaper to find. The rank before it has been asked for.
  virtual std::optional<double> least_loss(NodeId node, std::uint32_t rank) {
    const std::optional<Option> found = option(node, rank);
    return found ? std::optional(found->loss) : std::nullopt;
  }
};

std::unique_ptr<Derivations> derivations_by_rank(std::unique_ptr<RankedEdges> edges, Budget& budget);

/// What an edge on a cycle must gain to become the best, so that rounding makes no cycle of weight 1 look
/// heavier.
inline double cycle_margin(double score) { return 1e-12 + 1e-14 * std::abs(score); }

inline bool is_weighted(const Description& description, const Input& input) {
  return !description.weights.empty() || !input.log_weights.empty();
}

/// In the order that a Result promises for this grammar.
inline std::unique_ptr<Derivations> derivations_of(Forest& forest, const Description& description) {
  const bool weighted = is_weighted(description, forest.input());
  return weighted || description.cyclic != 0 ? derivations_by_rank(forest, weighted)
                                             : derivations_in_order(forest);
}

/// Completes a derivation of which `edges` is a beginning. `choose(node)` gives each further edge.
template <typename Choose>
void finish_derivation(NodeId root, std::vector<Edge>& edges, const Choose& choose) {
  std::vector<NodeId> open{root};
  for (std::size_t position = 0; !open.empty(); ++position) {
    if (position == edges.size()) edges.push_back(choose(open.back()));
    open.pop_back();
    if (edges[position].right != no_node) open.push_back(edges[position].right);
    if (edges[position].left != no_node) open.push_back(edges[position].left);
  }
}

}  // namespace adjoin::detail
