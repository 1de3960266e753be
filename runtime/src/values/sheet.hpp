// The values of all items of one input, and the loop over levels that has a value kernel fill them in.
#pragma once

#include <functional>
#include <optional>
#include <utility>

#include <adjoin/detail/evidence.hpp>
#include <adjoin/detail/meter.hpp>

#include "numbers.hpp"
#include "value_plan.hpp"

namespace adjoin::detail {

/// What the input gives, such as a token. Its value is one of the pass's semiring.
struct Given {
  u32 name = 0;
  u32 from = 0;
  u32 to = 0;
  double value = 0;
};

/// An item is a Node whose symbol is a name of the plan. It keeps its memory from one input to the next.
class Sheet {
 public:
  struct Task {
    Pass pass = Pass::best;
    u32 length = 0;
    std::span<const Given> givens;
    const double* weights = nullptr;
    bool keeps_all = false;  // transient slots too, as `send_back` needs
    /// For `best`: an item is dropped if its logarithm is more than this below the best of its span.
    std::optional<double> beam;
    /// Sees the rows that each level adds, and returns whether to go on.
    std::function<bool(u32 level, std::span<const double> rows)> watch;
  };

  /// False if the watch stops it, or a cycle does not settle. The plan and the weights must last until the
  /// next.
  bool fill(const ValuePlan& plan, const Task& task, Budget& budget);
  /// After a `sum` that kept all: the outside weights, over the goal's value. False if a cycle does not
  /// settle.
  bool send_back();
  /// Gives its share back to the budget. Nothing but `fill` may follow.
  void leave_budget() { meter_.reset(); }
  /// What `work` returns, or false if it needs too much memory: a forest may fit where the values do not.
  /// After false the sheet is empty.
  bool within_memory(const std::function<bool()>& work);

  [[nodiscard]] const ValuePlan& plan() const { return *plan_; }
  [[nodiscard]] Node goal() const { return {static_cast<u32>(chart_.length), plan_->kernel.tables.goal, 0}; }
  [[nodiscard]] double weight(u32 number) const { return chart_.weights[number]; }
  [[nodiscard]] const ValueSlot& bounds(u32 name) const { return slots_[plan_->names[name].slot]; }
  [[nodiscard]] bool is_kept(u32 name) const {
    const ValueTables::Slot& slot = plan_->slots[plan_->names[name].slot];
    return slot.transient == 0 || (keeps_all_ && slot.fused == 0);
  }
  [[nodiscard]] bool was_pruned() const { return pruned_; }

  /// Of a name that is kept: as later levels saw it, or, with `whole`, before pruning.
  [[nodiscard]] double inside(const Node& item, bool whole = true) const {
    return chart_.inside[place(item, whole)];
  }
  /// The same for one span, whose length lies within the slot's bounds.
  [[nodiscard]] double inside(const ValueSlot& slot, u32 from, u32 length, bool whole) const {
    return chart_.inside[std::size_t{row(std::size_t{slot.rows} + length, whole)} + from];
  }
  /// False only if the item has no value. This is known of a transient one too.
  [[nodiscard]] bool had_row(const Node& item) const {
    return plan_->slots[plan_->names[item.symbol].slot].fused != 0 || place(item, true) != 0;
  }
  /// These two follow `send_back`.
  [[nodiscard]] double posterior(const Node& item) const {
    const std::size_t at = place(item, true);
    return at == 0 ? 0 : chart_.inside[at] * chart_.outside[at];
  }
  [[nodiscard]] double expected_count(u32 weight) const;

 private:
  [[nodiscard]] u32 row(std::size_t entry, bool whole) const {
    return pruned_ && whole && whole_rows_[entry] != 0 ? whole_rows_[entry] : rows_[entry];
  }
  [[nodiscard]] std::size_t place(const Node& item, bool whole) const {
    const ValueSlot& slot = bounds(item.symbol);
    const u32 first = (item.gapped() ? item.gap_from : item.to) - item.from;
    if (first < slot.least0 || first > slot.most0) return 0;
    std::size_t entry = std::size_t{slot.rows} + first;
    if (item.gapped()) {
      const u32 second = item.to - item.gap_to;
      if (second < slot.least1 || second > slot.most1 ||
          first + second > longest_[plan_->names[item.symbol].slot])
        return 0;
      entry = std::size_t{slot.rows} + shapes_[first * (chart_.length + 1) + second] +
              (item.gap_to - item.gap_from);
    }
    const std::size_t start = row(entry, whole);
    return start == 0 ? 0 : start + item.from;
  }

  void lay_out(const Task& task);
  void number_shapes();
  void place_slots();
  void give(std::span<const Given> givens);
  [[nodiscard]] u64 level_size(bool gapped, u64 level) const;
  void make_room(u64 numbers);
  u32 add_row(u64 size);
  void hold();

  void drop_idle_steps();
  void run_steps(std::size_t run, Pass pass);
  void run_stage(std::size_t stage, Pass pass);
  [[nodiscard]] std::span<const ValueTables::Loop> loops_of(std::size_t stage) const;
  template <class Visit>
  void for_each_row(std::size_t stage, const Visit& visit);
  bool settle(std::size_t stage);
  bool commit(const ValueTables::Loop& loop, std::size_t shape, u64 size);
  bool settle_backwards(std::size_t stage);
  void prune(double beam);

  const ValuePlan* plan_ = nullptr;
  std::optional<Meter> meter_;
  Pass pass_ = Pass::best;
  bool keeps_all_ = false;
  bool pruned_ = false;
  bool has_gaps_ = false;
  u64 widest_ = 1;  // of the givens
  double zero_ = 0;
  ValueChart chart_{};
  // The numbers are the row of zeros, the transient rows of the present level, and then all other rows.
  u64 first_transient_ = 0;
  u64 transient_cursor_ = 0;
  u64 cursor_ = 0;
  Numbers inside_;
  Numbers outside_;
  std::vector<ValueSlot> slots_;
  /// The plan's steps, less those that this input has no use for, and where each run of them ends.
  std::vector<ValueStep> steps_;
  std::vector<u32> run_ends_;
  std::vector<u8> may_fill_;  // by slot
  std::vector<u32> longest_;  // the highest level of each slot
  std::vector<u32> rows_;
  std::vector<u32> whole_rows_;  // those that pruning has replaced
  std::vector<u32> shapes_;
  std::vector<u64> first_shapes_;  // with a gap, by level
  std::vector<u32> pairs_;
  std::vector<double> counts_;
  std::array<double, std::size_t{2} * value_lanes> masks_{};
};

}  // namespace adjoin::detail
