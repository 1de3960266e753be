// A block of a row in registers. It is cut into the narrowest vectors that every processor has,
// since GCC keeps a vector that is wider than a register in memory.
#pragma once

#include <cstring>

#include <adjoin/detail/generated.hpp>

namespace adjoin::detail {

#if defined(__GNUC__)
using Quarter [[gnu::vector_size(16)]] = u64;
#else
struct Quarter {
  u64 words[2];
  u64 operator[](int i) const { return words[i]; }
  Quarter operator~() const { return {{~words[0], ~words[1]}}; }
  Quarter operator|(Quarter b) const { return {{words[0] | b[0], words[1] | b[1]}}; }
  Quarter operator&(Quarter b) const { return {{words[0] & b[0], words[1] & b[1]}}; }
};
#endif

struct BlockValue {
  Quarter a, b, c, d;
};

ADJOIN_INLINE BlockValue load_block(const u64* words) {
  const auto load = [words](int at) {
    Quarter quarter;
    std::memcpy(&quarter, words + at, sizeof quarter);
    return quarter;
  };
  return {load(0), load(2), load(4), load(6)};
}

ADJOIN_INLINE void store_block(u64* words, const BlockValue& x) {
  const auto store = [words](int at, Quarter quarter) { std::memcpy(words + at, &quarter, sizeof quarter); };
  store(0, x.a);
  store(2, x.b);
  store(4, x.c);
  store(6, x.d);
}

ADJOIN_INLINE BlockValue operator|(const BlockValue& x, const BlockValue& y) {
  return {x.a | y.a, x.b | y.b, x.c | y.c, x.d | y.d};
}

ADJOIN_INLINE BlockValue without(const BlockValue& x, const BlockValue& y) {
  return {x.a & ~y.a, x.b & ~y.b, x.c & ~y.c, x.d & ~y.d};
}

ADJOIN_INLINE bool has_any(const BlockValue& x) {
  const Quarter all = x.a | x.b | x.c | x.d;
  return (all[0] | all[1]) != 0;
}

}  // namespace adjoin::detail
