// The trees that come from a value kernel or from the forest.
#include <exception>

#include "../forest/derivations.hpp"
#include "../forest/derived_tree.hpp"
#include "../input/language_data.hpp"
#include "../tree/same_tree.hpp"
#include "result_data.hpp"

namespace adjoin::detail {
namespace {

class ForestTrees final : public TreeSource {
 public:
  using TreeSource::TreeSource;

 private:
  /// Once it has thrown, it throws the same again.
  std::optional<Tree> next_of_forest() override {
    if (failure_) std::rethrow_exception(failure_);
    std::optional<Tree> tree;
    try {
      if (!next_by_values(tree)) data_->read_forest([&](Forest& forest) { tree = next_in(forest); });
    } catch (...) {
      failure_ = std::current_exception();
      throw;
    }
    return tree;
  }

  /// False once the forest has to take over, which has the same order.
  bool next_by_values(std::optional<Tree>& tree) try {
    if (given_by_values_ == 0 && !derivations_ &&
        is_weighted(*data_of(data_->language).description, data_->sentence->input))
      by_values_ = data_->ask_values(&Values::derivations);
    if (!by_values_) return false;
    const Allowance::Turn turn(data_->allowance);
    data_->allowance.budget.poll();
    if (const std::vector<Edge>* derivation = by_values_->next()) {
      tree = build_tree(data_->language, data_->sentence, *derivation, data_->allowance.budget);
      ++given_by_values_;
    }
    return true;
  } catch (const Undecided&) {
    by_values_.reset();
    // What a beam left has no known place in the forest's order.
    return given_by_values_ > 0 && data_->ask_values(&Values::is_pruned);
  }

  std::optional<Tree> next_in(Forest& forest) {
    if (!derivations_) {
      derivations_ = derivations_of(forest, *data_of(data_->language).description);
      if (data_->first.built) derivations_->next();
      for (; given_by_values_ > 0; --given_by_values_) derivations_->next();
      passed_chosen_ = !data_->first.chosen;
    }
    const std::vector<Edge>* derivation = derivations_->next();
    if (derivation == nullptr) return std::nullopt;
    Tree tree = build_tree(data_->language, data_->sentence, *derivation, forest.budget());
    if (passed_chosen_ || !is_same_tree(tree, data_->first_tree())) return tree;
    passed_chosen_ = true;
    return next_in(forest);
  }

  std::unique_ptr<Derivations> by_values_;
  std::unique_ptr<Derivations> derivations_;
  std::exception_ptr failure_;
  std::size_t given_by_values_ = 0;
  bool passed_chosen_ = false;  // Bison's tree has its place among the others too
};

}  // namespace

std::shared_ptr<TreeSource> make_forest_trees(std::shared_ptr<ResultData> result) {
  return std::make_shared<ForestTrees>(std::move(result));
}

}  // namespace adjoin::detail
