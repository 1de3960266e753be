// Removing empty edges
// --------------------
// A token takes over the empty edges before it, and at the end of the input those after it too:
//
//     0 -(empty)-> 1 -a-> 2 -(empty)-> 3      becomes      0 -a-> 2, 0 -a-> 3, 1 -a-> 2, 1 -a-> 3
//
// Several paths may give one edge. They give one tree too, so the edge keeps two weights: that of the
// heaviest path for the tree, and that of all of them for the total.
#include "weighted_lattice.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>

#include <adjoin/detail/meter.hpp>

#include "../support/log_sum.hpp"

namespace adjoin::detail {
namespace {

using LatticeEdge = WeightedLattice::Edge;

struct Paths {
  double best = -HUGE_VAL;
  double sum = -HUGE_VAL;
  const LatticeEdge* token = nullptr;  // on the best

  void add(const Paths& other) {
    if (token == nullptr || other.best > best) token = other.token;
    best = std::max(best, other.best);
    sum = log_sum(sum, other.sum);
  }
  [[nodiscard]] Paths then(const Paths& next) const {
    return {best + next.best, sum + next.sum, token != nullptr ? token : next.token};
  }
};

void check(const LatticeEdge& edge, std::uint32_t length, std::size_t token_count) {
  const auto fail = [&](const std::string& fault) {
    throw std::invalid_argument("the edge from " + std::to_string(edge.from) + " to " +
                                std::to_string(edge.to) + fault);
  };
  if (edge.from >= edge.to || edge.to > length)
    fail(" does not go forward within a lattice of length " + std::to_string(length));
  if (std::isnan(edge.log_weight) || edge.log_weight == HUGE_VAL)
    fail(" has a weight that is infinite or not a number");
  if (edge.token >= token_count && edge.token < empty_token)
    fail(" has the token id " + std::to_string(edge.token) + ", which is not one of the language's " +
         std::to_string(token_count));
}

/// By falling start, so that all that follows an edge comes before it.
std::vector<const LatticeEdge*> distinct_edges(const WeightedLattice& lattice) {
  std::vector<const LatticeEdge*> edges;
  for (const LatticeEdge& edge : lattice.edges) {
    if (edge.token != unknown_token) edges.push_back(&edge);
  }
  const auto place = [](const LatticeEdge* edge) { return std::tie(edge->from, edge->to, edge->token); };
  std::stable_sort(edges.begin(), edges.end(), [&](const auto* a, const auto* b) {
    return std::pair(place(a), a->log_weight) > std::pair(place(b), b->log_weight);
  });
  edges.erase(std::unique(edges.begin(), edges.end(),
                          [&](const auto* a, const auto* b) { return place(a) == place(b); }),
              edges.end());
  return edges;
}

using Onward = std::map<std::pair<std::uint32_t, TokenId>, Paths>;  // by end and token

std::map<std::uint32_t, Onward> without_empty_edges(const WeightedLattice& lattice, Meter& meter) {
  std::map<std::uint32_t, Onward> by_start;
  std::map<std::uint32_t, Paths> to_the_end;  // by empty edges alone
  for (const LatticeEdge* edge : distinct_edges(lattice)) {
    const bool empty = edge->token == empty_token;
    const Paths own{edge->log_weight, edge->log_weight, empty ? nullptr : edge};
    Onward& onward = by_start[edge->from];
    const std::size_t before = onward.size();
    const auto rest = to_the_end.find(edge->to);
    if (empty) {
      for (const auto& [key, paths] : by_start[edge->to]) onward[key].add(own.then(paths));
      if (edge->to == lattice.length) to_the_end[edge->from].add(own);
    } else {
      onward[{edge->to, edge->token}].add(own);
    }
    if (rest != to_the_end.end())
      (empty ? to_the_end[edge->from] : onward[{lattice.length, edge->token}]).add(own.then(rest->second));
    meter.hold_more((onward.size() - before) * 2 * sizeof(Onward::value_type));
    meter.tick(onward.size());
  }
  return by_start;
}

}  // namespace

void read_weighted(const WeightedLattice& lattice, std::size_t token_count, Input& input,
                   std::vector<std::string>& texts, Budget& budget) {
  for (const LatticeEdge& edge : lattice.edges) check(edge, lattice.length, token_count);
  const bool has_texts = std::any_of(lattice.edges.begin(), lattice.edges.end(),
                                     [](const LatticeEdge& edge) { return !edge.text.empty(); });
  Meter meter(budget);
  for (const auto& [from, onward] : without_empty_edges(lattice, meter)) {
    for (const auto& [key, paths] : onward) {
      budget.charge(sizeof(InputEdge) + 2 * sizeof(double) +
                    (has_texts ? sizeof(std::string) + paths.token->text.size() : 0));
      input.edges.push_back({key.second, from, key.first});
      input.log_weights.push_back(paths.best);
      input.log_sums.push_back(paths.sum);
      if (has_texts) texts.push_back(paths.token->text);
    }
  }
}

std::string_view edge_text(const Input& input, const std::vector<std::string>& texts, TokenId id,
                           std::uint32_t from) {
  if (texts.empty()) return {};
  const auto& edges = input.edges;
  auto edge =
      std::partition_point(edges.begin(), edges.end(), [&](const InputEdge& one) { return one.from < from; });
  while (edge != edges.end() && edge->from == from && edge->terminal != id) ++edge;
  return edge != edges.end() && edge->from == from ? std::string_view(texts[edge - edges.begin()]) : "";
}

}  // namespace adjoin::detail
