// Sums of products that neither overflow nor underflow.
#pragma once

#include "sheet.hpp"

namespace adjoin::detail {

/// Fills the sheet with sums, and returns the logarithm of the goal's. The task's givens have logarithms for
/// values. `tiles` tells that the givens of each proof cover the input exactly once, as tokens do, and are
/// sorted by their starts. Nothing if a number that counts left the range of a double, or a cycle did not
/// settle.
std::optional<double> fill_with_sums(Sheet& sheet, const ValuePlan& plan, Sheet::Task task, bool tiles,
                                     Budget& budget);

/// Fills the sheet with counts, whatever the values of the givens. Nothing if the goal's is 2^53 or more, or
/// if the plan has a cycle, which the forest finds at once.
std::optional<std::uint64_t> count_proofs(Sheet& sheet, const ValuePlan& plan, u32 length,
                                          std::vector<Given> givens, Budget& budget);

/// `Sheet::send_back`, which also fails if a number overflows.
bool send_back_in_range(Sheet& sheet);

}  // namespace adjoin::detail
