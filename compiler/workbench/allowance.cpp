#include "compiler/workbench/allowance.hpp"

#include <chrono>

namespace adjoin::workbench {

Allowance::Allowance(const Limits& limits) {
  budget_.max_bytes = limits.memory.value_or(budget_.max_bytes);
  budget_.cancelled = limits.cancelled;
  budget_.should_stop = limits.should_stop;
  // A longer time would overflow the clock.
  if (limits.time && *limits.time < std::chrono::years(1)) {
    budget_.deadline =
        std::chrono::steady_clock::now() + std::chrono::duration_cast<std::chrono::nanoseconds>(*limits.time);
  }
}

}  // namespace adjoin::workbench
