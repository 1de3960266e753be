// The options that bound the work on one input.
#pragma once

#include <adjoin/parser.hpp>

#include "compiler/cli/command.hpp"
#include "compiler/workbench/limits.hpp"

namespace adjoin::cli {

/// --max-memory and --timeout.
void declare(Arguments& arguments, Limits& limits);

}  // namespace adjoin::cli
