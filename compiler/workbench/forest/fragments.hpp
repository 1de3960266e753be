// The fewest constituents that cover an input.
#pragma once

#include <string_view>
#include <vector>

#include <adjoin/workbench/explorer.hpp>

#include "compiler/workbench/compiled.hpp"

namespace adjoin::workbench {

/// Compiles the bottom-up recogniser that `find_fragments` runs.
void prepare_fragments(Compiled& compiled);
std::vector<Fragment> find_fragments(const Compiled& compiled, std::string_view text, const Limits& limits);

}  // namespace adjoin::workbench
