// Compiling a grammar so that each rule keeps a weight of its own.
#pragma once

#include "compiler/driver/compile.hpp"

namespace adjoin::driver {

/// As `compile`, and fills the description's tables of rules.
Compilation compile_trainable(const grammar::Grammar& grammar, const Options& options);

}  // namespace adjoin::driver
