#include "slot_table.hpp"

#include <algorithm>
#include <cstring>

namespace adjoin::detail {
namespace {

constexpr u64 slot_words = sizeof(Slot) / sizeof(u64);
constexpr u64 first_capacity = 64;
/// A larger table is not kept for the next input, whose budget it would escape.
constexpr u64 kept_capacity = 1 << 14;

static_assert(sizeof(Slot) % sizeof(u64) == 0);

}  // namespace

void SlotTable::reset(Index& index, const IndexLayout& layout, u64 shift, u64 max_direct) {
  ++index.stamp;
  index.direct = nullptr;
  key_words_ = layout.key_words;
  if (capacity_ > kept_capacity) {
    buckets_.reset();
    capacity_ = 0;
  }
  const u64 position_bits = shift * layout.positions;
  const bool fits =
      layout.symbol_keys > 0 && position_bits < 32 && layout.symbol_keys <= max_direct >> position_bits;
  if (!fits && !layout.is_always_direct()) return;
  const u64 size = layout.symbol_keys << position_bits;
  if (size > direct_size_) {
    direct_ = allocate_zeroed<Slot>(size * sizeof(Slot));
    direct_size_ = size;
  }
  index.direct = direct_.get();
}

u64* SlotTable::probe(u64* buckets, u64 capacity, const u64* key) const {
  u64 hash = 0;
  for (u64 i = 0; i < key_words_; ++i) {
    hash = (hash ^ key[i]) * 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
  }
  for (u64 at = hash >> 24;; ++at) {
    u64* bucket = buckets + (at & (capacity - 1)) * (slot_words + key_words_);
    if (bucket[0] != stamp_) return bucket;
    u64 same = 0;
    while (same < key_words_ && bucket[slot_words + same] == key[same]) ++same;
    if (same == key_words_) return bucket;
  }
}

void SlotTable::grow(Budget& budget) {
  const u64 capacity = std::max(first_capacity, 2 * capacity_);
  const u64 words = slot_words + key_words_;
  budget.charge((capacity - capacity_) * words * sizeof(u64));
  auto buckets = allocate_zeroed<u64>(capacity * words * sizeof(u64));
  for (u64 i = 0; i < capacity_; ++i) {
    const u64* old = buckets_.get() + i * words;
    if (old[0] == stamp_)
      std::memcpy(probe(buckets.get(), capacity, old + slot_words), old, words * sizeof(u64));
  }
  buckets_ = std::move(buckets);
  capacity_ = capacity;
}

Slot* SlotTable::find(const Index& index, const u64* key, bool claim, Budget& budget) {
  if (stamp_ != index.stamp) {
    stamp_ = index.stamp;
    count_ = 0;
  }
  if (2 * count_ >= capacity_) grow(budget);
  u64* bucket = probe(buckets_.get(), capacity_, key);
  if (claim && bucket[0] != stamp_) {
    for (u64 i = 0; i < key_words_; ++i) bucket[slot_words + i] = key[i];
    ++count_;
  }
  return reinterpret_cast<Slot*>(bucket);
}

}  // namespace adjoin::detail
