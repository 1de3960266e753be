// The runtime's hash table: open addressing, keys of a few words, and emptied in constant time.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace adjoin::detail {

/// Nothing is removed but by `clear`, and it cannot be listed, so no result depends on its order.
template <std::size_t Words, class Value = std::uint32_t>
class HashTable {
 public:
  using Key = std::array<std::uint32_t, Words>;

  /// Null if there is no entry.
  [[nodiscard]] const Value* find(const Key& key) const {
    if (cells_.empty()) return nullptr;
    const Cell& cell = cells_[place_of(key)];
    return cell.stamp == stamp_ ? &cell.value : nullptr;
  }

  /// The key's value, which is `fresh` if it is new, and whether it is. The place lasts until the next call.
  std::pair<Value*, bool> insert(const Key& key, const Value& fresh = {}) {
    if (2 * count_ >= mask_) grow();
    Cell& cell = cells_[place_of(key)];
    if (cell.stamp == stamp_) return {&cell.value, false};
    cell = {stamp_, key, fresh};
    ++count_;
    return {&cell.value, true};
  }

  void clear() {
    count_ = 0;
    if (++stamp_ == 0) *this = {};
  }

  [[nodiscard]] std::size_t size() const { return count_; }
  /// What its entries need, with their share of free cells.
  [[nodiscard]] std::size_t bytes() const { return 3 * count_ * sizeof(Cell); }

 private:
  struct Cell {
    std::uint32_t stamp = 0;  // it is free unless this is the table's
    Key key{};
    Value value{};
  };

  [[nodiscard]] std::size_t place_of(const Key& key) const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < Words; ++i) hash += key[i] * factors[i];
    for (auto at = static_cast<std::size_t>(hash >> shift_);; at = (at + 1) & mask_) {
      const Cell& cell = cells_[at];
      std::uint32_t differs = 0;
      for (std::size_t i = 0; i < Words; ++i) differs |= cell.key[i] ^ key[i];
      if (cell.stamp != stamp_ || differs == 0) return at;
    }
  }

  [[gnu::noinline]] void grow() {
    shift_ -= cells_.empty() ? 8 : 1;
    const std::vector<Cell> old = std::exchange(cells_, std::vector<Cell>(std::size_t{1} << (64 - shift_)));
    mask_ = cells_.size() - 1;
    for (const Cell& cell : old) {
      if (cell.stamp == stamp_) cells_[place_of(cell.key)] = cell;
    }
  }

  static constexpr std::array<std::uint64_t, 8> factors{
      0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93, 0xA24BAED4963EE407,
      0x9FB21C651E98DF25, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB, 0xE7037ED1A0B428DB};
  static_assert(Words <= factors.size());

  std::vector<Cell> cells_;
  std::size_t mask_ = 0;
  std::size_t count_ = 0;
  unsigned shift_ = 64;
  std::uint32_t stamp_ = 1;
};

/// Numbers sequences from 0, which is the empty one.
template <class Element>
class Interner {
 public:
  using Sequence = std::span<const Element>;
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  Interner() { intern({}); }

  /// `sequence` must not lie in this table. It invalidates the table's spans.
  std::uint32_t intern(Sequence sequence) {
    for (auto key = key_of(sequence);; ++key[1]) {
      const auto [id, added] = ids_.insert(key, size());
      if (added) {
        elements_.insert(elements_.end(), sequence.begin(), sequence.end());
        bounds_.push_back(elements_.size());
      }
      if (added || holds(*id, sequence)) return *id;
    }
  }

  /// `none` if it has no number.
  [[nodiscard]] std::uint32_t find(Sequence sequence) const {
    for (auto key = key_of(sequence);; ++key[1]) {
      const std::uint32_t* id = ids_.find(key);
      if (id == nullptr) return none;
      if (holds(*id, sequence)) return *id;
    }
  }

  Sequence operator[](std::uint32_t id) const {
    return {elements_.data() + bounds_[id], elements_.data() + bounds_[id + 1]};
  }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(bounds_.size() - 1); }
  [[nodiscard]] std::size_t bytes() const {
    return elements_.size() * sizeof(Element) + bounds_.size() * sizeof(std::size_t) + ids_.bytes();
  }

 private:
  /// Sequences with the same hash take the keys that follow it.
  static HashTable<2>::Key key_of(Sequence sequence) {
    std::uint64_t hash = sequence.size();
    for (const Element element : sequence)
      hash = (hash ^ hash >> 29U ^ static_cast<std::uint32_t>(element)) * 0x9E3779B97F4A7C15;
    return {static_cast<std::uint32_t>(hash >> 32U), static_cast<std::uint32_t>(hash)};
  }
  [[nodiscard]] bool holds(std::uint32_t id, Sequence sequence) const {
    const Sequence known = (*this)[id];
    return std::equal(sequence.begin(), sequence.end(), known.begin(), known.end());
  }

  std::vector<Element> elements_;
  std::vector<std::size_t> bounds_ = {0};
  HashTable<2> ids_;
};

}  // namespace adjoin::detail
