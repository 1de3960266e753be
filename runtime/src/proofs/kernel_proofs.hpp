// A schema's results from its value kernel. Where a function gives nothing, the forest has the answer.
#pragma once

#include "../values/ranked_steps.hpp"
#include "schema_data.hpp"

namespace adjoin::detail {

/// It keeps its memory from one input to the next.
class KernelProofs {
 public:
  explicit KernelProofs(const SchemaData& schema);

  /// The budget must last until `finish`.
  void start(const GivenRows& input, Budget& budget);
  void finish() { sheet_.leave_budget(); }

  std::optional<bool> accepted();
  std::optional<std::uint64_t> count();
  std::optional<double> log_total();
  std::optional<std::vector<Proof>> best(std::size_t how_many);
  std::optional<std::vector<ItemPosterior>> posteriors();

 private:
  void add_givens(u32 relation, const GivenRows::Rows& rows);
  bool has_best();
  std::optional<double> fill_sums(bool all);
  [[nodiscard]] DeductionTables::Origin origin(const Node& item) const { return origins_[item.symbol]; }
  Tuple values_of(const Node& item);
  [[nodiscard]] std::string weighted_row(u32 weight) const;
  double add_candidates(const Node& item, double floor, std::vector<Candidate>& found) const;
  Proof proof_of(const RankedSteps& items, const std::vector<Edge>& derivation);
  template <class Visit>
  void for_each_item(u32 name, const Visit& visit) const;

  const SchemaData& schema_;
  const ValuePlan& plan_;
  std::vector<DeductionTables::Origin> origins_;  // by name
  bool tiles_ = true;                             // as for `fill_with_sums`
  bool has_zero_weight_ = false;

  Budget* budget_ = nullptr;
  u32 length_ = 0;
  std::vector<Given> givens_;
  Sheet sheet_;
  bool holds_best_ = false;
  std::vector<u32> tuple_;
};

}  // namespace adjoin::detail
