// Keeps right recursion linear in the chart.
#pragma once

#include <adjoin/detail/program.hpp>

#include "../input/language_data.hpp"
#include "../support/hash_table.hpp"
#include "../support/pile.hpp"
#include "arena.hpp"

namespace adjoin::detail {

class SuffixFilter {
 public:
  explicit SuffixFilter(const LanguageData& language);

  /// Gives each position of the chart a row of `ahead` without the sets of the right-recursive symbols that
  /// cannot end there.
  void narrow(Chart& chart, const u64** ahead, Arena& arena, Budget& budget);

 private:
  /// What is known of a position: its states, as a number of `states_`, and its row.
  struct Known {
    u32 states = 0;
    const u64* row = nullptr;
  };

  /// Facts are numbered as symbols: a state can go on from here, or a symbol can start here.
  [[nodiscard]] u32 can_end(u32 symbol) const { return static_cast<u32>(network_.flags.size()) + symbol; }
  void assume(u32 fact);
  void assume_before(const InputEdge& edge, u32 states);
  Known conclude(const u64* row, Arena& arena);

  const NetworkIndex& network_;
  const Layout& layout_;
  Lists<u32> consequences_;  // by fact
  std::vector<bool> holds_;
  std::vector<u32> facts_;
  Interner<u32> states_;
};

}  // namespace adjoin::detail
