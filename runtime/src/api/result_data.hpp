// What the copies of a Result share.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include <adjoin/detail/parts.hpp>
#include <adjoin/parser.hpp>

#include "../forest/findings.hpp"
#include "../forest/first_tree.hpp"
#include "../forest/values.hpp"
#include "../input/sentence.hpp"
#include "../support/allowance.hpp"
#include "../tree/tree_data.hpp"

namespace adjoin::detail {

class ResultData {
 public:
  explicit ResultData(Language of) : language(std::move(of)) {}

  /// Makes it ready for another input, and lets go of the last.
  void clear();
  /// Throws std::logic_error for a language without trees.
  void check_has_trees() const;

  /// The tree in `tree`.
  Tree first_tree();
  /// As `with_forest`, where an engine has recorded its findings.
  void read_forest(const std::function<void(Forest&)>& work);

  /// What a function of Values gives, within the limits; its empty answer if there are no values.
  template <class Answer>
  Answer ask_values(Answer (Values::*question)()) {
    const Allowance::Turn turn(allowance);
    Values* const values = accepted ? findings.values() : nullptr;
    if (values != nullptr) allowance.budget.poll();
    return values == nullptr ? Answer() : (values->*question)();
  }

  Language language;
  Parts parts;  // those that parsed the input
  std::shared_ptr<const Sentence> sentence;
  bool accepted = false;
  Allowance allowance;
  /// If it was built, counts and weights need no forest, and it is in `tree`.
  FirstTree first;
  std::shared_ptr<TreeData> tree;
  Findings findings;
  bool has_chosen = false;  // the order has left one derivation in the forest
  std::optional<Count> count;
  std::optional<double> log_total_weight;
  std::optional<Error> error;
  /// Not empty if the input was recovered. Then `tree` is its tree.
  std::vector<Error> errors;
  bool has_dropped = false;  // nodes that were watched
};

/// The trees of a Result, one at a time. This class knows only the one that was built in one pass.
class TreeSource {
 public:
  explicit TreeSource(std::shared_ptr<ResultData> data) : data_(std::move(data)) {}
  virtual ~TreeSource() = default;

  std::optional<Tree> next();

 protected:
  virtual std::optional<Tree> next_of_forest() { return std::nullopt; }

  std::shared_ptr<ResultData> data_;

 private:
  bool gave_first_ = false;
};

}  // namespace adjoin::detail
