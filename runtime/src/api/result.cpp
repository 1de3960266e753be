#include <adjoin/result.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "../errors/error.hpp"
#include "../forest/measures.hpp"
#include "../forest/preferred.hpp"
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

Tree ResultData::first_tree() {
  const Allowance::Turn turn(allowance);
  if (first.has_islands()) allowance.budget.poll();
  return {tree, tree->root()};
}

void ResultData::read_forest(const std::function<void(Forest&)>& work) {
  if (has_dropped) throw std::logic_error("an input whose nodes were dropped has no forest");
  const Allowance::Turn turn(allowance);
  allowance.budget.poll();
  Forest& forest = findings.forest();
  if (const Description& description = *data_of(language).description;
      description.is_ordered() && !has_chosen) {
    keep_preferred(forest, description);
    has_chosen = true;
  }
  work(forest);
}

void with_forest(const Result& result, const std::function<void(Forest&)>& work) {
  ResultData& data = data_of(result);
  data.check_has_trees();
  if (!data.accepted) throw std::logic_error("a rejected input has no forest");
  if (!data.findings.recorded())  // one stack has parsed it
    make_lr_engine(data_of(data.language))
        ->record(data.sentence->input, data.findings, data.allowance.budget);
  data.read_forest(work);
}

namespace {

Natural count_of_islands(ResultData& data) {
  const Allowance::Turn turn(data.allowance);
  if (data.first.has_islands()) data.allowance.budget.poll();
  return data.first.count(data_of(data.language).network, data.sentence->input, data.allowance.budget);
}

double log_total_of_islands(ResultData& data) {
  if (!data.language.has_weights()) return log_of(count_of_islands(data));
  const Allowance::Turn turn(data.allowance);
  return data.first_tree().log_weight() +
         data.first.log_surplus(data_of(data.language).network, data.sentence->input, data.allowance.budget);
}

}  // namespace

std::optional<Tree> TreeSource::next() {
  const FirstTree& first = data_->first;
  const bool has_no_other =
      !data_->errors.empty() || data_->has_dropped || (first.built && !first.has_islands());
  if ((has_no_other || first.built || first.chosen) && !std::exchange(gave_first_, true))
    return data_->first_tree();
  return has_no_other ? std::nullopt : next_of_forest();
}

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
  if (!data_->accepted && data_->errors.empty()) return {};
  const auto forest_trees = data_->parts.forest_trees;
  return Iterator(forest_trees != nullptr ? forest_trees(data_)
                                          : std::make_shared<detail::TreeSource>(data_));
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
  return data_->error.emplace(
      detail::find_error(data_->language, data_->parts, *data_->sentence, data_->allowance.budget));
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
    data_->read_forest([&](detail::Forest& forest) { data_->count = count_derivations(forest); });
  }
  return data_->count.value_or(Count());
}

Tree Result::tree() const {
  if (!data_->errors.empty()) return data_->first_tree();
  if (!accepted()) throw std::logic_error("a rejected input has no tree");
  return data_->first.built || data_->first.chosen ? data_->first_tree() : *trees().begin();
}

bool Result::exact() const { return !data_->ask_values(&detail::Values::is_pruned); }

double Result::total_weight() const { return std::exp(log_total_weight()); }

double Result::log_total_weight() const {
  data_->check_has_trees();
  if (data_->first.built && !data_->log_total_weight)
    data_->log_total_weight = detail::log_total_of_islands(*data_);
  if (!data_->log_total_weight) data_->log_total_weight = data_->ask_values(&detail::Values::log_total);
  if (accepted() && !data_->log_total_weight) {
    data_->read_forest(
        [&](detail::Forest& forest) { data_->log_total_weight = detail::log_total_weight(forest); });
  }
  return data_->log_total_weight.value_or(-std::numeric_limits<double>::infinity());
}

}  // namespace adjoin
