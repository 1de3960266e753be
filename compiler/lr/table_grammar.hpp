// A grammar whose derivations are just those that an LR table allows.
#pragma once

#include <cstddef>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::lr {

/// Whether the grammar says something that only an LR table heeds: `lalr`, or what may not follow a rule.
bool may_prune(const grammar::Grammar& grammar);

inline constexpr std::size_t table_grammar_limit = 1'000'000;  // rules, before equal symbols are merged

/// The same trees from rules alone, for what cannot ask a table. Symbols are split, and show as those that
/// they come from. Which tree comes first is lost, and so is `dprec`. Throws GrammarError past the limit.
grammar::Grammar without_table(const grammar::Grammar& grammar);

}  // namespace adjoin::lr
