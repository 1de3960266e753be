#include <adjoin/result.hpp>

#include <algorithm>
#include <cmath>
#include <exception>
#include <limits>
#include <stdexcept>

#include "../errors/error.hpp"
#include "../forest/derivations.hpp"
#include "../forest/derived_tree.hpp"
#include "../forest/measures.hpp"
#include "../forest/preferred.hpp"
#include "../tree/same_tree.hpp"
#include "../tree/tree_data.hpp"
#include "result_data.hpp"

namespace adjoin {
namespace detail {

void ResultData::clear() {
  findings.clear();
  has_chosen = false;
  sentence.reset();
  first.reset(nullptr);
  if (tree) tree->sentence.reset();
  count.reset();
  log_total_weight.reset();
  error.reset();
  errors.clear();
  has_dropped = false;
}

void ResultData::check_has_trees() const {
  if (!language.has_trees()) throw std::logic_error("an automaton has no grammar, and so no counts or trees");
}

ResultData& data_of(const Result& result) { return *result.data_; }

void with_forest(const Result& result, const std::function<void(Forest&)>& work) {
  ResultData& data = data_of(result);
  data.check_has_trees();
  if (!data.accepted) throw std::logic_error("a rejected input has no forest");
  if (data.has_dropped) throw std::logic_error("an input whose nodes were dropped has no forest");
  const Allowance::Turn turn(data.allowance);
  data.allowance.budget.poll();
  Forest& forest = data.findings.forest();
  if (const Description& description = *data_of(data.language).description;
      description.is_ordered() && !data.has_chosen) {
    keep_preferred(forest, description);
    data.has_chosen = true;
  }
  work(forest);
}

namespace {

Natural count_of_islands(ResultData& data) {
  const Allowance::Turn turn(data.allowance);
  if (data.first.has_islands()) data.allowance.budget.poll();
  return data.first.count(data_of(data.language).network, data.sentence->input, data.allowance.budget);
}

Tree first_tree_of(ResultData& data) {
  const Allowance::Turn turn(data.allowance);
  if (data.first.has_islands()) data.allowance.budget.poll();
  return {data.tree, data.tree->root()};
}

double log_total_of_islands(ResultData& data) {
  if (!data.language.has_weights()) return log_of(count_of_islands(data));
  const Allowance::Turn turn(data.allowance);
  return first_tree_of(data).log_weight() +
         data.first.log_surplus(data_of(data.language).network, data.sentence->input, data.allowance.budget);
}

}  // namespace

class TreeSource {
 public:
  explicit TreeSource(std::shared_ptr<ResultData> data) : data_(std::move(data)) {}

  /// Once it has thrown, it throws the same again.
  std::optional<Tree> next() {
    if (failure_) std::rethrow_exception(failure_);
    if (!data_->errors.empty() || data_->has_dropped)
      return std::exchange(gave_first_, true) ? std::nullopt : std::optional(first_tree_of(*data_));
    const FirstTree& first = data_->first;
    if ((first.built || first.chosen) && !std::exchange(gave_first_, true)) return first_tree_of(*data_);
    if (first.built && !first.has_islands()) return std::nullopt;
    std::optional<Tree> tree;
    try {
      if (!next_by_values(tree)) with_forest(Result(data_), [&](Forest& forest) { tree = next_in(forest); });
    } catch (...) {
      failure_ = std::current_exception();
      throw;
    }
    return tree;
  }

 private:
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
    if (passed_chosen_ || !is_same_tree(tree, first_tree_of(*data_))) return tree;
    passed_chosen_ = true;
    return next_in(forest);
  }

  std::shared_ptr<ResultData> data_;
  std::unique_ptr<Derivations> by_values_;
  std::unique_ptr<Derivations> derivations_;
  std::exception_ptr failure_;
  std::size_t given_by_values_ = 0;
  bool gave_first_ = false;
  bool passed_chosen_ = false;  // Bison's tree has its place among the others too
};

}  // namespace detail

Trees::Iterator::Iterator(std::shared_ptr<detail::TreeSource> source) : source_(std::move(source)) {
  ++*this;
}

Trees::Iterator& Trees::Iterator::operator++() {
  tree_ = source_ ? source_->next() : std::nullopt;
  if (!tree_) source_.reset();
  return *this;
}

Trees::Iterator Trees::Iterator::operator++(int) {
  Iterator before = *this;
  ++*this;
  return before;
}

Trees::Iterator Trees::begin() const {
  data_->check_has_trees();
  return data_->accepted || !data_->errors.empty() ? Iterator(std::make_shared<detail::TreeSource>(data_))
                                                   : Iterator();
}

const Language& Result::language() const { return data_->language; }

bool Result::accepted() const { return data_->accepted; }

Error Result::error() const {
  if (accepted()) throw std::logic_error("an accepted input has no error");
  if (data_->error) return *data_->error;
  const detail::Allowance::Turn turn(data_->allowance);
  // Only the skeleton's acceptance leaves a rejected input with findings.
  if (data_->findings.recorded())
    return data_->error.emplace(
        detail::find_clash(data_->language, *data_->sentence, data_->findings.forest()));
  return data_->error.emplace(detail::find_error(data_->language, *data_->sentence, data_->allowance.budget));
}

std::vector<Error> Result::errors() const {
  if (accepted() || !data_->errors.empty()) return data_->errors;
  return {error()};
}

Count Result::count() const {
  data_->check_has_trees();
  if (data_->first.built && !data_->count)
    data_->count = Count::from_digits(detail::count_of_islands(*data_));
  if (!data_->count) data_->count = data_->ask_values(&detail::Values::count);
  if (accepted() && !data_->count) {
    detail::with_forest(*this, [&](detail::Forest& forest) { data_->count = count_derivations(forest); });
  }
  return data_->count.value_or(Count());
}

Tree Result::tree() const {
  if (!data_->errors.empty()) return detail::first_tree_of(*data_);
  if (!accepted()) throw std::logic_error("a rejected input has no tree");
  return data_->first.built || data_->first.chosen ? detail::first_tree_of(*data_) : *trees().begin();
}

bool Result::exact() const { return !data_->ask_values(&detail::Values::is_pruned); }

double Result::total_weight() const { return std::exp(log_total_weight()); }

double Result::log_total_weight() const {
  data_->check_has_trees();
  if (data_->first.built && !data_->log_total_weight)
    data_->log_total_weight = detail::log_total_of_islands(*data_);
  if (!data_->log_total_weight) data_->log_total_weight = data_->ask_values(&detail::Values::log_total);
  if (accepted() && !data_->log_total_weight) {
    detail::with_forest(
        *this, [&](detail::Forest& forest) { data_->log_total_weight = detail::log_total_weight(forest); });
  }
  return data_->log_total_weight.value_or(-std::numeric_limits<double>::infinity());
}

}  // namespace adjoin
