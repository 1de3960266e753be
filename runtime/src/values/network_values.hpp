// The values of a grammar: those of templates/schemata/inside.schema, read as edges of the network.
#pragma once

#include "ranked_steps.hpp"

namespace adjoin::detail {

/// It keeps its memory from one input to the next.
class NetworkValues final : public Values {
 public:
  /// Both must outlive it.
  NetworkValues(const ValuePlan& plan, const Description& description);

  /// The input must be spelled out. It and the budget must last until `finish`.
  void start(const Input& input, Budget& budget, std::optional<double> beam);
  void finish();
  /// Runs a pass, and tells whether that found a derivation.
  bool derives(Pass pass);
  /// What was asked for first, of the last input of which anything was.
  [[nodiscard]] Pass usual_pass() const { return usual_pass_; }

  std::unique_ptr<Derivations> derivations() override;
  bool is_pruned() override { return beam_ && has_best() && best_.was_pruned(); }
  std::optional<double> log_total() override;
  std::optional<std::uint64_t> count() override;
  std::optional<std::vector<double>> expected_counts() override;
  bool visit_posteriors(const VisitSpan& visit) override;

 private:
  enum class Sums : u8 { nothing, total, all_inside, outside, failure };

  void note_request(Pass pass);
  [[nodiscard]] std::vector<Given> givens(const std::vector<double>& values, double otherwise) const;
  bool has_best();
  bool fill_sums(bool all);
  bool has_outside();
  double add_candidates(const Node& item, double floor, std::vector<Candidate>& found) const;
  double add_words(Candidate one, double floor, std::vector<Candidate>& found) const;

  const ValuePlan& plan_;
  const Description& description_;
  std::vector<double> weights_{1};
  std::vector<double> log_weights_{0};
  bool has_zero_weight_ = false;
  std::vector<Edge::Kind> kinds_;  // by rule of the schema
  std::vector<u32> symbols_;       // by name
  Pass usual_pass_ = Pass::best;

  const Input* input_ = nullptr;
  Budget* budget_ = nullptr;
  std::optional<double> beam_;
  bool was_asked_ = false;
  Sheet best_;
  Sheet sums_;
  std::optional<bool> has_best_;
  Sums sums_hold_ = Sums::nothing;
  std::optional<double> log_total_;
};

}  // namespace adjoin::detail
