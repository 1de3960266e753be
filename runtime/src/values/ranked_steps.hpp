// The edges of a forest that is never built: they are read off the best values, best first, as they are asked
// for.
#pragma once

#include <deque>
#include <map>

#include "../forest/values.hpp"
#include "proof_reader.hpp"

namespace adjoin::detail {

/// One way to derive an item, as an edge whose children are items still.
struct Candidate {
  Edge::Kind kind = Edge::Kind::exit;
  u32 index = 0;
  Node left = no_item;
  Node right = no_item;
  u32 token = 0;
  double weight = 0;  // a logarithm, as the score is
  double score = 0;
  bool loops = false;
};

class RankedSteps final : public RankedEdges {
 public:
  /// Appends the candidates of an item whose scores are at least `floor`, and returns the best score of the
  /// others.
  using Source = std::function<double(const Node& item, double floor, std::vector<Candidate>& found)>;

  RankedSteps(const Sheet& sheet, const Node& root, Source source, Budget& budget);

  /// May throw Undecided.
  std::optional<Option> option(NodeId node, u32 rank) override;
  std::optional<double> least_loss(NodeId node, u32 rank) override;
  [[nodiscard]] NodeId root() const override { return 0; }
  [[nodiscard]] const Node& item(NodeId node) const { return known_[node].item; }

 private:
  struct Known {
    Node item;
    double score = 0;
    bool entered = false;
    bool is_undecided = false;  // then its score is the highest that the forest may give it
    std::vector<Option> options;
    /// The next few by falling score, from the back. All others score less than `ceiling`.
    std::vector<Candidate> waiting;
    double ceiling = 0;
    double best_unfetched = 0;  // or more
  };

  NodeId intern(const Node& item);
  double exact_score(const Node& item);
  void choose_best(Known& known);
  void add_options(Known& known, std::span<const Candidate> equals);
  void fetch(Known& known);
  void refine(std::vector<Candidate>& equals);
  [[nodiscard]] bool is_on_cycle(const Node& item) const;

  ProofReader reader_;
  const ValuePlan& plan_;
  Source source_;
  Meter meter_;
  bool cyclic_;
  std::size_t depth_ = 0;
  std::deque<Known> known_;
  std::map<Node, NodeId> ids_;
  std::vector<Candidate> found_;
};

}  // namespace adjoin::detail
