// The memory that a kernel works on, and the calls that it makes for whatever is rare or slow.
// compiler/kernel/abi.cpp describes these records to the compiler; a change here changes the ABI.
#pragma once

#include <cstdint>

#include <adjoin/detail/recognizer.hpp>

namespace adjoin::detail {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

/// A block is 512 bits: one AVX-512 register, and one cache line.
inline constexpr u64 block_words = 8;

/// The blocks of a row whose bits do not all lie in one word. Far-apart bits cost a block each.
struct Wide {
  /// If its blocks are consecutive, they are first .. end - 1, and `reach` is `end`. If not, `end`
  /// is 0 and `reach` the largest number, so one comparison tells whether a plain OR will do.
  u64 first;
  u64 end;
  u64 reach;
  u64 room;  // `end`, or 0 if it is shared
  u64 count;
  u64* bits;
  u64* seen;     // the bits that have been through the joins; null if all or none have
  u32* numbers;  // of its blocks, ascending
  u64 shared;    // 1 if it will never change, so that any entry may point to it
};

/// A set of positions, or of spans (p << shift | q): `bits` from 64 * `word` on, unless it is wide.
struct Row {
  u64 bits;
  u64 word;  // no word's number, if it is wide
  Wide* wide;
};

/// How the entries of a set begin. Those of a log begin with just a Row.
struct Entry {
  Row row;
  u64 seen;        // the bits that have been through the joins; of a shared row, 1 for all
  Entry* pending;  // the next on the agenda; null if this one is not on it
};

/// A slot is empty unless it has its index's stamp, so a new stamp clears the index.
struct Slot {
  u64 stamp;
  u8* entry;
};

struct Store {
  u8* cursor;
  u8* end;
  Entry* pending;
};

struct Index {
  Slot* direct;  // one slot for each key; null if there are too many keys, and it is hashed
  u64 stamp;
};

/// The selected rows of a fact, in a list for each key. Rows count from 1, and 0 ends a list.
struct View {
  u32* head;
  u32* next;
};

inline constexpr u64 max_key_words = 16;

class ChartState;

/// In memory a kernel's stores follow this, then its indexes, then its views.
struct Chart {
  u64 length;
  u64 shift;  // 1 << shift exceeds `length`
  u64 accepted;
  u64 steps;
  u64 fuel;       // entries to take from the agenda before the next `poll`
  u64 scheduled;  // entries that `schedule` holds
  u64 rank;       // of the last that was taken
  /// The input's edges in order of either end, and for each position where its edges begin.
  const InputEdge* by_start;
  const u32* starts;
  const InputEdge* by_end;
  const u32* ends;
  const u64* const* ahead;  // for each position, a row of bits over the sets of terminals
  Entry agenda_end;
  u64 key[max_key_words];  // NOLINT(modernize-avoid-c-arrays): for `find_slot`
  ChartState* state;
};

// All of these may throw LimitError, through the kernel.

/// The slot of `chart->key` in a hashed index. If it is empty and `claim` is set, the caller fills it.
Slot* find_slot(Chart* chart, u64 index, u64 claim);
/// Makes room for more entries.
void refill(Chart* chart, u64 store);
/// ORs a row into an entry, in the cases that need memory or a search. 0 only if that changed nothing.
u64 merge_row(Chart* chart, Entry* entry, u64 bits, u64 word, Wide* wide);
/// The same bits, in a row that will last.
Wide* copy_wide(Chart* chart, Wide* wide);
/// The bits not yet seen, which now count as seen; null if there are none. Valid until the next call.
Wide* take_unseen(Chart* chart, Entry* entry);
/// 1 if the row has this bit, else 0.
u64 wide_has(Wide* wide, u64 bit);
/// An agenda that gives the highest start first, and then the highest rank. It must not be empty when
/// one is taken.
void schedule(Chart* chart, Entry* entry, u64 start, u64 rank);
Entry* take_scheduled(Chart* chart);
void poll(Chart* chart);
/// Hand a row of starts, or of gaps, to the CoverSink.
void show_starts(Chart* chart, u64 value, u64 end, u64 bits, u64 word, Wide* wide);
void show_gaps(Chart* chart, u64 value, u64 start, u64 end, u64 bits, u64 word, Wide* wide);

}  // namespace adjoin::detail
