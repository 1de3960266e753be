// What `ordered` asks of a grammar, and the precedence that it gives to left recursion.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// An alternative, as precedence climbing sees it.
struct RankedRule {
  std::uint32_t rule = 0;
  /// At least 1, and higher for an earlier alternative.
  std::uint32_t level = 1;
  /// Set if its last item is its own symbol, which is left-recursive: that operand takes only the
  /// operators of this level or above.
  std::uint32_t bound = 0;
};

/// The `rules` of one symbol, in the order in which they are tried. That is their own, except that those
/// which only begin with the symbol come last.
std::vector<RankedRule> rank_rules(const Grammar& grammar, const std::vector<std::uint32_t>& rules);

/// The grammar with all the readings that its order hides. Its operators keep their precedence, as levels.
Grammar without_order(Grammar grammar);

/// Reports what an ordered grammar cannot have: levels, weights, features, and ways to go round without
/// reading a token, on which a backtracking parser would not end.
void check_order(const Grammar& grammar, support::Diagnostics& diagnostics);

}  // namespace adjoin::grammar
