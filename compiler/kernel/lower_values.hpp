// From the forms of a value plan to kernel IR.
#pragma once

#include <adjoin/detail/value_kernel.hpp>

#include "compiler/kernel/ir.hpp"

namespace adjoin::kernel {

/// Adds `Module::values`: a function for each form and pass, in the order of `ValueKernel::functions`.
void lower_values(const detail::ValueTables& plan, Module& module);

}  // namespace adjoin::kernel
