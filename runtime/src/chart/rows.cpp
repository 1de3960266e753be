// The slow paths of rows of bits. A wide row is never changed in shape, only replaced, and memory is
// not reused within a run: a kernel may go on reading a row while a join adds to it.
//
// Most rows are whole when they are first taken from the agenda, and then pass through several
// relations unchanged. So a row is shared from then on, and copied only if it has to grow.
#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

#include "block_value.hpp"
#include "state.hpp"

namespace adjoin::detail {
namespace {

constexpr u64 block_bytes = block_words * sizeof(u64);
constexpr u64 no_number = std::numeric_limits<u64>::max();

/// A longer row that keeps growing, as on right recursion, has all its ORs done here. It can then
/// know where it changed, and a round costs what it adds.
constexpr u64 most_unwatched_blocks = 16;

/// In memory it is followed by its numbers.
struct OwnedWide : Wide {
  u32 changed_first = 0;  // the blocks that may differ from `seen`, by their place in the row
  u32 changed_end = 0;
};

/// Its blocks and numbers are not yet set.
Wide* allocate_wide(Arena& arena, u64 count, bool with_seen) {
  const u64 header = (sizeof(OwnedWide) + count * sizeof(u32) + block_bytes - 1) / block_bytes * block_bytes;
  auto* memory = static_cast<u8*>(arena.allocate(header + count * block_bytes * (with_seen ? 2 : 1)));
  auto* bits = reinterpret_cast<u64*>(memory + header);
  return new (memory) OwnedWide{{.count = count,
                                 .bits = bits,
                                 .seen = with_seen ? bits + count * block_words : nullptr,
                                 .numbers = reinterpret_cast<u32*>(memory + sizeof(OwnedWide))},
                                0,
                                static_cast<u32>(count)};
}

bool is_watched(const Wide& wide) { return wide.seen != nullptr && wide.count > most_unwatched_blocks; }

void note_change(Wide& wide, const Wide& added) {
  auto& owned = static_cast<OwnedWide&>(wide);
  const auto place = [&](u32 number) {
    return static_cast<u32>(std::lower_bound(wide.numbers, wide.numbers + wide.count, number) - wide.numbers);
  };
  owned.changed_first = std::min(owned.changed_first, place(added.numbers[0]));
  owned.changed_end = std::max(owned.changed_end, place(added.numbers[added.count - 1]) + 1);
}

Wide* share(Wide* wide) {
  wide->shared = 1;
  wide->room = 0;
  return wide;
}

/// A narrow row as one block, so that the code below has one case.
struct OneBlock {
  OneBlock(u64 word, u64 own_bits, u64 own_seen) : number(static_cast<u32>(word / block_words)) {
    bits[word % block_words] = own_bits;
    seen[word % block_words] = own_seen;
  }
  OneBlock(const OneBlock&) = delete;

  u32 number;
  u64 bits[block_words] = {};
  u64 seen[block_words] = {};
  Wide wide{.count = 1, .bits = bits, .numbers = &number};
};

/// Calls `visit` with the offsets of each block of `source` and of the one with its number in `target`.
/// False if one has no place; then some may be done.
template <class Visit>
bool pair_blocks(const Wide& target, const Wide& source, const Visit& visit) {
  const u32* const numbers = target.numbers;
  const u32* const end = numbers + target.count;
  const u32* place = numbers;
  for (u64 i = 0; i < source.count; ++i, ++place) {
    if (place != end && *place != source.numbers[i]) place = std::lower_bound(place, end, source.numbers[i]);
    if (place == end || *place != source.numbers[i]) return false;
    visit(static_cast<u64>(place - numbers) * block_words, i * block_words);
  }
  return true;
}

bool or_blocks_into(const Wide& target, u64* to, const Wide& source, const u64* from) {
  return pair_blocks(target, source, [&](u64 place, u64 own) {
    store_block(to + place, load_block(to + place) | load_block(from + own));
  });
}

bool has_all_of(const Wide& whole, const Wide& part) {
  bool missing = false;
  const bool placed = pair_blocks(whole, part, [&](u64 place, u64 own) {
    missing |= has_any(without(load_block(part.bits + own), load_block(whole.bits + place)));
  });
  return placed && !missing;
}

/// The union, with `seen` as the blocks of `old` that have been seen, if any. Small holes are filled,
/// for the fast path.
Wide* widen(ChartState& state, const Wide& old, const u64* seen, const Wide& added) {
  u32 first = std::min(old.numbers[0], added.numbers[0]);
  u64 span = std::max(old.numbers[old.count - 1], added.numbers[added.count - 1]) - first + u64{1};
  Wide* wide = nullptr;
  if (span <= 2 * std::max(old.count, added.count) + 2) {
    // Completions add ever earlier starts: leave room for them.
    const u32 room =
        is_watched(old) && first < old.numbers[0] ? std::min(first, static_cast<u32>(span / 2)) : 0;
    first -= room;
    span += room;
    wide = allocate_wide(state.arena, span, seen != nullptr);
    for (u32 i = 0; i < span; ++i) wide->numbers[i] = first + i;
  } else {
    std::vector<u32>& numbers = state.block_numbers;
    numbers.clear();
    std::set_union(old.numbers, old.numbers + old.count, added.numbers, added.numbers + added.count,
                   std::back_inserter(numbers));
    wide = allocate_wide(state.arena, numbers.size(), seen != nullptr);
    std::copy(numbers.begin(), numbers.end(), wide->numbers);
  }
  set_window(*wide);
  std::memset(wide->bits, 0, (seen != nullptr ? 2 : 1) * wide->count * block_bytes);
  or_blocks_into(*wide, wide->bits, old, old.bits);
  or_blocks_into(*wide, wide->bits, added, added.bits);
  if (seen != nullptr) or_blocks_into(*wide, wide->seen, old, seen);
  if (is_watched(*wide)) wide->room = 0;
  return wide;
}

Wide* copy(Arena& arena, const Wide& source) {
  Wide* wide = allocate_wide(arena, source.count, false);
  for (u64 i = 0; i < source.count; ++i) {
    wide->numbers[i] = source.numbers[i];
    std::memcpy(wide->bits + i * block_words, source.bits + i * block_words, block_bytes);
  }
  set_window(*wide);
  return wide;
}

bool merge_wide(ChartState& state, Entry& entry, Wide& source) {
  Row& row = entry.row;
  Wide* const old = row.wide;
  if (old == nullptr && row.bits == 0) {
    row = {0, no_number, source.shared != 0 ? &source : copy(state.arena, source)};
  } else if (old == nullptr) {
    const OneBlock narrow(row.word, row.bits, entry.seen);
    row = {0, no_number, widen(state, narrow.wide, entry.seen != 0 ? narrow.seen : nullptr, source)};
  } else if (old->shared != 0) {
    if (old == &source || has_all_of(*old, source)) return false;
    row.wide = widen(state, *old, entry.seen != 0 ? old->bits : nullptr, source);
  } else if (!or_blocks_into(*old, old->bits, source, source.bits)) {
    row.wide = widen(state, *old, old->seen, source);
  } else if (is_watched(*old)) {
    note_change(*old, source);
  }
  entry.seen = 0;
  return true;
}

}  // namespace

void set_window(Wide& wide) {
  wide.first = wide.numbers[0];
  const bool consecutive = wide.numbers[wide.count - 1] - wide.first + 1 == wide.count;
  wide.end = wide.room = consecutive ? wide.first + wide.count : 0;
  wide.reach = consecutive ? wide.end : no_number;
}

u64 merge_row(Chart* chart, Entry* entry, u64 bits, u64 word, Wide* wide) {
  if (wide != nullptr) return merge_wide(*chart->state, *entry, *wide) ? 1 : 0;
  OneBlock narrow(word, bits, 0);
  return merge_wide(*chart->state, *entry, narrow.wide) ? 1 : 0;
}

Wide* copy_wide(Chart* chart, Wide* wide) {
  return wide->shared != 0 ? wide : share(copy(chart->state->arena, *wide));
}

Wide* take_unseen(Chart* chart, Entry* entry) {
  Wide* const wide = entry->row.wide;
  if (wide->seen == nullptr) return std::exchange(entry->seen, 1) != 0 ? nullptr : share(wide);
  ChartState& state = *chart->state;
  if (state.unseen_capacity < wide->count) {
    state.unseen = allocate_wide(state.arena, 2 * wide->count, false);
    state.unseen_capacity = 2 * wide->count;
  }
  Wide& unseen = *state.unseen;
  u64 count = 0;
  u64 kept = 0;
  auto& owned = static_cast<OwnedWide&>(*wide);
  const u64 first = owned.changed_first;
  const u64 end = owned.changed_end;
  if (is_watched(*wide)) {
    owned.changed_first = static_cast<u32>(wide->count);
    owned.changed_end = 0;
  }
  for (u64 i = first; i < end; ++i) {
    const BlockValue bits = load_block(wide->bits + i * block_words);
    const BlockValue fresh = without(bits, load_block(wide->seen + i * block_words));
    const bool any = has_any(fresh);
    store_block(wide->seen + i * block_words, bits);
    store_block(unseen.bits + count * block_words, fresh);
    unseen.numbers[count] = wide->numbers[i];
    // Empty blocks stay between consecutive ones, which keeps the result on the fast path.
    if (any || (count > 0 && wide->end != 0)) ++count;
    if (any) kept = count;
  }
  if (kept == 0) return nullptr;
  unseen.count = kept;
  set_window(unseen);
  return &unseen;
}

u64 wide_has(Wide* wide, u64 bit) {
  const u64 word = bit / 64;
  const u32* const begin = wide->numbers;
  const u32* const end = begin + wide->count;
  const u32* place = std::lower_bound(begin, end, word / block_words);
  if (place == end || *place != word / block_words) return 0;
  return wide->bits[static_cast<u64>(place - begin) * block_words + word % block_words] >> bit % 64 & 1;
}

void show_starts(Chart* chart, u64 value, u64 end, u64 bits, u64 word, Wide* wide) {
  for_each_word({bits, word, wide}, [&](u64 number, u64 starts) {
    chart->state->sink->add_starts(static_cast<u32>(value), static_cast<u32>(end), static_cast<u32>(number),
                                   starts);
  });
}

void show_gaps(Chart* chart, u64 value, u64 start, u64 end, u64 bits, u64 word, Wide* wide) {
  for_each_bit({bits, word, wide}, [&](u64 gap) {
    chart->state->sink->add_gap(static_cast<u32>(value), static_cast<u32>(start), static_cast<u32>(end),
                                static_cast<u32>(gap >> chart->shift),
                                static_cast<u32>(gap & ((u64{1} << chart->shift) - 1)));
  });
}

}  // namespace adjoin::detail
