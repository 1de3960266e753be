// Precedence and associativity, applied to the grammar so that no parser has to know of them.
#pragma once

#include <cstddef>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// How many pairs of bounds all symbols together may meet: about the square of the number of levels.
inline constexpr std::size_t precedence_context_limit = 50'000;

/// A grammar without levels, whose derivations are those that the levels allow, one to one. Symbols and
/// terminals keep their ids; a symbol that may not use all its alternatives in some place is replaced there
/// by a new one, whose `origin` it is. Labels, weights and features are kept. A grammar without levels,
/// or with `lalr`, is returned as it is. Throws GrammarError past the limit.
Grammar apply_precedence(Grammar grammar);

/// For each level of a grammar without `lalr`, whether it forbids an alternative anywhere.
std::vector<bool> find_settling_levels(const Grammar& grammar);

/// The symbol that trees show for this one.
inline NonterminalId shown_symbol(const Grammar& grammar, NonterminalId id) {
  return grammar.nonterminals[id].origin.value_or(id);
}

}  // namespace adjoin::grammar
