// The least sets of bits that satisfy a system of inclusions: FIRST, FOLLOW and their like.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/support/digraph.hpp"
#include "compiler/support/interner.hpp"

namespace adjoin::support {

using Bits = std::vector<std::uint64_t>;

inline bool has_bit(const Bits& bits, std::size_t bit) { return (bits[bit / 64] >> bit % 64 & 1) != 0; }
inline void set_bit(Bits& bits, std::size_t bit) { bits[bit / 64] |= std::uint64_t{1} << bit % 64; }
inline void clear_bit(Bits& bits, std::size_t bit) { bits[bit / 64] &= ~(std::uint64_t{1} << bit % 64); }

template <class Visit>
void for_each_bit(const Bits& bits, const Visit& visit) {
  for (std::size_t word = 0; word < bits.size(); ++word) {
    for (std::uint64_t rest = bits[word]; rest != 0; rest &= rest - 1)
      visit(word * 64 + std::countr_zero(rest));
  }
}

/// Equal sets are stored once, and each inclusion is looked at once.
class Inclusions {
 public:
  Inclusions(std::size_t sets, std::size_t bits) : sets_(sets), words_((bits + 63) / 64) {}

  /// Returns the number of a further set.
  std::size_t add_set() { return sets_++; }
  void add_bit(std::size_t set, std::size_t bit) { bits_.emplace_back(set, bit); }
  void include(std::size_t subset, std::size_t superset) { subsets_.emplace_back(superset, subset); }

  /// False if the distinct sets take more than `most_words`. The queries below come after it.
  bool solve(std::size_t most_words = SIZE_MAX);

  [[nodiscard]] Bits union_of(std::size_t set, std::optional<std::size_t> other = std::nullopt) const;
  [[nodiscard]] const Bits& operator[](std::size_t set) const { return values_[value_of_[set]]; }

 private:
  std::size_t sets_;
  std::size_t words_;
  Digraph::Arcs bits_;
  Digraph::Arcs subsets_;
  Interner<std::uint64_t> values_;
  std::vector<std::uint32_t> value_of_;
};

}  // namespace adjoin::support
