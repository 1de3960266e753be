// Sums over all the derivations of a forest.
#pragma once

#include <optional>

#include <adjoin/count.hpp>
#include <adjoin/detail/forest.hpp>

#include "../support/natural.hpp"

namespace adjoin::detail {

/// Nothing if there are infinitely many.
std::optional<Natural> count_finite(Forest& forest);
Count count_derivations(Forest& forest);

/// Infinity if the sum diverges.
double log_total_weight(Forest& forest);

/// The logarithm of each node's total weight.
struct Totals {
  std::vector<double> logs;
  /// If asked for: the nodes that the root leads to, children first, and the stretches of those that are
  /// cycles.
  std::vector<NodeId> order;
  std::vector<std::pair<std::size_t, std::size_t>> cycles;

  [[nodiscard]] double of(const Forest& forest, const Edge& edge) const;
};

Totals log_totals(Forest& forest, bool with_order);

/// Solves the system whose rows, each with its right side last, are in `matrix`, into those sides. False if a
/// pivot is not positive.
bool solve_linear(std::vector<double>& matrix, std::size_t size, Meter& meter);

/// Tells how often a derivation takes each edge, on average. Throws std::domain_error unless that is finite.
using VisitExpected = std::function<void(NodeId node, const Edge& edge, double expected)>;
void visit_expected_edges(Forest& forest, const VisitExpected& visit);

}  // namespace adjoin::detail
