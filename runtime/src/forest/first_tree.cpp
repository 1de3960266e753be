#include "first_tree.hpp"

#include <cmath>

#include "measures.hpp"

namespace adjoin::detail {
namespace {

constexpr std::size_t most_edges_summed_at_once = 1 << 14;

/// Where the best reading weighs nothing, so does the whole input, whatever the surplus.
double log_surplus_of(Forest& island, double log_weight) {
  return std::isinf(log_weight) ? 0 : log_total_weight(island) - log_weight;
}

}  // namespace

void FirstTree::reset(TreeArrays* arrays) {
  tree = arrays;
  built = chosen = has_islands_ = false;
  count_.clear();
  log_surplus_ = 0;
  large_.clear();
}

void FirstTree::add_island(Forest& island, std::span<const Edge> reading, bool weighted) {
  has_islands_ = true;
  double log_weight = 0;
  for (const Edge& edge : reading.first(weighted ? reading.size() : 0)) log_weight += island.log_weight(edge);
  const StoredForest& stored = *island.stored();
  if (stored.edges.size() > most_edges_summed_at_once) {
    island.budget().charge(stored.bytes());
    large_.push_back({stored, log_weight});
    return;
  }
  count_.multiply(*count_finite(island));
  if (weighted) log_surplus_ += log_surplus_of(island, log_weight);
}

Natural FirstTree::count(const NetworkIndex& network, const Input& input, Budget& budget) const {
  LongProduct product = count_;
  for (const LargeIsland& large : large_) {
    Forest island(network, input, large.forest, budget);
    product.multiply(*count_finite(island));
  }
  Meter meter(budget);
  return product.value(meter);
}

double FirstTree::log_surplus(const NetworkIndex& network, const Input& input, Budget& budget) const {
  double sum = log_surplus_;
  for (const LargeIsland& large : large_) {
    Forest island(network, input, large.forest, budget);
    sum += log_surplus_of(island, large.log_weight);
  }
  return sum;
}

}  // namespace adjoin::detail
