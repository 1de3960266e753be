// Expected counts on a forest
// ---------------------------
// If derivations are drawn by weight, a node takes each of its edges with the probability of that edge's
// total over its own. So the expected number of visits flows down from the root, which has one:
//
//     visits(child) = the sum over the edges that hold it, of visits(parent) * total(edge) / total(parent)
//
// All these numbers are near 1, so nothing underflows that matters. Within a cycle the equations are solved
// together.
#include <cmath>
#include <stdexcept>
#include <unordered_map>

#include "measures.hpp"

namespace adjoin::detail {
namespace {

class Outside {
 public:
  explicit Outside(Forest& forest)
      : forest_(forest), meter_(forest.budget()), totals_(log_totals(forest, true)) {
    if (!std::isfinite(totals_.logs[forest.root()]))
      throw std::domain_error(std::string("there are no posteriors: the total weight is ") +
                              (totals_.logs[forest.root()] < 0 ? "0" : "infinite"));
    meter_.hold(2 * bytes_of(totals_.logs) + bytes_of(totals_.order, totals_.cycles));
    visits_.resize(forest.size());
    visits_[forest.root()] = 1;
  }

  void run(const VisitExpected& visit) {
    for (std::size_t end = totals_.order.size(); end > 0;) {
      const bool cyclic = !totals_.cycles.empty() && totals_.cycles.back().second == end;
      const std::size_t first = cyclic ? totals_.cycles.back().first : end - 1;
      const std::span<const NodeId> members = std::span(totals_.order).subspan(first, end - first);
      if (cyclic) totals_.cycles.pop_back();
      const std::vector<double> own = cyclic ? solve_cycle(members) : std::vector{visits_[members[0]]};
      for (std::size_t i = 0; i < members.size(); ++i) {
        if (own[i] > 0) hand_down(members[i], own[i], visit);
      }
      end = first;
    }
  }

 private:
  template <class Visit>
  void for_each_share(NodeId node, const Visit& visit) {
    if (!std::isfinite(totals_.logs[node])) return;
    edges_.clear();
    forest_.add_edges(node, edges_);
    for (const Edge& edge : edges_) {
      const double total = totals_.of(forest_, edge);
      if (std::isfinite(total)) visit(edge, std::exp(total - totals_.logs[node]));
    }
  }

  void hand_down(NodeId node, double visits, const VisitExpected& visit) {
    for_each_share(node, [&](const Edge& edge, double share) {
      visit(node, edge, visits * share);
      for (const NodeId child : {edge.left, edge.right}) {
        if (child != no_node) visits_[child] += visits * share;
      }
    });
  }

  std::vector<double> solve_cycle(std::span<const NodeId> members) {
    const std::size_t size = members.size();
    Meter meter(forest_.budget());
    meter.hold(size * (size + 1) * sizeof(double));
    std::unordered_map<NodeId, std::size_t> rows;
    for (const NodeId node : members) rows.emplace(node, rows.size());
    std::vector<double> matrix(size * (size + 1));
    for (std::size_t column = 0; column < size; ++column) {
      matrix[column * (size + 1) + column] += 1;
      matrix[column * (size + 1) + size] = visits_[members[column]];
      for_each_share(members[column], [&](const Edge& edge, double share) {
        for (const NodeId child : {edge.left, edge.right}) {
          if (const auto row = rows.find(child); row != rows.end())
            matrix[row->second * (size + 1) + column] -= share;
        }
      });
    }
    if (!solve_linear(matrix, size, meter))
      throw std::domain_error("there are no posteriors: a cycle is taken infinitely often on average");
    std::vector<double> visits;
    for (std::size_t row = 0; row < size; ++row) visits.push_back(matrix[row * (size + 1) + size]);
    return visits;
  }

  Forest& forest_;
  Meter meter_;
  Totals totals_;
  std::vector<double> visits_;
  std::vector<Edge> edges_;
};

}  // namespace

void visit_expected_edges(Forest& forest, const VisitExpected& visit) { Outside(forest).run(visit); }

}  // namespace adjoin::detail
