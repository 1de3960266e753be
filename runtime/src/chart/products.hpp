// The matrices behind <adjoin/detail/product.hpp>.
#pragma once

#include <array>
#include <deque>
#include <vector>

#include <adjoin/detail/product.hpp>

#include "slot_table.hpp"

namespace adjoin::detail::product {

struct alignas(64) Block {
  std::array<u64, block_words> words;
};

/// One block of each of 64 rows. The rows stay where the chart has them.
struct Tile {
  Block all;  // their union: a sum that has it can pass over the tile
  u64 present;
  u64 height;  // the number of the block in its row
  Tile* next;  // in order of height
  std::array<const Block*, 64> rows;
};

/// The rows for the bits of one word.
struct Strip {
  u64 word = 0;
  u64 diagonal = 0;  // rows that hold just their own bit, as predictions do
  u64 first = 0;     // rows that hold just bit 0
  Tile* tiles = nullptr;
};

struct Matrix {
  u64 number = 0;
  std::vector<u64> filed;  // a row of bits
  u64 filed_bits = 0;
  u64 filed_entries = 0;
  std::vector<std::vector<Strip>> groups;  // each in order of word
  std::vector<u8*> members;
};

/// Blocks that are gathered in any order, and then become a Row.
class Accumulator {
 public:
  /// Makes places for this many blocks, which ends the life of a row that was taken.
  void reserve(u64 heights, Budget& budget);
  Block& at(u64 height) {
    u64& word = touched_[height / 64];
    const u64 bit = u64{1} << height % 64;
    if ((word & bit) == 0) {
      word |= bit;
      blocks_[height] = {};
      low_ = std::min(low_, height / 64);
      end_ = std::max(end_, height / 64 + 1);
    }
    return blocks_[height];
  }
  void add(u64 word, u64 bits) {
    if (bits != 0) at(word / block_words).words[word % block_words] |= bits;
  }
  /// Empties this. The row is valid until something is added.
  Row take();

 private:
  std::vector<Block> blocks_;
  std::vector<u64> touched_;
  std::vector<u32> numbers_;
  u64 low_ = ~u64{0};  // the words of `touched_` that are in use
  u64 end_ = 0;
  Wide wide_{};
};

/// One join's present product. Joins may nest, so each has its own.
struct Work : Product {
  Chart* chart = nullptr;
  Matrix* matrix = nullptr;
  u64 matrix_key = 0;
  bool of_spans = false;
  u64 first_word = 0;
  u64 strips = 0;           // about how many a group's sum goes through
  std::vector<u64> wanted;  // the new row from `first_word` on, less its open bits
  Accumulator unfiled_bits, open_bits, sum_bits;
};

struct Products {
  /// Forgets the last input.
  void reset();

  std::deque<Work> joins;
  std::deque<Matrix> matrices;
  SlotTable table;  // finds matrices, and their groups
  Index index{};
};

}  // namespace adjoin::detail::product
