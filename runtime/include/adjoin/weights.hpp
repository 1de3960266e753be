// Statistical parsing beyond the best tree: weighted input, posteriors, expected counts and new weights.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <adjoin/language.hpp>
#include <adjoin/result.hpp>

namespace adjoin {

/// The token of an edge that reads nothing.
inline constexpr TokenId empty_token = unknown_token - 1;

/// Alternative token sequences with weights: the paths from position 0 to position `length` that have a
/// token. A derivation weighs what the grammar gives it, times the weights of its edges. See
/// Parser::parse_weighted.
struct WeightedLattice {
  struct Edge {
    TokenId token = unknown_token;
    std::uint32_t from = 0;
    std::uint32_t to = 0;   // from < to <= length
    double log_weight = 0;  // a natural logarithm: a number or minus infinity
    /// What trees show in place of the terminal, such as the word that a tagger has tagged.
    std::string text;
  };
  std::uint32_t length = 0;
  std::vector<Edge> edges;  // in any order; of repeated edges the heaviest counts
};

/// A node that some of an input's trees have.
struct SpanPosterior {
  std::string label;
  std::size_t from = 0;
  std::size_t to = 0;
  /// How many such nodes a tree has on average, if trees are drawn by weight. Only a chain of nodes with one
  /// label and span makes this more than 1.
  double posterior = 0;
};

// These three give nothing but zeros for a rejected input. They throw std::domain_error if the total weight
// is 0 or infinite, and otherwise what the functions of a Result throw.

/// By start, then by falling end, then by label. In a `tag` or `tig` the nodes are the roots of initial
/// trees, below whatever adjoins at them.
std::vector<SpanPosterior> posteriors(const Result& result);

/// The tree with the most expected correct spans, in preorder. It need not be one that the grammar derives.
/// Each span costs `cost`, so 0.5 keeps just those that are more likely right than wrong.
std::vector<SpanPosterior> likeliest_spans(const Result& result, double cost = 0);

/// How often a derivation uses each of `rules_of(language)`, on average.
std::vector<double> expected_counts(const Result& result);

/// A rule or an elementary tree.
struct WeightedRule {
  std::string name;
  double weight = 1;
};

/// In the order in which they are written. The compiler merges rules unless the grammar is compiled as
/// `trainable`; without that, this, `expected_counts` and `with_weights` throw std::logic_error.
std::vector<WeightedRule> rules_of(const Language& language);

/// The same language and machine code, with a new weight for each of its rules. Throws std::invalid_argument
/// for the wrong number of weights, or for one that is negative, infinite or not a number.
Language with_weights(const Language& language, std::span<const double> weights);

}  // namespace adjoin
