// Working without Python's global lock.
#pragma once

#include <atomic>
#include <chrono>

#include "python/src/convert.hpp"

namespace adjoin::python {

/// Lets other threads run Python while it lives.
///
/// A thread that finds the GIL taken goes to sleep, and waking it takes longer than many a parse. But threads
/// that parse in a loop hold the GIL for a microsecond or two at a time. So a thread first waits awake, for a
/// moment, if another has come back from here and has not left again.
class WithoutGil {
 public:
  WithoutGil() { is_taken.store(false, std::memory_order_relaxed); }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

  ~WithoutGil() {
    if (try_to_take()) return;
    const auto deadline = std::chrono::steady_clock::now() + longest_wait;
    while (!try_to_take() && std::chrono::steady_clock::now() < deadline) {
    }
  }

 private:
  static bool try_to_take() {
    return !is_taken.load(std::memory_order_relaxed) && !is_taken.exchange(true, std::memory_order_relaxed);
  }

  static constexpr std::chrono::microseconds longest_wait{10};
  static inline std::atomic<bool> is_taken = false;  // only a hint: the GIL itself is the lock
  py::gil_scoped_release release_;
};

/// Runs `work` without the GIL.
template <class Work>
auto released(const Work& work) {
  const WithoutGil release;
  return work();
}

}  // namespace adjoin::python
