// Counting derivations: in a machine word while that lasts, and then in digits.
//
// Along a list of n ambiguous items the counts have up to n digits each, so keeping them all would take
// quadratic memory. Once they outgrow the forest, the count starts again, knowing how many edges use each
// node, and frees a number after its last use.
#include <adjoin/detail/forest_walk.hpp>

#include <array>
#include <bit>

#include "measures.hpp"

namespace adjoin::detail {
namespace {

/// By node, the number of edges that lead to it. Empty if there is a cycle.
std::vector<std::uint32_t> count_uses(Forest& forest) {
  std::vector<std::uint32_t> uses(forest.size());
  uses[forest.root()] = 1;
  const bool finite = ForestWalk(forest).run(forest.root(), [&](const Component& component) {
    for (const Edge& edge : component.edges(component.members.front())) {
      if (edge.left != no_node) ++uses[edge.left];
      if (edge.right != no_node) ++uses[edge.right];
    }
    return !component.cyclic;
  });
  return finite ? uses : std::vector<std::uint32_t>();
}

class Counter {
 public:
  /// Without `uses` it frees nothing.
  Counter(Forest& forest, std::vector<std::uint32_t> uses)
      : forest_(forest), meter_(forest.budget()), uses_(std::move(uses)) {
    meter_.hold(forest.size() * sizeof(counts_[0]));
    counts_.resize(forest.size());
  }

  /// Nothing if there is a cycle, or if it `outgrew` the forest.
  std::optional<Natural> run() {
    // Every node has a derivation and is part of the root's, so any cycle can be pumped.
    const bool finished = ForestWalk(forest_).run(forest_.root(), [&](const Component& component) {
      if (component.cyclic) return false;
      const auto& member = component.members.front();
      counts_[member.node] = sum(component.edges(member));
      if (!uses_.empty()) pass_on(member.node, component.edges(member));
      return !outgrew();
    });
    if (!finished) return std::nullopt;
    const std::uint64_t total = count(forest_.root());
    return total >= stored ? std::move(numbers_[total - stored].digits) : natural_of(total);
  }

  [[nodiscard]] bool outgrew() const {
    constexpr std::size_t digits_for_edge = 8;
    return uses_.empty() && digits_ > digits_for_edge * (counts_.size() + edges_);
  }

 private:
  /// Marks a count as an index of `numbers_`.
  static constexpr std::uint64_t stored = std::uint64_t{1} << 63U;

  struct Number {
    Natural digits;
    std::uint64_t uses = 0;  // that are still to come, by all the nodes that have this count
  };

  [[nodiscard]] std::uint64_t count(NodeId node) const { return node == no_node ? 1 : counts_[node]; }

  Digits digits_of(std::uint64_t count, std::array<std::uint32_t, 2>& room) const {
    if (count >= stored) return numbers_[count - stored].digits;
    room = {static_cast<std::uint32_t>(count), static_cast<std::uint32_t>(count >> 32U)};
    return {room.data(), room[1] == 0 ? 1U : 2U};
  }

  std::uint64_t sum(std::span<const Edge> edges) {
    if (edges.size() == 1 && count(edges[0].right) == 1) return count(edges[0].left);
    if (edges.size() == 1 && count(edges[0].left) == 1) return count(edges[0].right);
    std::uint64_t total = 0;
    for (const Edge& edge : edges) {
      const std::uint64_t left = count(edge.left);
      const std::uint64_t right = count(edge.right);
      if (std::bit_width(left) + std::bit_width(right) > 63) return long_sum(edges);
      total += left * right;
      if (total >= stored) return long_sum(edges);
    }
    return total;
  }

  std::uint64_t long_sum(std::span<const Edge> edges) {
    sum_.clear();
    std::array<std::uint32_t, 2> left_room{};
    std::array<std::uint32_t, 2> right_room{};
    for (const Edge& edge : edges) {
      add_product(sum_, digits_of(count(edge.left), left_room), digits_of(count(edge.right), right_room));
      meter_.tick(sum_.size());
    }
    digits_ += sum_.size();
    edges_ += edges.size();
    meter_.hold(bytes_of(counts_, uses_, numbers_, sum_) + digits_ * sizeof(std::uint32_t));
    numbers_.push_back({sum_});
    return stored + numbers_.size() - 1;
  }

  void pass_on(NodeId node, std::span<const Edge> edges) {
    if (count(node) >= stored) numbers_[count(node) - stored].uses += uses_[node];
    for (const Edge& edge : edges) {
      release(count(edge.left));
      release(count(edge.right));
    }
  }

  void release(std::uint64_t count) {
    if (count < stored || --numbers_[count - stored].uses > 0) return;
    digits_ -= numbers_[count - stored].digits.size();
    numbers_[count - stored].digits = Natural();
  }

  Forest& forest_;
  Meter meter_;
  std::vector<std::uint32_t> uses_;
  std::vector<std::uint64_t> counts_;
  std::vector<Number> numbers_;
  std::size_t digits_ = 0;  // of all the numbers
  std::size_t edges_ = 0;   // that went into them
  Natural sum_;
};

}  // namespace

std::optional<Natural> count_finite(Forest& forest) {
  {
    Counter keeping(forest, {});
    std::optional<Natural> count = keeping.run();
    if (!keeping.outgrew()) return count;
  }
  std::vector<std::uint32_t> uses = count_uses(forest);
  return uses.empty() ? std::nullopt : Counter(forest, std::move(uses)).run();
}

Count count_derivations(Forest& forest) {
  std::optional<Natural> count = count_finite(forest);
  return count ? Count::from_digits(std::move(*count)) : Count::infinite();
}

}  // namespace adjoin::detail
