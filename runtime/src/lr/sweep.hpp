// Tabulating an input from left to right, whether it is a sequence or a lattice.
#pragma once

#include <algorithm>
#include <vector>

#include "../input/token_source.hpp"
#include "tabulation.hpp"

namespace adjoin::detail::lr {

template <bool Traces>
class Sweep final : ParseContext {
 public:
  Sweep(const Layout& layout, Tabulation<Traces>& table, TokenSource& source, Meter& meter)
      : layout_(layout), table_(table), source_(source), input_(source.input()), meter_(meter) {
    table.start(input_.prefix);
  }

  /// Whether some stack has come this far, or skips to a later position.
  [[nodiscard]] bool is_alive() const { return !table_.agenda.empty() || !far_shifts_.empty(); }

  /// Closes `position`, as Tabulation::close does, and leaves the items of the next on the agenda.
  template <class OnItem, class OnStep>
  void step(u32 position, const OnItem& on_item, const OnStep& on_step) {
    source_.reach(position, *this);
    find_lookaheads(position);
    table_.close(position, ahead_, on_item, on_step);
    take_shifts(position + 1);
  }

 private:
  using FarShift = std::pair<u32, Item>;
  static bool is_later(const FarShift& a, const FarShift& b) { return a.first > b.first; }

  bool can_take(TokenId terminal) override { return table_.can_take(terminal, meter_); }

  void find_lookaheads(u32 position) {
    if (input_.is_sequence()) return look_ahead(layout_, input_.tokens, position, ahead_);
    ahead_.clear();
    for (; edge_ < input_.edges.size() && input_.edges[edge_].from <= position; ++edge_) {
      if (input_.edges[edge_].from == position)
        ahead_.push_back({input_.edges[edge_].terminal, input_.edges[edge_].to});
    }
    if (position == input_.length) ahead_.push_back({layout_.terminals, position});
  }

  void take_shifts(u32 position) {
    while (!table_.shifts.empty()) {
      const auto shift = table_.shifts.pop();
      if (shift.to == position) {
        table_.agenda.push(shift.item);
        continue;
      }
      far_shifts_.emplace_back(shift.to, shift.item);
      std::push_heap(far_shifts_.begin(), far_shifts_.end(), is_later);
    }
    for (; !far_shifts_.empty() && far_shifts_.front().first == position; far_shifts_.pop_back()) {
      table_.agenda.push(far_shifts_.front().second);
      std::pop_heap(far_shifts_.begin(), far_shifts_.end(), is_later);
    }
  }

  const Layout& layout_;
  Tabulation<Traces>& table_;
  TokenSource& source_;
  const Input& input_;
  Meter& meter_;
  std::size_t edge_ = 0;
  std::vector<Lookahead> ahead_;
  std::vector<FarShift> far_shifts_;  // a heap, of those that skip a position
};

}  // namespace adjoin::detail::lr
