// The LR(0) automaton.
#pragma once

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// Gives a table that has only its productions its states, whose reductions have no lookaheads yet. False
/// if their items outgrow the limit.
bool add_states(LalrTable& table, std::size_t limit);

}  // namespace adjoin::lr
