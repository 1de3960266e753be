// An LALR automaton, action for action, in little room.
#pragma once

#include <adjoin/detail/lr_tables.hpp>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

detail::LrTable exact_table(const LalrTable& lalr, bool layered);

}  // namespace adjoin::lr
