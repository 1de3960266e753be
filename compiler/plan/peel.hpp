// A value kernel multiplies two operands and one weight in a step. This splits the steps that have more.
#pragma once

#include "compiler/schema/system.hpp"

namespace adjoin::plan {

/// A fact that speaks only of what the consequent has moves into a step of its own:
///
///     right[i, k], left[k + 1, j] |- link[i, j] if arc(i, j)
///
/// becomes `right[i, k], left[k + 1, j] |- part[i, j]` and `part[i, j] |- link[i, j] if arc(i, j)`.
schema::System peel_facts(schema::System system);

}  // namespace adjoin::plan
