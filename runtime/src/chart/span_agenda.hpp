// The agenda of entries with a foot: the latest start first, and of one start the highest rank.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <adjoin/detail/chart.hpp>

namespace adjoin::detail {

/// The order only saves work, so an entry that starts after the present start just joins that.
/// All the entries of a rank are taken before any that they give: several of them often add to one
/// row, which would otherwise go through the joins once for each.
class SpanAgenda {
 public:
  void clear() {
    for (const u32 start : starts_) by_start_[start] = 0;
    starts_.clear();
    std::fill(by_rank_.begin(), by_rank_.end(), 0);
    nodes_.resize(1);
    waiting_ = top_rank_ = round_ = 0;
    present_ = no_start;
  }

  void push(Entry* entry, u32 start, u32 rank) {
    const auto node = static_cast<u32>(nodes_.size());
    nodes_.push_back({entry, rank, 0});
    ++waiting_;
    if (start >= present_) return rank_node(node);
    if (by_start_.size() <= start) by_start_.resize(2 * std::size_t{start} + 1);
    if (by_start_[start] == 0) {
      starts_.push_back(start);
      std::push_heap(starts_.begin(), starts_.end());
    }
    nodes_[node].next = by_start_[start];
    by_start_[start] = node;
  }

  Entry* pop(u64& rank) {
    while (round_ == 0) {
      if (by_rank_[top_rank_] != 0) {
        round_ = std::exchange(by_rank_[top_rank_], 0);
      } else if (top_rank_ == 0) {
        take_next_start();
      } else {
        --top_rank_;
      }
    }
    const Node node = nodes_[round_];
    round_ = node.next;
    rank = node.rank;
    if (--waiting_ == 0) {
      nodes_.resize(1);
      present_ = no_start;
    }
    return node.entry;
  }

 private:
  static constexpr u32 no_start = ~u32{0};
  struct Node {
    Entry* entry;
    u32 rank;
    u32 next;  // 0 ends a list
  };

  void rank_node(u32 node) {
    const u32 rank = nodes_[node].rank;
    if (by_rank_.size() <= rank) by_rank_.resize(rank + 1);
    nodes_[node].next = by_rank_[rank];
    by_rank_[rank] = node;
    top_rank_ = std::max(top_rank_, rank);
  }

  void take_next_start() {
    std::pop_heap(starts_.begin(), starts_.end());
    present_ = starts_.back();
    starts_.pop_back();
    for (u32 node = by_start_[present_], next = 0; node != 0; node = next) {
      next = nodes_[node].next;
      rank_node(node);
    }
    by_start_[present_] = 0;
  }

  std::vector<Node> nodes_ = std::vector<Node>(1);
  std::vector<u32> by_start_;
  std::vector<u32> starts_;      // a heap of those that have a list
  std::vector<u32> by_rank_{0};  // the lists of the present start
  u32 top_rank_ = 0;
  u32 round_ = 0;  // what is left of the list that is being taken
  u32 present_ = no_start;
  u32 waiting_ = 0;
};

}  // namespace adjoin::detail
