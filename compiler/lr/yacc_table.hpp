// Bison's automaton as a table over the network, which a parser can run.
#pragma once

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// For a grammar with `lalr` and without groups, and its network. If the grammar asks for it, each conflict
/// keeps only its first action. Throws GrammarError past `full_lalr_limit`.
LalrTable build_yacc_table(const grammar::Grammar& grammar, const Network& network);

}  // namespace adjoin::lr
