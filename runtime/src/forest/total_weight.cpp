// The total weight of a forest, in log space.
//
// Cycles
// ------
// The nodes of a cyclic component satisfy x = f(x), where f has degree two at most and no negative
// coefficient. The sum over all derivations is the least solution, if there is one. Newton's method
// from 0 rises to it, in one step if f is linear. Below that solution, I - f' has positive pivots; so
// a pivot that is not positive shows that the sum diverges. Each unknown is first divided by a lower
// bound on itself, which keeps the system in the range of a double whatever the input's length.
#include <adjoin/detail/forest_walk.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

#include "../support/log_sum.hpp"
#include "measures.hpp"

namespace adjoin::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::size_t constant = ~std::size_t{0};

/// Endless derivations of weight 0 weigh 0.
double log_product(double a, double b) { return a == -infinity || b == -infinity ? -infinity : a + b; }

/// `coefficient` times two unknowns, either of which may be `constant`, is a term of `head`.
struct Term {
  std::size_t head = 0;
  double coefficient = 0;
  std::size_t left = constant;
  std::size_t right = constant;
};

/// The least solution, or nothing if there is none.
std::vector<double> solve(const std::vector<Term>& terms, std::size_t size, Budget& budget) {
  constexpr int most_steps = 200;  // each gains a bit at least
  constexpr double tolerance = 1e-14;
  const std::size_t width = size + 1;
  Meter meter(budget);
  meter.hold(size * width * sizeof(double));
  std::vector<double> x(size);
  std::vector<double> matrix;
  for (int step = 0; step < most_steps; ++step) {
    matrix.assign(size * width, 0);
    for (const Term& term : terms) {
      const double left = term.left == constant ? 1 : x[term.left];
      const double right = term.right == constant ? 1 : x[term.right];
      double* const row = &matrix[term.head * width];
      row[size] += term.coefficient * left * right;
      if (term.left != constant) row[term.left] -= term.coefficient * right;
      if (term.right != constant) row[term.right] -= term.coefficient * left;
    }
    bool solved = true;
    for (std::size_t row = 0; row < size; ++row) {
      matrix[row * width + row] += 1;
      solved &= (matrix[row * width + size] -= x[row]) <= tolerance * x[row];
    }
    if (solved) break;
    if (!solve_linear(matrix, size, meter)) return {};
    for (std::size_t row = 0; row < size; ++row) x[row] += matrix[row * width + size];
  }
  return x;
}

class Summer {
 public:
  explicit Summer(Forest& forest) : forest_(forest), meter_(forest.budget()) {
    meter_.hold(forest.size() * sizeof(double));
    found_.logs.assign(forest.size(), -infinity);
  }

  Totals run(bool with_order) {
    ForestWalk walk(forest_, [&](NodeId, std::span<Edge> edges) {
      std::sort(edges.begin(), edges.end());  // so that every strategy rounds alike
      for (Edge& edge : edges) {
        if (forest_.log_weight(edge) == -infinity) edge.left = no_node;
      }
    });
    walk.run(forest_.root(), [&](const Component& component) {
      if (with_order) note_order(component);
      if (component.cyclic) {
        sum_cycle(component);
      } else {
        found_.logs[component.members.front().node] = sum(component.edges(component.members.front()));
      }
      return true;
    });
    return std::move(found_);
  }

 private:
  void note_order(const Component& component) {
    const std::size_t first = found_.order.size();
    for (const auto& member : component.members) found_.order.push_back(member.node);
    if (component.cyclic) found_.cycles.emplace_back(first, found_.order.size());
    meter_.hold(bytes_of(found_.logs, found_.order, found_.cycles));
  }

  [[nodiscard]] double total(const Edge& edge) const { return found_.of(forest_, edge); }
  [[nodiscard]] double sum(std::span<const Edge> edges) const {
    double result = -infinity;
    for (const Edge& edge : edges) result = log_sum(result, total(edge));
    return result;
  }

  /// Gives each member that has a derivation of some weight a lower bound on its total.
  void bound_from_below(const Component& component) {
    for (bool more = true; more;) {
      more = false;
      for (auto member = component.members.rbegin(); member != component.members.rend(); ++member) {
        if (found_.logs[member->node] != -infinity) continue;
        found_.logs[member->node] = sum(component.edges(*member));
        more |= found_.logs[member->node] != -infinity;
        meter_.tick();
      }
    }
  }

  void sum_cycle(const Component& component) {
    bound_from_below(component);
    std::unordered_map<NodeId, std::size_t> unknowns;
    for (const auto& member : component.members) {
      if (found_.logs[member.node] != -infinity) unknowns.emplace(member.node, unknowns.size());
    }
    const auto unknown = [&](NodeId node) { return unknowns.contains(node) ? unknowns[node] : constant; };
    std::vector<Term> terms;
    bool finite = true;
    for (const auto& member : component.members) {
      for (const Edge& edge : component.edges(member)) {
        const double weight = total(edge);
        if (weight == -infinity) continue;
        finite &= weight != infinity;
        terms.push_back({unknown(member.node), std::exp(weight - found_.logs[member.node]),
                         unknown(edge.left), unknown(edge.right)});
      }
    }
    const auto factors = finite ? solve(terms, unknowns.size(), forest_.budget()) : std::vector<double>{};
    for (const auto& [node, index] : unknowns) {
      found_.logs[node] = factors.empty() ? infinity : found_.logs[node] + std::log(factors[index]);
    }
  }

  Forest& forest_;
  Meter meter_;
  Totals found_;
};

}  // namespace

bool solve_linear(std::vector<double>& matrix, std::size_t size, Meter& meter) {
  constexpr double least_pivot = 1e-13;  // rounding must not make a cycle of weight 1 converge
  const std::size_t width = size + 1;
  for (std::size_t column = 0; column < size; ++column) {
    double* const pivot_row = &matrix[column * width];
    const double pivot = pivot_row[column];
    if (!(pivot > least_pivot)) return false;
    for (std::size_t k = column; k < width; ++k) pivot_row[k] /= pivot;
    for (std::size_t row = 0; row < size; ++row) {
      const double factor = matrix[row * width + column];
      if (row == column || factor == 0) continue;
      for (std::size_t k = column; k < width; ++k) matrix[row * width + k] -= factor * pivot_row[k];
      meter.tick(width - column);
    }
  }
  return true;
}

double Totals::of(const Forest& forest, const Edge& edge) const {
  const auto total = [&](NodeId node) { return node == no_node ? 0 : logs[node]; };
  return log_product(forest.log_sum(edge), log_product(total(edge.left), total(edge.right)));
}

Totals log_totals(Forest& forest, bool with_order) { return Summer(forest).run(with_order); }

double log_total_weight(Forest& forest) { return log_totals(forest, false).logs[forest.root()]; }

}  // namespace adjoin::detail
