// The plan of a value kernel: which names share a slot, and in what order the steps of a level run.
#pragma once

#include "compiler/plan/ground.hpp"

namespace adjoin::plan {

/// Nothing where `ground` gives nothing.
std::optional<detail::ValueTables> plan_values(const schema::System& system, Items items);

/// A line for each run of steps.
std::string to_string(const detail::ValueTables& plan);

}  // namespace adjoin::plan
