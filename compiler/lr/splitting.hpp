// More states than LALR has, where its merging would change what a conflict comes to.
#pragma once

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// Splits states until each cell with a conflict has just the actions that canonical LR(1) has there, which
/// is what Bison's `ielr` and `canonical-lr` come to. The table must be as `build_lalr` left it. False if it
/// outgrows the limit.
bool split_states(LalrTable& table, std::size_t limit);

}  // namespace adjoin::lr
