// The LR table for verdicts, which takes a chain of unit reductions in one step.
#pragma once

#include <adjoin/detail/lr_tables.hpp>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// It has no rows unless it is worth its size.
detail::LrTable skipping_table(const LalrTable& lalr);

}  // namespace adjoin::lr
