// The passes that make a grammar's value kernel. They start from the description, so that a JIT can put them
// off until an input needs them, and a cached grammar has all that they read.
#pragma once

#include <adjoin/detail/description.hpp>
#include <adjoin/detail/value_kernel.hpp>

namespace adjoin::describe {

/// Weight n + 1 is that of exit n, and the row of a way is its transition, exit or wrap.
detail::ValueTables plan_network_values(const detail::Description& description);

}  // namespace adjoin::describe
