// Natural numbers of any size.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <adjoin/count.hpp>
#include <adjoin/detail/meter.hpp>

namespace adjoin::detail {

/// Digits in base 2^32, the least significant first, and with no zero at the end.
using Natural = std::vector<std::uint32_t>;
using Digits = std::span<const std::uint32_t>;

Natural natural_of(std::uint64_t value);
void add_product(Natural& sum, Digits a, Digits b);
std::string to_decimal(Digits number);
/// The natural logarithm.
double log_of(Digits number);

/// A product of very many factors. Those of like size are multiplied first, so that it takes less than
/// quadratic time.
class LongProduct {
 public:
  void clear() {
    factors_.clear();
    small_ = 1;
  }
  void multiply(Digits factor);
  [[nodiscard]] Natural value(Meter& meter) const;

 private:
  std::vector<Natural> factors_;
  std::uint64_t small_ = 1;  // one more factor, which takes in others while it fits
};

}  // namespace adjoin::detail
