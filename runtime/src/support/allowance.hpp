// The limits of one input, over all the calls that work on it.
#pragma once

#include <chrono>
#include <optional>

#include <adjoin/detail/budget.hpp>
#include <adjoin/parser.hpp>

namespace adjoin::detail {

/// Its clock runs only while a Turn lasts, so that a Result which is put aside does not run out of time.
class Allowance {
 public:
  using Clock = std::chrono::steady_clock;

  Allowance() = default;
  explicit Allowance(const Limits& limits);

  class Turn {
   public:
    explicit Turn(Allowance& allowance);
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

   private:
    Allowance& allowance_;
    bool outermost_;
  };

  Budget budget;

 private:
  std::optional<Clock::duration> time_left_;
};

}  // namespace adjoin::detail
