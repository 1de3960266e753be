// Where an input is ambiguous, and what competes there.
#pragma once

#include <vector>

#include "compiler/workbench/forest/packed_forest.hpp"

namespace adjoin::workbench {

using Use = Ambiguity::Use;

/// The nodes with several readings that hold no such node with fewer words, from left to right.
std::vector<Ambiguity> find_ambiguities(const Compiled& compiled, const PackedForest& forest);

}  // namespace adjoin::workbench
