// Making and training weighted grammars, and reading weighted input. Each function throws GrammarError for a
// mistake in its text, with the place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <adjoin/weights.hpp>
#include <adjoin/workbench/grammar.hpp>
#include <adjoin/workbench/printer.hpp>

namespace adjoin::workbench {

/// One JSON object with `edges` or `words`, or an acyclic automaton in OpenFst's text format.
WeightedLattice read_json_lattice(const Language& language, const Input& input);
WeightedLattice read_fst_lattice(const Language& language, const Input& input);

/// `text`, `json` and `fst`.
std::vector<std::string> input_format_names();
Result parse_input(Parser& parser, const Input& input, std::string_view format);

struct InduceOptions {
  std::string name = "treebank";
  /// How many ancestors a phrase's symbol is annotated with.
  std::size_t parents = 0;
  /// If set, rules are made binary, and each child depends on this many children before it.
  std::optional<std::size_t> siblings;
  /// Words seen at most this often stand for the unknown words of their class. With 0 there are no classes.
  std::size_t rare = 1;
  /// Keeps labels such as `NP-SBJ` whole.
  bool function_tags = false;
};

/// The PCFG of bracketed trees, by relative frequency, as `.adj` text.
std::string induce(std::span<const Input> treebanks, const InduceOptions& options = {});

/// What inputs tell about a grammar's rules. Those of several sets of inputs add up.
struct Counts {
  std::vector<double> rules;  // the expected counts
  double log_likelihood = 0;
  std::uint64_t inputs = 0;
  std::uint64_t skipped = 0;  // of those: rejected, or of weight 0

  /// Throws what `expected_counts` throws.
  static Counts of(const Result& result);
  Counts& operator+=(const Counts& other);
};

/// Re-estimation by inside and outside weights. It needs the JIT.
class Trainer {
 public:
  /// Scales the weights so that those of each symbol add up to 1, as every later step leaves them.
  explicit Trainer(const Grammar& grammar);

  /// With the present weights.
  [[nodiscard]] const Language& language() const;
  /// Sets each weight to its share of its symbol's counts, with `smoothing` added to each count.
  void update(const Counts& counts, double smoothing = 0);
  /// As `.adj` text.
  [[nodiscard]] std::string grammar() const;

  /// The text tells which grammar and weights it is for, and reading refuses any other.
  [[nodiscard]] std::string write_counts(const Counts& counts) const;
  [[nodiscard]] Counts read_counts(const Input& file) const;

 private:
  Grammar grammar_;
  Language language_;
};

}  // namespace adjoin::workbench
