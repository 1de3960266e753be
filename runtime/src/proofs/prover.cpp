// Each result comes from the value kernel if the schema has one and it can tell, and else from the forest.
#include <stdexcept>

#include "../support/allowance.hpp"
#include "forest_proofs.hpp"
#include "kernel_proofs.hpp"

namespace adjoin {
namespace detail {

class ProofSearch {
 public:
  ProofSearch(const std::shared_ptr<const SchemaData>& schema, Limits limits) : limits_(std::move(limits)) {
    if (schema->plan) kernel_.emplace(*schema);
    input_.schema = schema;
    assume({schema, 0, std::vector<GivenRows::Rows>(schema->relations.size())});
  }

  void assume(const GivenRows& input) {
    if (input.schema != input_.schema) throw std::invalid_argument("this input is for another schema");
    forest_.reset();
    if (kernel_) kernel_->finish();
    allowance_ = Allowance(limits_);
    input_ = input;
    if (kernel_) kernel_->start(input_, allowance_.budget);
  }

  /// `by_forest` is asked only of an accepted input.
  template <class Answer, class ByKernel, class ByForest>
  Answer ask(Answer if_rejected, const ByKernel& by_kernel, const ByForest& by_forest) {
    const Allowance::Turn turn(allowance_);
    if (kernel_) {
      if (auto answer = by_kernel(*kernel_)) return std::move(*answer);
      if (kernel_->accepted() == false) return if_rejected;
    }
    return forest().accepted() ? by_forest(forest()) : if_rejected;
  }

  std::vector<Deduction> chart() {
    const Allowance::Turn turn(allowance_);
    return forest().chart();
  }

 private:
  ForestProofs& forest() { return forest_ ? *forest_ : forest_.emplace(input_, allowance_.budget); }

  Limits limits_;
  GivenRows input_;
  Allowance allowance_;
  std::optional<KernelProofs> kernel_;
  std::optional<ForestProofs> forest_;
};

}  // namespace detail

using detail::ForestProofs;
using detail::KernelProofs;

Prover::Prover(const Schema& schema, Limits limits)
    : search_(std::make_unique<detail::ProofSearch>(schema.data_, std::move(limits))) {}
Prover::Prover(Prover&&) noexcept = default;
Prover& Prover::operator=(Prover&&) noexcept = default;
Prover::~Prover() = default;

void Prover::assume(const Hypotheses& input) { search_->assume(*input.rows_); }

bool Prover::accepted() {
  return search_->ask(
      false, [](KernelProofs& kernel) { return kernel.accepted(); }, [](ForestProofs&) { return true; });
}

Count Prover::count() {
  return search_->ask(
      Count(), [](KernelProofs& kernel) { return kernel.count(); },
      [](ForestProofs& forest) { return forest.count(); });
}

double Prover::log_total_weight() {
  return search_->ask(
      detail::log_zero, [](KernelProofs& kernel) { return kernel.log_total(); },
      [](ForestProofs& forest) { return forest.log_total(); });
}

std::vector<Proof> Prover::best(std::size_t how_many) {
  return search_->ask(
      std::vector<Proof>(), [&](KernelProofs& kernel) { return kernel.best(how_many); },
      [&](ForestProofs& forest) { return forest.best(how_many); });
}

std::vector<ItemPosterior> Prover::posteriors() {
  auto all = search_->ask(
      std::vector<ItemPosterior>(), [](KernelProofs& kernel) { return kernel.posteriors(); },
      [](ForestProofs& forest) { return forest.posteriors(); });
  std::sort(all.begin(), all.end(),
            [](const ItemPosterior& a, const ItemPosterior& b) { return a.item < b.item; });
  return all;
}

std::vector<Deduction> Prover::chart() { return search_->chart(); }

}  // namespace adjoin
