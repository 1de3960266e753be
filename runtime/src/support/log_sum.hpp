// Arithmetic on natural logarithms.
#pragma once

#include <cmath>
#include <utility>

namespace adjoin::detail {

inline double log_sum(double a, double b) {
  if (a < b) std::swap(a, b);
  return std::isinf(a) || std::isinf(b) ? a : a + std::log1p(std::exp(b - a));
}

}  // namespace adjoin::detail
