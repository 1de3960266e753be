// The JIT back end. No LLVM header is needed to use it.
#pragma once

#include <cstdint>
#include <memory>

#include <adjoin/detail/recognizer.hpp>
#include <adjoin/detail/value_kernel.hpp>

#include "compiler/driver/compile.hpp"

namespace adjoin::jit {

/// `quick` makes slower code in a fraction of the time: for a few short inputs.
enum class Effort : std::uint8_t { quick, full };

/// The machine code lives as long as the result.
std::shared_ptr<const detail::Program> compile_kernel(const std::shared_ptr<const kernel::Module>& kernel,
                                                      Effort effort = Effort::full);

/// The same for a value kernel.
detail::ValueKernel compile_values(detail::ValueTables plan, Effort effort = Effort::full);

}  // namespace adjoin::jit
