// Repairs for a grammar that has only a chart.
#pragma once

#include <vector>

#include "mistake.hpp"

namespace adjoin::detail {

/// The mistakes that part a sequence from a nearest sentence. If none is within `most_edits`, there is one
/// mistake, without edits.
std::vector<Mistake> mistakes_by_chart(const Language& language, const Input& input, std::uint32_t most_edits,
                                       Budget& budget);

/// The input with the edits made, which go from left to right.
Input edited_input(const Input& input, std::span<const Edit> edits);

}  // namespace adjoin::detail
