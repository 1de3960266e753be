// Derivations as deviations from the best one
// -------------------------------------------
// Each node has a best edge, chosen so that following best edges ends. Any other edge loses some
// weight against it, whatever stands around the node. A derivation is then the list of the places, in
// preorder, at which it takes another edge, and its weight is the best weight less their losses.
// A list has as successors the same list with its last edge one rank worse, and the list with one more
// deviation further on. No successor is heavier, and each list has one predecessor, so a priority
// queue yields each derivation once, heaviest first, cycles or not.
//
// Without weights, best edges serve only to get out of cycles. A cycle stays within one yield, so
// the search for them does too, and the first derivation does not cost the whole forest.
#include <adjoin/detail/forest_walk.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <stdexcept>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "derivations.hpp"

namespace adjoin::detail {
namespace {

constexpr std::uint32_t none = ~std::uint32_t{0};

class BestEdges {
 public:
  BestEdges(Forest& forest, bool weighted)
      : forest_(forest),
        weighted_(weighted),
        meter_(forest.budget()),
        walk_(forest, [this](NodeId node, std::span<Edge> edges) { prepare(node, edges); }) {
    meter_.hold(forest.size() * (sizeof(double) + sizeof(std::uint32_t)));
    scores_.resize(forest.size());
    best_.assign(forest.size(), none);
  }

  /// Its index among the node's sorted edges.
  std::uint32_t best_edge(NodeId node) {
    walk_.run(node, [&](const Component& component) {
      settle(component);
      return true;
    });
    return best_[node];
  }

  /// For an edge of a node whose best edge has been asked for.
  [[nodiscard]] double loss(NodeId node, const Edge& edge) const {
    return weighted_ && score(edge) < scores_[node] ? scores_[node] - score(edge) : 0;
  }

 private:
  void prepare(NodeId node, std::span<Edge> edges) const {
    std::sort(edges.begin(), edges.end());
    if (weighted_) return;
    const std::uint32_t yield = forest_.node(node).yield();
    for (Edge& edge : edges) {
      for (NodeId* child : {&edge.left, &edge.right}) {
        if (*child != no_node && forest_.node(*child).yield() < yield) *child = no_node;
      }
    }
  }

  [[nodiscard]] bool known(NodeId node) const { return node == no_node || best_[node] != none; }
  [[nodiscard]] double score(NodeId node) const { return node == no_node ? 0 : scores_[node]; }
  [[nodiscard]] double score(const Edge& edge) const {
    return forest_.log_weight(edge) + score(edge.left) + score(edge.right);
  }

  bool improve(NodeId node, std::span<const Edge> edges, bool cyclic) {
    bool improved = false;
    for (std::uint32_t index = 0; index < edges.size(); ++index) {
      const Edge& edge = edges[index];
      if (!known(edge.left) || !known(edge.right)) continue;
      const double candidate = score(edge);
      const double margin = cyclic ? cycle_margin(candidate) : 0;
      if (known(node) && !(candidate - margin > scores_[node])) continue;
      scores_[node] = candidate;
      best_[node] = index;
      improved = true;
    }
    meter_.tick(edges.size());
    return improved;
  }

  /// Bellman and Ford's rounds: without a gaining cycle, one for each member is enough.
  void settle(const Component& component) {
    for (std::size_t round = 0;; ++round) {
      bool improved = false;
      for (auto member = component.members.rbegin(); member != component.members.rend(); ++member) {
        improved |= improve(member->node, component.edges(*member), component.cyclic);
      }
      if (!component.cyclic || !improved) break;
      if (round == component.members.size()) {
        throw std::domain_error("there is no best tree: a cycle of rules has a weight above 1");
      }
    }
    for (const auto& member : component.members) {
      if (!known(member.node)) throw_faulty_schema();
    }
  }

  Forest& forest_;
  bool weighted_;
  Meter meter_;
  ForestWalk walk_;
  std::vector<double> scores_;
  std::vector<std::uint32_t> best_;
};

class RankedForest final : public RankedEdges {
 public:
  RankedForest(Forest& forest, bool weighted)
      : forest_(forest), best_(forest, weighted), meter_(forest.budget()) {}

  [[nodiscard]] NodeId root() const override { return forest_.root(); }

  /// The first derivation alone is built without keeping the options of its nodes.
  std::optional<Option> option(NodeId node, std::uint32_t rank) override {
    if (rank == 0 && options_.empty()) {
      const std::uint32_t best = best_.best_edge(node);
      return Option{sorted_edges(node)[best]};
    }
    const std::vector<Option>& ranked = options(node);
    return rank < ranked.size() ? std::optional(ranked[rank]) : std::nullopt;
  }

 private:
  const std::vector<Edge>& sorted_edges(NodeId node) {
    edges_.clear();
    forest_.add_edges(node, edges_);
    std::sort(edges_.begin(), edges_.end());
    return edges_;
  }

  const std::vector<Option>& options(NodeId node) {
    const auto [found, added] = options_.try_emplace(node);
    auto& ranked = found->second;
    if (!added) return ranked;
    const auto best = static_cast<std::ptrdiff_t>(best_.best_edge(node));
    for (const Edge& edge : sorted_edges(node)) ranked.push_back({edge, best_.loss(node, edge)});
    std::rotate(ranked.begin(), ranked.begin() + best, ranked.begin() + best + 1);
    std::stable_sort(ranked.begin() + 1, ranked.end(),
                     [](const Option& a, const Option& b) { return a.loss < b.loss; });
    meter_.hold_more(bytes_of(ranked) + 2 * sizeof(*found));
    return ranked;
  }

  Forest& forest_;
  BestEdges best_;
  Meter meter_;
  std::vector<Edge> edges_;
  std::unordered_map<NodeId, std::vector<Option>> options_;
};

class Ranking final : public Derivations {
 public:
  Ranking(std::unique_ptr<RankedEdges> edges, Budget& budget) : edges_(std::move(edges)), meter_(budget) {}

  const std::vector<Edge>* next() override {
    if (!derivation_.empty()) {
      add_successors();
      if (!take_next()) return nullptr;
    }
    derive();
    return &derivation_;
  }

 private:
  /// The last of a list. Ties in loss go to the lower sum of ranks, of which each has finitely many.
  struct Deviation {
    double loss = 0;
    std::uint64_t ranks = 0;
    std::uint64_t serial = 0;
    std::uint32_t before = none;  // the rest of the list, in `taken_`
    std::uint32_t position = 0;
    std::uint32_t rank = 0;
    NodeId node = no_node;

    friend bool operator>(const Deviation& a, const Deviation& b) {
      return std::tie(a.loss, a.ranks, a.serial) > std::tie(b.loss, b.ranks, b.serial);
    }
  };

  [[nodiscard]] std::uint32_t last_taken() const { return static_cast<std::uint32_t>(taken_.size()) - 1; }

  [[nodiscard]] Deviation list(std::uint32_t last) const { return last == none ? Deviation{} : taken_[last]; }

  /// A deviation waits with a bound on its loss, and goes back into the queue if the loss is more.
  bool take_next() {
    while (!queue_.empty()) {
      Deviation next = queue_.top();
      queue_.pop();
      const std::optional<RankedEdges::Option> option = edges_->option(next.node, next.rank);
      if (!option) continue;
      const double bound = std::exchange(next.loss, list(next.before).loss + option->loss);
      if (!(next.loss > bound)) {
        taken_.push_back(next);
        return true;
      }
      queue_.push(next);
    }
    return false;
  }

  void derive() {
    std::vector<const Deviation*> ahead;
    for (std::uint32_t at = last_taken(); at != none; at = taken_[at].before) ahead.push_back(&taken_[at]);
    derivation_.clear();
    nodes_.clear();
    finish_derivation(edges_->root(), derivation_, [&](NodeId node) {
      std::uint32_t rank = 0;
      if (!ahead.empty() && ahead.back()->position == nodes_.size()) {
        rank = ahead.back()->rank;
        ahead.pop_back();
      }
      nodes_.push_back(node);
      account();
      return edges_->option(node, rank)->edge;
    });
  }

  void account() {
    meter_.tick();
    meter_.hold(bytes_of(derivation_, nodes_, taken_) + queue_.size() * sizeof(Deviation));
  }

  void offer(std::uint32_t before, std::uint32_t position, std::uint32_t rank) {
    const std::optional<double> loss = edges_->least_loss(nodes_[position], rank);
    if (!loss) return;
    const Deviation base = list(before);
    queue_.push({base.loss + *loss, base.ranks + rank, ++serial_, before, position, rank, nodes_[position]});
    account();
  }

  void add_successors() {
    std::uint32_t position = 0;
    if (!taken_.empty()) {
      const Deviation& last = taken_.back();
      offer(last.before, last.position, last.rank + 1);
      position = last.position + 1;
    }
    for (; position < nodes_.size(); ++position) offer(last_taken(), position, 1);
  }

  std::unique_ptr<RankedEdges> edges_;
  Meter meter_;
  std::vector<Edge> derivation_;
  std::vector<NodeId> nodes_;  // of the derivation's edges
  std::vector<Deviation> taken_;
  std::priority_queue<Deviation, std::vector<Deviation>, std::greater<>> queue_;
  std::uint64_t serial_ = 0;
};

}  // namespace

std::unique_ptr<Derivations> derivations_by_rank(Forest& forest, bool weighted) {
  return derivations_by_rank(std::make_unique<RankedForest>(forest, weighted), forest.budget());
}

std::unique_ptr<Derivations> derivations_by_rank(std::unique_ptr<RankedEdges> edges, Budget& budget) {
  return std::make_unique<Ranking>(std::move(edges), budget);
}

}  // namespace adjoin::detail
