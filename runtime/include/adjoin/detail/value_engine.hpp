// How a back end gives a Program its value kernel. A program that never calls this links none of that code.
#pragma once

#include <functional>

#include <adjoin/detail/description.hpp>
#include <adjoin/detail/value_kernel.hpp>

namespace adjoin::detail {

class ValueEngine;

enum class ValueUse : u8 {
  where_it_pays,
  once_it_pays,  // the same, once the inputs that it would have helped outweigh compiling it
  always,        // wherever the chart would run, to test it
};

/// `compile` is called once at most, when an input first needs the kernel.
std::shared_ptr<const ValueEngine> make_value_engine(std::function<ValueKernel(const Description&)> compile,
                                                     ValueUse use);

}  // namespace adjoin::detail
