// What generated parsers need beyond the public API.
#pragma once

#include <bit>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include <adjoin/detail/description.hpp>
#include <adjoin/detail/product.hpp>
#include <adjoin/detail/program.hpp>

#if defined(__GNUC__)
#define ADJOIN_INLINE [[gnu::always_inline]] inline
#else
#define ADJOIN_INLINE inline
#endif

// Whether a kernel is compiled once for each VectorPath. A build may set it to 0, to save time.
#ifndef ADJOIN_VECTOR_PATHS
#if defined(__GNUC__) && defined(__x86_64__)
#define ADJOIN_VECTOR_PATHS 1
#else
#define ADJOIN_VECTOR_PATHS 0
#endif
#endif

namespace adjoin::detail {

/// Goes up with each change to what generated code uses; tests/abi sees to that.
inline constexpr int abi_version = 2;

enum class VectorPath { plain, avx2, avx512 };

/// The widest that this processor has, or a narrower one that the environment variable
/// ADJOIN_VECTORS names: `plain` or `avx2`.
VectorPath vector_path();

ADJOIN_INLINE u64 lowest_bit(u64 word) { return static_cast<u64>(std::countr_zero(word)); }

ADJOIN_INLINE void or_blocks(u64* to, const u64* from, u64 count) {
#if defined(__GNUC__)
  using Block [[gnu::vector_size(block_words * sizeof(u64))]] = u64;
  for (u64 i = 0; i < count; ++i) reinterpret_cast<Block*>(to)[i] |= reinterpret_cast<const Block*>(from)[i];
#else
  for (u64 i = 0; i < count * block_words; ++i) to[i] |= from[i];
#endif
}

}  // namespace adjoin::detail
