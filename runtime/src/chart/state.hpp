// What a chart owns besides the records that its kernel sees.
#pragma once

#include <bit>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "arena.hpp"
#include "products.hpp"
#include "selection.hpp"
#include "slot_table.hpp"
#include "span_agenda.hpp"

namespace adjoin::detail {

class ChartState {
 public:
  /// A run of entries of one store. The last run of a store ends at its cursor.
  struct Run {
    u8* begin;
    u8* end;
  };

  explicit ChartState(const Program& program);

  const Program& program;
  std::unique_ptr<Chart, FreeMemory> chart;
  Store* stores;
  Index* indexes;
  Selection selection;
  std::vector<SlotTable> tables;
  std::vector<std::vector<Run>> runs;  // by store
  SpanAgenda agenda;
  Arena arena;
  const u64** ahead = nullptr;  // the chart's
  product::Products products;
  Wide* unseen = nullptr;  // what `take_unseen` returns
  u64 unseen_capacity = 0;
  std::vector<u32> block_numbers;  // scratch for `merge_row`
  Budget* budget = nullptr;
  CoverSink* sink = nullptr;
};

/// Sets `first`, `end`, `reach` and `room` from the numbers of its blocks.
void set_window(Wide& wide);

/// Calls `visit(word, bits)` for each word of the row that has a bit.
template <class Visit>
void for_each_word(const Row& row, const Visit& visit) {
  if (row.wide == nullptr) return visit(row.word, row.bits);
  for (u64 i = 0; i < row.wide->count * block_words; ++i) {
    const u64 bits = row.wide->bits[i];
    if (bits != 0) visit(row.wide->numbers[i / block_words] * block_words + i % block_words, bits);
  }
}

template <class Visit>
void for_each_bit(const Row& row, const Visit& visit) {
  for_each_word(row, [&](u64 word, u64 bits) {
    for (; bits != 0; bits &= bits - 1) visit(word * 64 + static_cast<u64>(std::countr_zero(bits)));
  });
}

}  // namespace adjoin::detail
