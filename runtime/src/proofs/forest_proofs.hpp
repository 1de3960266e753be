// A schema's results from the forest of all its deductions.
#pragma once

#include <adjoin/detail/forest.hpp>

#include "deducer.hpp"

namespace adjoin::detail {

class ForestProofs {
 public:
  ForestProofs(const GivenRows& input, Budget& budget);

  [[nodiscard]] bool accepted() const { return deducer_.size(SchemaData::goal) > 0; }
  [[nodiscard]] std::vector<Deduction> chart() const;
  // These are for an accepted input.
  Count count();
  double log_total();
  std::vector<Proof> best(std::size_t how_many);
  std::vector<ItemPosterior> posteriors();

 private:
  void store();
  [[nodiscard]] NodeId node_of(Deducer::Claim item) const { return first_nodes_[item.relation] + item.row; }
  [[nodiscard]] Deduction deduction(const Deducer::Use& use, std::size_t depth, bool with_items) const;
  [[nodiscard]] Proof proof_of(const std::vector<Edge>& derivation) const;

  Deducer deducer_;
  Meter meter_;
  std::vector<NodeId> first_nodes_;  // by relation
  StoredForest stored_;
  // A forest asks for these, but no edge here refers to them.
  NetworkIndex network_{Description()};
  Input input_;
  Forest forest_;
};

}  // namespace adjoin::detail
