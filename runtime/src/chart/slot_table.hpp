// The memory of one index: an array with a slot for each key while that is small, else a hash table.
#pragma once

#include <cstdlib>
#include <memory>
#include <vector>

#include <adjoin/detail/program.hpp>

namespace adjoin::detail {

struct FreeMemory {
  void operator()(void* memory) const { std::free(memory); }
};

/// Zeroed memory, whose pages cost nothing until they are touched.
template <class T>
std::unique_ptr<T, FreeMemory> allocate_zeroed(std::size_t bytes) {
  std::unique_ptr<T, FreeMemory> memory(static_cast<T*>(std::calloc(bytes, 1)));
  if (!memory) throw std::bad_alloc();
  return memory;
}

class SlotTable {
 public:
  /// Empties the index, for an input whose positions have `shift` bits.
  void reset(Index& index, const IndexLayout& layout, u64 shift, u64 max_direct);
  Slot* find(const Index& index, const u64* key, bool claim, Budget& budget);

 private:
  [[nodiscard]] u64* probe(u64* buckets, u64 capacity, const u64* key) const;
  void grow(Budget& budget);

  std::unique_ptr<Slot, FreeMemory> direct_;
  u64 direct_size_ = 0;

  std::unique_ptr<u64, FreeMemory> buckets_;  // each is a Slot and then its key
  u64 capacity_ = 0;
  u64 key_words_ = 0;
  u64 count_ = 0;
  u64 stamp_ = 0;  // of the entries that `count_` counts
};

}  // namespace adjoin::detail
