// Hopcroft's refinement, for partial automata
//
// Every block is used once as a splitter: for each label, the states with such an arc into it are
// parted from the rest of their blocks. The smaller part of a split gets a new number and so is used
// later. The larger part needs no second turn, since the old block and the smaller part imply it.
#include "compiler/support/minimize.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include "compiler/support/load_scope.hpp"

namespace adjoin::support {
namespace {

/// The members of a block are adjacent in `states_`, with the marked ones first.
class Partition {
 public:
  explicit Partition(const std::vector<std::uint32_t>& colours)
      : states_(colours.size()), place_(colours.size()), block_of_(colours.size()) {
    std::iota(states_.begin(), states_.end(), 0);
    std::sort(states_.begin(), states_.end(), [&](auto a, auto b) { return colours[a] < colours[b]; });
    for (std::uint32_t i = 0; i < states_.size(); ++i) {
      if (i == 0 || colours[states_[i]] != colours[states_[i - 1]]) blocks_.push_back({i, i, i});
      ++blocks_.back().end;
      place_[states_[i]] = i;
      block_of_[states_[i]] = size() - 1;
    }
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(blocks_.size()); }
  [[nodiscard]] std::uint32_t block_of(std::uint32_t state) const { return block_of_[state]; }
  [[nodiscard]] std::span<const std::uint32_t> members(std::uint32_t block) const {
    return {states_.data() + blocks_[block].begin, states_.data() + blocks_[block].end};
  }

  void mark(std::uint32_t state) {
    Block& block = blocks_[block_of_[state]];
    if (block.unmarked == block.begin) touched_.push_back(block_of_[state]);
    const std::uint32_t other = states_[block.unmarked++];
    std::swap(states_[place_[state]], states_[place_[other]]);
    std::swap(place_[state], place_[other]);
  }

  void split_marked() {
    for (const std::uint32_t id : touched_) {
      const auto [begin, middle, end] = blocks_[id];
      blocks_[id].unmarked = begin;
      if (middle == end) continue;
      Block larger{begin, begin, middle};
      Block smaller{middle, middle, end};
      if (middle - begin < end - middle) std::swap(larger, smaller);
      blocks_[id] = larger;
      blocks_.push_back(smaller);
      for (const std::uint32_t state : members(size() - 1)) block_of_[state] = size() - 1;
    }
    touched_.clear();
  }

 private:
  struct Block {
    std::uint32_t begin;
    std::uint32_t unmarked;
    std::uint32_t end;
  };

  std::vector<std::uint32_t> states_;
  std::vector<std::uint32_t> place_;
  std::vector<std::uint32_t> block_of_;
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> touched_;
};

}  // namespace

std::vector<std::uint32_t> equivalent_states(const std::vector<std::uint32_t>& colours,
                                             const std::vector<LabelledArc>& arcs) {
  using Source = std::pair<std::uint64_t, std::uint32_t>;  // label and state
  std::vector<std::vector<Source>> incoming(colours.size());
  for (const LabelledArc& arc : arcs) incoming[arc.to].emplace_back(arc.label, arc.from);

  Partition partition(colours);
  std::vector<Source> sources;
  for (std::uint32_t splitter = 0; splitter < partition.size(); ++splitter) {
    check_limits();
    sources.clear();
    for (const std::uint32_t state : partition.members(splitter)) {
      sources.insert(sources.end(), incoming[state].begin(), incoming[state].end());
    }
    std::sort(sources.begin(), sources.end());
    for (std::size_t i = 0; i < sources.size(); ++i) {
      partition.mark(sources[i].second);
      if (i + 1 == sources.size() || sources[i + 1].first != sources[i].first) partition.split_marked();
    }
  }

  const std::uint32_t unnumbered = partition.size();
  std::vector<std::uint32_t> numbers(partition.size(), unnumbered);
  std::vector<std::uint32_t> classes(colours.size());
  std::uint32_t next = 0;
  for (std::uint32_t state = 0; state < classes.size(); ++state) {
    std::uint32_t& number = numbers[partition.block_of(state)];
    if (number == unnumbered) number = next++;
    classes[state] = number;
  }
  return classes;
}

}  // namespace adjoin::support
