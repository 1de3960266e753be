// Long numbers
// ------------
// A long input with many local ambiguities has a count of millions of digits, so both multiplying and
// printing divide and conquer. Karatsuba's rule makes three products of half the size where school
// makes four: with B for the base of the halves,
//
//     (a1 B + a0)(b1 B + b0) = a1 b1 B² + ((a1 + a0)(b1 + b0) - a1 b1 - a0 b0) B + a0 b0
//
// Printing needs no division: the halves are converted to base 10^9, and joined there by the same rule.
#include "natural.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace adjoin::detail {
namespace {

constexpr std::uint64_t binary = std::uint64_t{1} << 32U;
constexpr std::uint64_t decimal = 1'000'000'000;
constexpr std::size_t shortest_split = 32;

void trim(Natural& number) {
  while (!number.empty() && number.back() == 0) number.pop_back();
}

/// Adds `factor` times `term`, moved up by `shift` digits. `sum` must be long enough.
template <std::uint64_t Base>
void add_multiple(Natural& sum, std::size_t shift, Digits term, std::uint64_t factor) {
  std::uint32_t* digit = sum.data() + shift;
  std::uint64_t carry = 0;
  for (const std::uint32_t other : term) {
    carry += *digit + factor * other;
    *digit++ = static_cast<std::uint32_t>(carry % Base);
    carry /= Base;
  }
  for (; carry != 0; carry /= Base) {
    carry += *digit;
    *digit++ = static_cast<std::uint32_t>(carry % Base);
  }
}

template <std::uint64_t Base>
void add(Natural& sum, std::size_t shift, Digits term) {
  sum.resize(std::max(sum.size(), shift + term.size()) + 1);
  add_multiple<Base>(sum, shift, term, 1);
  trim(sum);
}

/// `term` must not be the larger.
template <std::uint64_t Base>
void subtract(Natural& rest, Digits term) {
  std::uint64_t borrow = 0;
  for (std::size_t i = 0; i < term.size() || borrow != 0; ++i) {
    const std::uint64_t taken = borrow + (i < term.size() ? term[i] : 0);
    borrow = rest[i] < taken ? 1 : 0;
    rest[i] = static_cast<std::uint32_t>(rest[i] + borrow * Base - taken);
  }
  trim(rest);
}

template <std::uint64_t Base>
void add_product_in(Natural& sum, Digits a, Digits b);

template <std::uint64_t Base>
Natural product(Digits a, Digits b) {
  Natural result;
  add_product_in<Base>(result, a, b);
  return result;
}

template <std::uint64_t Base>
Natural sum_of_halves(Digits number, std::size_t half) {
  Natural sum(number.begin(), number.begin() + static_cast<std::ptrdiff_t>(half));
  add<Base>(sum, 0, number.subspan(half));
  return sum;
}

template <std::uint64_t Base>
void add_product_in(Natural& sum, Digits a, Digits b) {
  if (a.size() > b.size()) std::swap(a, b);
  if (a.size() < shortest_split) {
    sum.resize(std::max(sum.size(), a.size() + b.size()) + 1);
    for (std::size_t i = 0; i < a.size(); ++i) add_multiple<Base>(sum, i, b, a[i]);
    return trim(sum);
  }
  const std::size_t half = b.size() / 2;
  if (a.size() <= half) {
    add_product_in<Base>(sum, a, b.first(half));
    return add<Base>(sum, half, product<Base>(a, b.subspan(half)));
  }
  const Natural low = product<Base>(a.first(half), b.first(half));
  const Natural high = product<Base>(a.subspan(half), b.subspan(half));
  Natural middle = product<Base>(sum_of_halves<Base>(a, half), sum_of_halves<Base>(b, half));
  subtract<Base>(middle, low);
  subtract<Base>(middle, high);
  add<Base>(sum, 2 * half, high);
  add<Base>(sum, half, middle);
  add<Base>(sum, 0, low);
}

/// `powers[k]` is 2^32 to the power 2^k, in base 10^9.
Natural in_decimal(Digits number, const std::vector<Natural>& powers) {
  if (number.size() == 1) {
    Natural small{static_cast<std::uint32_t>(number[0] % decimal),
                  static_cast<std::uint32_t>(number[0] / decimal)};
    trim(small);
    return small;
  }
  const std::size_t half = std::bit_floor(number.size() - 1);
  Natural result = in_decimal(number.first(half), powers);
  add_product_in<decimal>(result, in_decimal(number.subspan(half), powers),
                          powers[static_cast<std::size_t>(std::countr_zero(half))]);
  return result;
}

}  // namespace

Natural natural_of(std::uint64_t value) {
  Natural digits;
  for (; value != 0; value /= binary) digits.push_back(static_cast<std::uint32_t>(value));
  return digits;
}

void add_product(Natural& sum, Digits a, Digits b) { add_product_in<binary>(sum, a, b); }

std::string to_decimal(Digits number) {
  if (number.empty()) return "0";
  std::vector<Natural> powers{{binary % decimal, binary / decimal}};
  while (std::size_t{1} << powers.size() < number.size())
    powers.push_back(product<decimal>(powers.back(), powers.back()));
  const Natural digits = in_decimal(number, powers);
  std::string text = std::to_string(digits.back());
  for (auto digit = digits.rbegin() + 1; digit != digits.rend(); ++digit)
    text += std::to_string(decimal + *digit).substr(1);
  return text;
}

double log_of(Digits number) {
  const std::size_t dropped = number.size() - std::min<std::size_t>(number.size(), 3);
  double top = 0;
  for (std::size_t i = number.size(); i-- > dropped;) top = top * binary + number[i];
  return std::log(top) + static_cast<double>(dropped) * std::log(static_cast<double>(binary));
}

void LongProduct::multiply(Digits factor) {
  if (factor.size() != 1) {
    factors_.emplace_back(factor.begin(), factor.end());
    return;
  }
  if (small_ > std::numeric_limits<std::uint64_t>::max() / factor[0]) {
    factors_.push_back(natural_of(small_));
    small_ = 1;
  }
  small_ *= factor[0];
}

Natural LongProduct::value(Meter& meter) const {
  std::vector<Natural> factors = factors_;
  factors.push_back(natural_of(small_));
  for (std::size_t gap = 1; gap < factors.size(); gap *= 2) {
    for (std::size_t i = 0; i + gap < factors.size(); i += 2 * gap) {
      factors[i] = product<binary>(factors[i], factors[i + gap]);
      factors[i + gap] = Natural();
      meter.tick(factors[i].size());
    }
  }
  return std::move(factors.front());
}

}  // namespace adjoin::detail
