// The vectors of a generated value kernel.
#pragma once

#include <cstring>

#include <adjoin/detail/generated.hpp>
#include <adjoin/detail/value_kernel.hpp>

namespace adjoin::detail {

using f64 = double;

// Two halves, since GCC takes a vector apart into numbers where it is wider than the processor's.
#if defined(__GNUC__)
using LanePart [[gnu::vector_size(value_lanes / 2 * sizeof(f64))]] = f64;
#else
using LanePart = f64;
#endif

struct Lanes {
  static constexpr std::size_t parts = value_lanes * sizeof(f64) / sizeof(LanePart);
  LanePart part[parts];  // NOLINT(modernize-avoid-c-arrays): a template argument would lose the attribute
};

ADJOIN_INLINE Lanes lanes_at(const f64* place) {
  Lanes lanes;
  for (std::size_t i = 0; i < Lanes::parts; ++i)
    std::memcpy(&lanes.part[i], place + i * (value_lanes / Lanes::parts), sizeof(LanePart));
  return lanes;
}

ADJOIN_INLINE void store_lanes(f64* place, const Lanes& lanes) {
  for (std::size_t i = 0; i < Lanes::parts; ++i)
    std::memcpy(place + i * (value_lanes / Lanes::parts), &lanes.part[i], sizeof(LanePart));
}

ADJOIN_INLINE Lanes broadcast(const f64* place) {
  Lanes lanes;
  for (LanePart& part : lanes.part) part = *place - LanePart{};
  return lanes;
}

ADJOIN_INLINE Lanes operator+(const Lanes& a, const Lanes& b) {
  Lanes sum;
  for (std::size_t i = 0; i < Lanes::parts; ++i) sum.part[i] = a.part[i] + b.part[i];
  return sum;
}

ADJOIN_INLINE Lanes operator*(const Lanes& a, const Lanes& b) {
  Lanes product;
  for (std::size_t i = 0; i < Lanes::parts; ++i) product.part[i] = a.part[i] * b.part[i];
  return product;
}

ADJOIN_INLINE Lanes greatest(const Lanes& a, const Lanes& b) {
  Lanes most;
  for (std::size_t i = 0; i < Lanes::parts; ++i) most.part[i] = a.part[i] > b.part[i] ? a.part[i] : b.part[i];
  return most;
}

/// Whether some lane differs.
ADJOIN_INLINE bool operator!=(const Lanes& a, const Lanes& b) {
#if defined(__GNUC__)
  const auto differs = (a.part[0] != b.part[0]) | (a.part[1] != b.part[1]);
  return (differs[0] | differs[1] | differs[2] | differs[3]) != 0;
#else
  return std::memcmp(&a, &b, sizeof a) != 0;
#endif
}

/// Both take a difference that wrapped around as negative.
ADJOIN_INLINE u64 least(u64 a, u64 b) {
  return static_cast<std::int64_t>(a) < static_cast<std::int64_t>(b) ? a : b;
}
ADJOIN_INLINE u64 greatest(u64 a, u64 b) {
  return static_cast<std::int64_t>(a) > static_cast<std::int64_t>(b) ? a : b;
}

}  // namespace adjoin::detail
