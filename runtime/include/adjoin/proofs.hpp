// The results of a schema's own deductions: how many proofs its goal has, the best of them, and posteriors.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/count.hpp>
#include <adjoin/parser.hpp>

namespace adjoin {

namespace detail {
struct SchemaData;
class ProofSearch;
struct GivenRows;
}  // namespace detail

/// A compiled schema with its facts. It is immutable, cheap to copy, and shared between threads.
class Schema {
 public:
  /// A fact that comes with each input.
  struct InputFact {
    std::string name;
    std::vector<std::string> sorts;
    bool weighted = false;
  };

  explicit Schema(std::shared_ptr<const detail::SchemaData> data) : data_(std::move(data)) {}

  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] const std::vector<InputFact>& input_facts() const;
  /// The number of a value of any sort but `position`.
  [[nodiscard]] std::optional<std::uint32_t> find_value(std::string_view sort, std::string_view value) const;
  /// Whether its steps build spans out of spans, so that a value kernel computes its results.
  [[nodiscard]] bool has_kernel() const;

 private:
  friend class Hypotheses;
  friend class Prover;
  std::shared_ptr<const detail::SchemaData> data_;
};

/// One input: words, which lie between the positions 0 to n, and rows of the schema's input facts.
class Hypotheses {
 public:
  Hypotheses(const Schema& schema, std::span<const std::string> words);
  Hypotheses(Hypotheses&&) noexcept;
  Hypotheses& operator=(Hypotheses&&) noexcept;
  ~Hypotheses();

  /// `fact` is an index of `input_facts()`. Of equal rows the last counts. Throws std::invalid_argument for
  /// values that do not fit the fact's sorts, and for a weight that is not a number, or that the fact cannot
  /// have.
  void add(std::size_t fact, std::span<const std::uint32_t> values, double log_weight = 0);

 private:
  friend class Prover;
  std::unique_ptr<detail::GivenRows> rows_;
};

/// One use of a step.
struct Deduction {
  std::string step;
  std::string item;
  /// The item's positions, as it is written.
  std::vector<std::uint32_t> positions;
  /// The tokens, weighted facts and input facts that it uses. In a chart, the items too.
  std::vector<std::string> premises;
  std::size_t depth = 0;  // in its proof
};

struct Proof {
  /// In preorder, from the item that is the goal.
  std::vector<Deduction> steps;
  double log_weight = 0;
};

struct ItemPosterior {
  std::string item;
  double posterior = 0;
};

/// Belongs to one thread, and reuses its memory. Each result is computed when it is asked for, and may throw
/// LimitError. Until `assume` is called, the input is empty.
class Prover {
 public:
  explicit Prover(const Schema& schema, Limits limits = {});
  Prover(Prover&&) noexcept;
  Prover& operator=(Prover&&) noexcept;
  ~Prover();

  /// Takes the next input. Throws std::invalid_argument if it is for another schema.
  void assume(const Hypotheses& input);

  bool accepted();
  Count count();
  double log_total_weight();
  /// The heaviest first. Throws std::domain_error if a cycle weighs more than 1.
  std::vector<Proof> best(std::size_t how_many = 1);
  /// How often a proof has each item on average, for those that some proof has, sorted by their text. Throws
  /// std::domain_error if the input is accepted but its total weight is 0 or infinite.
  std::vector<ItemPosterior> posteriors();
  /// Each way in which each item was made, whether or not a proof has it.
  std::vector<Deduction> chart();

 private:
  std::unique_ptr<detail::ProofSearch> search_;
};

}  // namespace adjoin
