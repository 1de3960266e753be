// The LALR(1) lookaheads of an LR(0) automaton.
#pragma once

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// By nonterminal.
std::vector<bool> find_nullable(const Productions& productions);

/// Sets `nullable`, and the terminals before which each reduction is taken. False if the distinct sets take
/// more words than the limit.
bool add_lookaheads(LalrTable& table, std::size_t limit);

}  // namespace adjoin::lr
