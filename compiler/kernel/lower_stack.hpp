// The deterministic part of an LR parser, as kernel IR.
#pragma once

#include "compiler/kernel/ir.hpp"
#include "compiler/lr/names.hpp"

namespace adjoin::kernel {

/// Adds `run_stack` for the module's `layout.lr`, and `build_tree` if that is asked for.
void lower_stack(Module& module, const lr::Names& names, bool with_tree);

}  // namespace adjoin::kernel
