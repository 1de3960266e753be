// An LALR automaton as the tables that the runtime and the stack's kernel read.
#pragma once

#include <adjoin/detail/lr_tables.hpp>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

struct LrOptions {
  bool leo = true;     // without it, chains of right recursion are walked anew each time
  bool paged = false;  // even if the table is small
};

detail::LrTables make_lr_tables(const LalrTable& lalr, const Network& network, LrOptions options);

}  // namespace adjoin::lr
