#include <adjoin/count.hpp>

#include <ostream>
#include <utility>

#include "natural.hpp"

namespace adjoin {

Count::Count(std::uint64_t value) : digits_(detail::natural_of(value)) {}

Count Count::infinite() {
  Count count;
  count.infinite_ = true;
  return count;
}

Count Count::from_digits(std::vector<std::uint32_t> digits) {
  while (!digits.empty() && digits.back() == 0) digits.pop_back();
  Count count;
  count.digits_ = std::move(digits);
  return count;
}

std::optional<std::uint64_t> Count::to_uint64() const {
  if (infinite_ || digits_.size() > 2) return std::nullopt;
  std::uint64_t value = 0;
  for (auto digit = digits_.rbegin(); digit != digits_.rend(); ++digit) value = value << 32U | *digit;
  return value;
}

std::string Count::to_string() const { return infinite_ ? "inf" : detail::to_decimal(digits_); }

std::ostream& operator<<(std::ostream& out, const Count& count) { return out << count.to_string(); }

}  // namespace adjoin
