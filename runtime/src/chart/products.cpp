#include "products.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include <adjoin/detail/generated.hpp>

#include "block_value.hpp"
#include "state.hpp"

namespace adjoin::detail {
namespace product {
namespace {

/// Fewer bits are quicker one by one.
constexpr u64 least_bits = 8;
/// An accumulator has a place for each block up to the highest, so rows past this many go bit by bit.
constexpr u64 most_heights = 1 << 16;
/// In a long input the spans of two starts lie many words apart, however dense the chart. Passing over
/// this many empty words costs less than joining one bit.
constexpr u64 most_words_a_span = 32;

ADJOIN_INLINE BlockValue value_of(const Block& block) { return load_block(block.words.data()); }

void or_block(Block& to, const Block& from) { store_block(to.words.data(), value_of(to) | value_of(from)); }

/// In a dense chart the longest span has most of what the others have, so it goes first.
ADJOIN_INLINE void sum_tile(Block& sum, const Tile& tile, u64 bits) {
  BlockValue own = value_of(sum);
  if (!has_any(without(value_of(tile.all), own))) return;
  const int last = 63 - std::countl_zero(bits);
  own = own | value_of(*tile.rows[last]);
  if (has_any(without(value_of(tile.all), own))) {
    for (bits ^= u64{1} << last; bits != 0; bits &= bits - 1)
      own = own | value_of(*tile.rows[lowest_bit(bits)]);
  }
  store_block(sum.words.data(), own);
}

ADJOIN_INLINE void sum_strips(Work& work, const Strip* begin, const Strip* end) {
  // The longest of a row of spans starts first, and the longest that a position ends ends last.
  for (std::ptrdiff_t i = 0; i < end - begin; ++i) {
    const Strip& strip = work.of_spans ? begin[i] : end[-1 - i];
    const u64 wanted = work.wanted[strip.word - work.first_word];
    work.sum_bits.add(strip.word, wanted & strip.diagonal);
    work.sum_bits.add(0, (wanted & strip.first) != 0 ? 1 : 0);
    for (const Tile* tile = strip.tiles; tile != nullptr; tile = tile->next) {
      const u64 bits = wanted & tile->present;
      if (bits != 0) sum_tile(work.sum_bits.at(tile->height), *tile, bits);
    }
  }
}

/// Copies the row's words to `wanted`, and counts its bits. 0 if they are few or far apart.
ADJOIN_INLINE u64 spread(Work& work, const Row& row) {
  u64 count = 0;
  u64 end = 0;
  u64 used = 0;
  const u64* const words = row.wide == nullptr ? &row.bits : row.wide->bits;
  const u64 size = row.wide == nullptr ? 1 : row.wide->count * block_words;
  const auto number = [&](u64 i) {
    return row.wide == nullptr ? row.word
                               : row.wide->numbers[i / block_words] * block_words + i % block_words;
  };
  for (u64 i = 0; i < size; ++i) {
    count += static_cast<u64>(std::popcount(words[i]));
    used += words[i] != 0 ? 1 : 0;
    if (words[i] != 0) end = i + 1;
  }
  if (count < least_bits) return 0;
  u64 first = 0;
  while (words[first] == 0) ++first;
  work.first_word = number(first);
  const u64 span = number(end - 1) + 1 - work.first_word;
  if (span > count * (work.of_spans ? most_words_a_span : 1)) return 0;
  work.strips = work.of_spans ? used : span;
  work.wanted.assign(span, 0);
  for (u64 i = first; i < end; ++i) work.wanted[number(i) - work.first_word] = words[i];
  return count;
}

struct Path {
  u64 (*spread)(Work&, const Row&);
  void (*sum)(Work&, const Strip*, const Strip*);
};

u64 spread_plain(Work& work, const Row& row) { return spread(work, row); }
void sum_plain(Work& work, const Strip* begin, const Strip* end) { sum_strips(work, begin, end); }
#if ADJOIN_VECTOR_PATHS
[[gnu::target("avx2,bmi,bmi2")]] u64 spread_avx2(Work& work, const Row& row) { return spread(work, row); }
[[gnu::target("avx2,bmi,bmi2")]] void sum_avx2(Work& work, const Strip* begin, const Strip* end) {
  sum_strips(work, begin, end);
}
#endif

const Path& widest_path() {
  static const Path path = []() -> Path {
#if ADJOIN_VECTOR_PATHS
    if (vector_path() != VectorPath::plain) return {spread_avx2, sum_avx2};
#endif
    return {spread_plain, sum_plain};
  }();
  return path;
}

/// The number under this key, which is `fresh` if the key is new.
u64 number_of(ChartState& state, const std::array<u64, 3>& key, u64 fresh) {
  Products& products = state.products;
  Slot* slot = products.table.find(products.index, key.data(), true, *state.budget);
  if (slot->stamp != products.index.stamp) {
    slot->stamp = products.index.stamp;
    std::memcpy(&slot->entry, &fresh, sizeof fresh);
  }
  std::memcpy(&fresh, &slot->entry, sizeof fresh);
  return fresh;
}

/// Moves the bits that end at `now` from `wanted` to `open`, and finds those that are not yet filed.
void sort_out(Work& work, u64 now, Budget& budget) {
  Matrix& matrix = *work.matrix;
  const u64 end = work.first_word + work.wanted.size();
  if (matrix.filed.size() < end) {
    budget.charge((end - matrix.filed.size()) * sizeof(u64));
    matrix.filed.resize(end);
  }
  const u64 end_words = work.of_spans ? (u64{1} << (work.chart->shift - 6)) - 1 : ~u64{0};
  const u64 first = work.first_word;
  u64* const wanted = work.wanted.data();
  u64* const filed = matrix.filed.data();
  for (u64 word = first; word < end; ++word) {
    u64 unfiled = wanted[word - first] & ~filed[word];
    if (unfiled == 0) continue;
    const u64 open = (word & end_words) == now / 64 ? unfiled & u64{1} << now % 64 : 0;
    wanted[word - first] ^= open;
    work.open_bits.add(word, open);
    if ((unfiled ^= open) == 0) continue;
    work.unfiled_bits.add(word, unfiled);
    filed[word] |= unfiled;
    matrix.filed_bits += static_cast<u64>(std::popcount(unfiled));
  }
  work.open = work.open_bits.take();
  work.unfiled = work.unfiled_bits.take();
}

bool starts_before(const Strip& strip, u64 word) { return strip.word < word; }

/// Returns the link to go on from, for a greater height.
Tile** file_block(Arena& arena, Tile** link, u64 height, u64 bit, const Block* block) {
  while (*link != nullptr && (*link)->height < height) link = &(*link)->next;
  if (*link == nullptr || (*link)->height != height) {
    Tile* const tile = new (arena.allocate(sizeof(Tile))) Tile;
    tile->all = {};
    tile->present = 0;
    tile->height = height;
    tile->next = std::exchange(*link, tile);
  }
  Tile& tile = **link;
  if ((tile.present >> bit & 1) != 0) {  // a log may hold one row in several entries
    auto* both = new (arena.allocate(sizeof(Block))) Block(*block);
    or_block(*both, *tile.rows[bit]);
    block = both;
  }
  tile.present |= u64{1} << bit;
  tile.rows[bit] = block;
  or_block(tile.all, *block);
  return link;
}

}  // namespace

void Accumulator::reserve(u64 heights, Budget& budget) {
  if (blocks_.size() >= heights) return;
  heights += heights / 4;
  budget.charge((heights - blocks_.size()) * sizeof(Block));
  blocks_.resize(heights);
  numbers_.resize(heights);
  touched_.resize(heights / 64 + 1);
}

Row Accumulator::take() {
  u64 count = 0;
  for (; low_ < end_; ++low_) {
    for (u64 bits = std::exchange(touched_[low_], 0); bits != 0; bits &= bits - 1) {
      numbers_[count++] = static_cast<u32>(low_ * 64 + lowest_bit(bits));
    }
  }
  low_ = ~u64{0};
  end_ = 0;
  if (count == 0) return {};
  const u64 first = numbers_[0];
  u64* const words = blocks_[first].words.data();
  if (count == 1 && std::count(words, words + block_words, 0) == block_words - 1) {
    const u64* word = std::find_if(words, words + block_words, [](u64 bits) { return bits != 0; });
    return {*word, first * block_words + static_cast<u64>(word - words), nullptr};
  }
  const bool consecutive = numbers_[count - 1] - first + 1 == count;
  for (u64 i = 1; !consecutive && i < count; ++i) blocks_[first + i] = blocks_[numbers_[i]];
  wide_ = {.count = count, .bits = words, .numbers = numbers_.data()};
  set_window(wide_);
  return {0, ~u64{0}, &wide_};
}

void Products::reset() {
  matrices.clear();
  for (Work& work : joins) {
    work.matrix = nullptr;
    // A run that met a limit may have left bits behind.
    for (auto* one : {&work.unfiled_bits, &work.open_bits, &work.sum_bits}) one->take();
  }
  table.reset(index, {.key_words = 3}, 0, 0);
}

}  // namespace product

Product* begin_product(Chart* chart, u64 join, u64 matrix, u64 of_spans, u64 now, u64 bits, u64 word,
                       Wide* wide) {
  ChartState& state = *chart->state;
  product::Products& products = state.products;
  const u64 longest_row = (now + 1) << (state.program.layout.has_feet ? chart->shift : 0);
  if (longest_row / (64 * block_words) >= product::most_heights) return nullptr;
  if (products.joins.size() <= join) products.joins.resize(join + 1);
  product::Work& work = products.joins[join];
  work.of_spans = of_spans != 0;
  const u64 count = product::widest_path().spread(work, {bits, word, wide});
  if (count == 0) return nullptr;

  if (work.matrix == nullptr || work.matrix_key != matrix) {
    const u64 number = product::number_of(state, {0, join, matrix}, products.matrices.size());
    if (number == products.matrices.size()) products.matrices.emplace_back().number = number;
    work.matrix = &products.matrices[number];
    work.matrix_key = matrix;
  }
  // Where each group has rows for just a few of the bits, going through the groups costs more.
  const u64 entries_a_bit = work.matrix->filed_entries / (work.matrix->filed_bits + 1) + 2;
  if (work.matrix->groups.size() * (work.strips + 2) > count * entries_a_bit) return nullptr;

  const u64 heights = (work.first_word + work.wanted.size()) / block_words + 1;
  for (auto* one : {&work.unfiled_bits, &work.open_bits, &work.sum_bits})
    one->reserve(heights, *state.budget);
  work.chart = chart;
  product::sort_out(work, now, *state.budget);
  work.groups = work.matrix->groups.size();
  work.members = work.matrix->members.data();
  return &work;
}

void file_entry(Product* product, u8* entry, u64 group_low, u64 group_high, u64 bit, u64 bits, u64 word,
                Wide* wide) {
  using product::Block;
  auto& work = static_cast<product::Work&>(*product);
  ChartState& state = *work.chart->state;
  product::Matrix& matrix = *work.matrix;
  const u64 group = product::number_of(state, {matrix.number + 1, group_low, group_high}, work.groups);
  if (group == work.groups) {
    matrix.groups.emplace_back();
    matrix.members.push_back(entry);
    work.groups = group + 1;
    work.members = matrix.members.data();
  }
  ++matrix.filed_entries;
  std::vector<product::Strip>& strips = matrix.groups[group];
  auto strip = std::lower_bound(strips.begin(), strips.end(), bit / 64, product::starts_before);
  if (strip == strips.end() || strip->word != bit / 64) {
    state.budget->charge(2 * sizeof(product::Strip));
    strip = strips.insert(strip, {bit / 64});
  }

  const u64 highest = wide != nullptr ? wide->numbers[wide->count - 1] : word / block_words;
  work.sum_bits.reserve(highest + 1, *state.budget);
  const u64 own = u64{1} << bit % 64;
  if (wide != nullptr) {
    product::Tile** link = &strip->tiles;
    for (u64 i = 0; i < wide->count; ++i) {
      const Block* block = reinterpret_cast<const Block*>(wide->bits) + i;
      if (has_any(product::value_of(*block)))
        link = product::file_block(state.arena, link, wide->numbers[i], bit % 64, block);
    }
  } else if (word == bit / 64 && bits == own) {
    strip->diagonal |= own;
  } else if (word == 0 && bits == 1) {
    strip->first |= own;
  } else {
    auto* block = new (state.arena.allocate(sizeof(Block))) Block{};
    block->words[word % block_words] = bits;
    product::file_block(state.arena, &strip->tiles, word / block_words, bit % 64, block);
  }
}

u64 sum_group(Product* product, u64 group) {
  auto& work = static_cast<product::Work&>(*product);
  const std::vector<product::Strip>& strips = work.matrix->groups[group];
  const product::Strip* end = strips.data() + strips.size();
  const product::Strip* begin = std::lower_bound(strips.data(), end, work.first_word, product::starts_before);
  end = std::lower_bound(begin, end, work.first_word + work.wanted.size(), product::starts_before);
  product::widest_path().sum(work, begin, end);
  work.sum = work.sum_bits.take();
  return work.sum.bits != 0 || work.sum.wide != nullptr ? 1 : 0;
}

}  // namespace adjoin::detail
