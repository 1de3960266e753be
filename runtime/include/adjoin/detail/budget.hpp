// The memory and time that the work on one input may take.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>

#include <adjoin/exceptions.hpp>

namespace adjoin::detail {

struct Budget {
  std::size_t max_bytes = std::numeric_limits<std::size_t>::max();
  std::size_t used_bytes = 0;
  std::optional<std::chrono::steady_clock::time_point> deadline;
  std::shared_ptr<const std::atomic<bool>> cancelled;
  std::function<bool()> should_stop;

  /// Call before allocating. Both throw LimitError.
  void charge(std::size_t bytes);
  /// Call every few thousand steps: it reads the clock.
  void poll() const;
};

}  // namespace adjoin::detail
