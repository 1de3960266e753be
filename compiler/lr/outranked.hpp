// Conflicts that the order of an ordered grammar decides, whatever the input.
#pragma once

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// Removes actions that the first derivation of no sentence takes. So the language stays the same, and the
/// table need not overrule other engines.
void remove_outranked_actions(LalrTable& table, const Network& network);

}  // namespace adjoin::lr
