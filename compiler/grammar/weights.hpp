// The weights of a grammar as one list.
#pragma once

#include <span>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// A rule or an elementary tree. Alternatives with one label and the same children are one part.
struct WeightedPart {
  std::string name;
  double weight = 1;
  /// The same for the rules of one symbol, and for the initial or the auxiliary trees with one root label.
  std::uint64_t rivals = 0;
};

/// In the order in which they are written.
std::vector<WeightedPart> weighted_parts(const Grammar& grammar);

/// With a weight for each of those parts.
Grammar with_weights(Grammar grammar, std::span<const double> weights);

}  // namespace adjoin::grammar
