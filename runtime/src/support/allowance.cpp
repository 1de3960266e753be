#include "allowance.hpp"

#include <algorithm>

namespace adjoin::detail {

Allowance::Allowance(const Limits& limits) {
  using Seconds = std::chrono::duration<double>;
  constexpr Seconds forever{1e9};  // more would overflow the clock
  if (limits.memory) budget.max_bytes = *limits.memory;
  if (limits.time && *limits.time < forever) {
    time_left_ = std::chrono::duration_cast<Clock::duration>(std::max(*limits.time, Seconds::zero()));
  }
  budget.cancelled = limits.cancelled;
  budget.should_stop = limits.should_stop;
}

Allowance::Turn::Turn(Allowance& allowance) : allowance_(allowance), outermost_(!allowance.budget.deadline) {
  if (outermost_ && allowance.time_left_) allowance.budget.deadline = Clock::now() + *allowance.time_left_;
}

Allowance::Turn::~Turn() {
  auto& deadline = allowance_.budget.deadline;
  if (!outermost_ || !deadline) return;
  allowance_.time_left_ = *deadline - Clock::now();
  deadline.reset();
}

}  // namespace adjoin::detail
