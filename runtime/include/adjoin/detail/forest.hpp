// The packed forest of one input: a hypergraph whose edges are stored, or worked out on demand.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include <adjoin/detail/evidence.hpp>
#include <adjoin/detail/meter.hpp>
#include <adjoin/detail/network_index.hpp>

namespace adjoin {
class Result;
}

namespace adjoin::detail {

/// One way to derive a node. Edges compare alike under every strategy.
///
/// | kind  | of a        | index      | left                | right           |
/// | ----- | ----------- | ---------- | ------------------- | --------------- |
/// | exit  | nonterminal | exit       | its state           |                 |
/// | wrap  | nonterminal | wrap       | the outer symbol    | the host        |
/// | word  | state       | transition | the state before it |                 |
/// | foot  | state       | transition | the state before it |                 |
/// | child | state       | transition | the state before it | the nonterminal |
///
/// An entry state is `no_node`. Only the forest of an island has `finished` edges, each the only edge of a
/// symbol whose subtrees are built. A word that is finished has such a node on its right.
struct Edge {
  enum class Kind : std::uint8_t { exit, wrap, word, foot, child, finished };
  Kind kind = Kind::exit;
  std::uint32_t index = 0;
  NodeId left = no_node;
  NodeId right = no_node;
  std::uint32_t token = 0;  // of a word: an index of the input's edges; of a rule with features: its graph
  friend auto operator<=>(const Edge&, const Edge&) = default;
};

struct StoredForest {
  std::vector<Node> nodes;                  // with features, several may have one symbol and span
  std::vector<std::uint32_t> bounds = {0};  // of each node's edges
  std::vector<Edge> edges;
  NodeId root = 0;
  /// In logarithms, by the `index` of a finished edge; empty if the grammar has no weights.
  std::vector<double> finished_weights;

  [[nodiscard]] std::size_t bytes() const { return bytes_of(nodes, bounds, edges, finished_weights); }
};

/// Works out the edges of a forest that is too large to store.
class EdgeFinder {
 public:
  virtual ~EdgeFinder() = default;
  [[nodiscard]] virtual NodeId root() const = 0;
  [[nodiscard]] virtual NodeId size() const = 0;
  [[nodiscard]] virtual Node node(NodeId id) const = 0;
  virtual void add_edges(NodeId id, std::vector<Edge>& edges) = 0;
};

/// Every node that the root leads to is part of a derivation, and the derivations are those of the
/// grammar as written. All that a constructor is given by reference must outlive the forest.
class Forest {
 public:
  Forest(const NetworkIndex& network, const Input& input, const StoredForest& stored, Budget& budget)
      : network_(network), input_(input), budget_(budget), meter_(budget), stored_(&stored) {}
  Forest(const NetworkIndex& network, const Input& input, std::unique_ptr<EdgeFinder> finder, Budget& budget)
      : network_(network), input_(input), budget_(budget), meter_(budget), finder_(std::move(finder)) {}

  /// From now on it is `other`.
  void replace_with(StoredForest other) {
    meter_.hold_more(other.bytes());
    own_ = std::make_unique<StoredForest>(std::move(other));
    stored_ = own_.get();
    finder_.reset();
  }

  [[nodiscard]] NodeId root() const { return stored_ != nullptr ? stored_->root : finder_->root(); }
  /// Ids are below this. Not all of them are reached from the root.
  [[nodiscard]] NodeId size() const {
    return stored_ != nullptr ? static_cast<NodeId>(stored_->nodes.size()) : finder_->size();
  }
  [[nodiscard]] Node node(NodeId id) const {
    return stored_ != nullptr ? stored_->nodes[id] : finder_->node(id);
  }
  /// Appends the edges of a node, of which there is at least one, in no particular order.
  void add_edges(NodeId id, std::vector<Edge>& edges) {
    if (stored_ == nullptr) return finder_->add_edges(id, edges);
    const std::uint32_t last = stored_->bounds[id + 1];
    for (std::uint32_t edge = stored_->bounds[id]; edge < last; ++edge) edges.push_back(stored_->edges[edge]);
    meter_.tick(last - stored_->bounds[id]);
  }
  /// Null if the edges are found on demand.
  [[nodiscard]] const StoredForest* stored() const { return stored_; }

  [[nodiscard]] double log_weight(const Edge& edge) const {
    if (edge.kind == Edge::Kind::exit) return network_.actions[network_.exits[edge.index].action].log_weight;
    if (edge.kind == Edge::Kind::word) return input_.log_weights.empty() ? 0 : input_.log_weights[edge.token];
    const bool weighs = edge.kind == Edge::Kind::finished && !stored_->finished_weights.empty();
    return weighs ? stored_->finished_weights[edge.index] : 0;
  }
  /// What it adds to a total.
  [[nodiscard]] double log_sum(const Edge& edge) const {
    return edge.kind == Edge::Kind::word && !input_.log_sums.empty() ? input_.log_sums[edge.token]
                                                                     : log_weight(edge);
  }
  [[nodiscard]] const NetworkIndex& network() const { return network_; }
  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  const NetworkIndex& network_;
  const Input& input_;
  Budget& budget_;
  Meter meter_;
  // It has one of these two.
  const StoredForest* stored_ = nullptr;
  std::unique_ptr<EdgeFinder> finder_;
  std::unique_ptr<StoredForest> own_;
};

/// Runs `work` on the forest of an accepted input, within the limits of its parse.
void with_forest(const Result& result, const std::function<void(Forest&)>& work);

/// For evidence that no correct schema gives.
[[noreturn]] inline void throw_faulty_schema() {
  throw GrammarError(
      "the schema accepts this input, but it has no derivation: either the schema is unsound, or its `show` "
      "statements leave out a span");
}

}  // namespace adjoin::detail
