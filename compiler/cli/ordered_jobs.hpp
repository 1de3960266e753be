// Parallel work on a stream, with the results in the stream's order.
#pragma once

#include <cstddef>
#include <functional>

#include "compiler/cli/inputs.hpp"

namespace adjoin::cli {

/// Puts out one result. These are called one at a time, in the order of the inputs.
struct Delivery {
  std::function<void()> deliver;
  std::size_t bytes = 0;  // that it holds while it waits its turn
};

using Worker = std::function<Delivery(const Input&)>;

/// Gives nothing after the last input. It is called by one thread at a time.
using Inputs = std::function<std::optional<Input>()>;

inline constexpr std::size_t max_jobs = 1024;

/// Gives each input to one of `jobs` workers, each made and called on its own thread. They run only
/// a bounded way ahead of the slowest input. An exception is rethrown after the results before it.
void run_in_order(const Inputs& inputs, std::size_t jobs, const std::function<Worker()>& make_worker);

}  // namespace adjoin::cli
