// The tables in which unification numbers and remembers things.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <adjoin/detail/meter.hpp>

#include "../support/hash_table.hpp"

namespace adjoin::detail::features {

using Words = std::span<const std::uint32_t>;
inline constexpr std::uint32_t none = ~std::uint32_t{0};

template <typename T>
std::uint32_t size_of(const T& values) {
  return static_cast<std::uint32_t>(values.size());
}

/// From pairs of numbers to numbers other than `none`.
class PairMap {
 public:
  /// `none` if there is no entry.
  [[nodiscard]] std::uint32_t find(std::uint32_t a, std::uint32_t b) const {
    const std::uint32_t* value = table_.find({a, b});
    return value != nullptr ? *value : none;
  }

  /// The entry's value, which is `value` if it is new.
  std::uint32_t insert(std::uint32_t a, std::uint32_t b, std::uint32_t value) {
    return *table_.insert({a, b}, value).first;
  }

  /// `compute` may use the map.
  template <typename Compute>
  std::uint32_t memo(std::uint32_t a, std::uint32_t b, const Compute& compute) {
    const std::uint32_t known = find(a, b);
    return known != none ? known : insert(a, b, compute());
  }

  [[nodiscard]] std::size_t bytes() const { return table_.bytes(); }

 private:
  HashTable<2> table_;
};

using Interner = detail::Interner<std::uint32_t>;

}  // namespace adjoin::detail::features
