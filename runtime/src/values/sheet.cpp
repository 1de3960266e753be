#include "sheet.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

namespace adjoin::detail {
namespace {

constexpr u32 far = 1U << 30;
/// A cycle of weight 0.9 needs 300 rounds. Heavier ones are left to the forest, which solves them directly.
constexpr std::size_t most_rounds = 400;
constexpr double settled = 1e-14;

constexpr u64 in_vectors(u64 starts) { return (starts + value_lanes - 1) / value_lanes * value_lanes; }

void check_place(u64 place) {
  if (place >= no_value) throw LimitError(Limit::size, "the values would take more than 2^32 numbers");
}

void widen(ValueSlot& slot, const ValueSlot& other) {
  slot = {slot.rows, std::min(slot.least0, other.least0), std::max(slot.most0, other.most0),
          std::min(slot.least1, other.least1), std::max(slot.most1, other.most1)};
}

}  // namespace

void Sheet::number_shapes() {
  const u64 width = chart_.length + 1;
  first_shapes_.assign(1, 0);
  for (u64 level = 0; level < width; ++level) {
    first_shapes_.push_back(first_shapes_.back() + (level + 1) * (width - level));
    check_place(first_shapes_.back());
  }
  meter_->hold(3 * width * width * sizeof(u32));
  shapes_.resize(width * width);
  for (u64 level = 0; level < width; ++level) {
    for (u64 first = 0; first <= level; ++first)
      shapes_[first * width + level - first] =
          static_cast<u32>(first_shapes_[level] + first * (width - level));
  }
}

/// How many numbers the rows of one slot may take at a level.
u64 Sheet::level_size(bool gapped, u64 level) const {
  const u64 starts = chart_.length + 1 - level;
  return gapped ? (level + 1) * starts * (starts + 2 * u64{value_lanes}) / 2 : in_vectors(starts);
}

void Sheet::place_slots() {
  std::array<u64, 2> largest_level{level_size(false, 0), 0};
  for (u64 level = 0; has_gaps_ && level <= chart_.length; ++level)
    largest_level[1] = std::max(largest_level[1], in_vectors(level_size(true, level)));
  slots_.clear();
  longest_.clear();
  u64 entries = 0;
  cursor_ = first_transient_ + value_lanes;
  for (const ValueTables::Slot& slot : plan_->slots) {
    const u64 longest = std::min(chart_.length, slot.longest * widest_);
    slots_.push_back({static_cast<u32>(entries), far, 0, far, 0});
    longest_.push_back(static_cast<u32>(longest));
    entries += slot.gapped != 0 ? first_shapes_[longest + 1] : longest + 1;
    if (slot.transient != 0 && slot.fused == 0 && !keeps_all_) cursor_ += largest_level[slot.gapped];
  }
  check_place(std::max(entries, cursor_));
  meter_->hold(entries * sizeof(u32) + cursor_ * sizeof(double));
  rows_.assign(entries, 0);
}

void Sheet::lay_out(const Task& task) {
  const u64 width = u64{task.length} + 1;
  if (width >= far) check_place(no_value);
  chart_ = {
      .length = task.length, .steps = plan_->steps.data(), .weights = task.weights, .masks = masks_.data()};
  run_ends_.clear();
  for (const ValueTables::Run& run : plan_->runs) run_ends_.push_back(run.end);
  widest_ = 1;
  for (const Given& given : task.givens) widest_ = std::max<u64>(widest_, given.to - given.from);
  const auto& forms = plan_->forms;
  has_gaps_ = std::any_of(forms.begin(), forms.end(),
                          [](const ValueForm& form) { return ValueForm::spans(form.head) == 2; });
  if (has_gaps_) number_shapes();
  first_transient_ = in_vectors(width) + value_lanes;
  place_slots();
  meter_->hold_more(2 * plan_->most_splits(width) * sizeof(u32));
  pairs_.resize(2 * (plan_->most_splits(width) + 1));
  chart_.rows = rows_.data();
  chart_.shapes = shapes_.data();
  chart_.slots = slots_.data();
  chart_.pairs = pairs_.data();

  zero_ = pass_ == Pass::best ? -std::numeric_limits<double>::infinity() : 0;
  std::fill(std::fill_n(masks_.begin(), value_lanes, pass_ == Pass::best ? 0 : 1), masks_.end(), zero_);
  inside_.reserve(cursor_ + value_lanes, 0);
  chart_.inside = inside_.data();
  std::fill_n(chart_.inside, first_transient_ + value_lanes, zero_);
  std::fill_n(chart_.inside + cursor_, value_lanes, zero_);
}

void Sheet::hold() {
  meter_->hold(bytes_of(rows_, whole_rows_, shapes_, pairs_, slots_) + cursor_ * sizeof(double));
}

void Sheet::make_room(u64 numbers) {
  check_place(cursor_ + numbers + value_lanes);
  inside_.reserve(cursor_ + numbers + value_lanes, cursor_ + value_lanes);
  chart_.inside = inside_.data();
}

u32 Sheet::add_row(u64 size) {
  make_room(size);
  const auto row = static_cast<u32>(cursor_);
  cursor_ += size;
  hold();
  std::fill_n(chart_.inside + row, size + value_lanes, zero_);
  return row;
}

void Sheet::give(std::span<const Given> givens) {
  for (const Given& given : givens) {
    ValueSlot& slot = slots_[plan_->names[given.name].slot];
    const u32 length = given.to - given.from;
    u32& row = rows_[slot.rows + length];
    if (row == 0) row = add_row(level_size(false, length));
    chart_.inside[row + given.from] = given.value;
    widen(slot, {0, length, length, far, 0});
  }
}

/// A slot that is empty so far, and that no step of a later level writes, stays empty. The steps that read it
/// are dropped, which may leave further slots so for the next call.
void Sheet::drop_idle_steps() {
  may_fill_.resize(slots_.size() + 1);
  u8* const may_fill = may_fill_.data();
  const auto none = static_cast<u32>(slots_.size());  // for a missing operand
  for (u32 slot = 0; slot < none; ++slot) may_fill[slot] = slots_[slot].least0 <= slots_[slot].most0 ? 1 : 0;
  may_fill[none] = 1;
  for (const ValueTables::Loop& loop : plan_->loops) may_fill[loop.slot] = 1;
  const ValueStep* const steps = chart_.steps;
  for (std::size_t run = 0; run < run_ends_.size(); ++run) {
    if (chart_.level >= plan_->runs[run].longest * widest_) continue;
    for (u32 i = run == 0 ? 0 : run_ends_[run - 1], end = run_ends_[run]; i < end; ++i)
      may_fill[steps[i].head] = 1;
  }
  steps_.resize(plan_->steps.size());
  ValueStep* const kept = steps_.data();
  u32 count = 0;
  u32 next = 0;
  for (u32& run_end : run_ends_) {
    for (const u32 end = run_end; next < end; ++next) {
      const ValueStep step = kept[count] = steps[next];
      count += may_fill[std::min(step.left, none)] & may_fill[std::min(step.right, none)];
    }
    run_end = count;
  }
  chart_.steps = kept;
}

/// In batches, since the kernel can neither ask for memory nor look at the clock.
void Sheet::run_steps(std::size_t number, Pass pass) {
  constexpr u64 batch_size = 1 << 16;
  const ValueTables::Run& run = plan_->runs[number];
  if (chart_.level > run.longest * widest_) return;
  const ValueForm& form = plan_->forms[run.form];
  const u64 size =
      form.anchored != 0 ? value_lanes : level_size(ValueForm::spans(form.head) == 2, chart_.level);
  const u64 batch = std::max<u64>(batch_size / size, 1);
  const ValueKernel::Function function =
      plan_->kernel.functions[run.form * pass_count + static_cast<std::size_t>(pass)];
  u64& cursor = run.transient != 0 && !keeps_all_ ? transient_cursor_ : cursor_;
  for (u64 first = number == 0 ? 0 : run_ends_[number - 1]; first < run_ends_[number]; first += batch) {
    const u64 count = std::min(batch, run_ends_[number] - first);
    if (pass != Pass::outside && &cursor == &cursor_) make_room(count * size);
    chart_.cursor = cursor;
    function(&chart_, first, first + count);
    cursor = chart_.cursor;
    hold();
    meter_->tick(count * size);
  }
}

void Sheet::run_stage(std::size_t stage, Pass pass) {
  for (std::size_t run = stage == 0 ? 0 : plan_->stages[stage - 1].end_of_runs;
       run < plan_->stages[stage].end_of_runs; ++run)
    run_steps(run, pass);
}

std::span<const ValueTables::Loop> Sheet::loops_of(std::size_t stage) const {
  const auto* loops = plan_->loops.data();
  return {loops + (stage == 0 ? 0 : plan_->stages[stage - 1].end_of_loops),
          loops + plan_->stages[stage].end_of_loops};
}

/// Calls `visit(loop, shape, size of its row)` for each shape of this level that the loop's steps have
/// filled.
template <class Visit>
void Sheet::for_each_row(std::size_t stage, const Visit& visit) {
  const u64 starts = chart_.length + 1 - chart_.level;
  for (const ValueTables::Loop& loop : loops_of(stage)) {
    const bool gapped = plan_->slots[loop.slot].gapped != 0;
    const u64 first = gapped ? first_shapes_[chart_.level] : chart_.level;
    const u64 shapes = gapped ? (chart_.level + 1) * starts : 1;
    for (u64 i = 0; i < shapes; ++i) {
      if (rows_[slots_[loop.next].rows + first + i] == 0) continue;
      visit(loop, first + i,
            plan_->slots[loop.slot].anchored != 0 ? value_lanes
                                                  : in_vectors(starts - (gapped ? i % starts : 0)));
    }
  }
}

/// Moves a row from the loop's `next` to its slot, and returns whether that changed it.
bool Sheet::commit(const ValueTables::Loop& loop, std::size_t shape, u64 size) {
  u32& row = rows_[slots_[loop.slot].rows + shape];
  if (row == 0) {
    row = add_row(size);
    widen(slots_[loop.slot], slots_[loop.next]);
  }
  double* const next = chart_.inside + rows_[slots_[loop.next].rows + shape];
  double* const old = chart_.inside + row;
  const double slack = pass_ == Pass::best ? 1 : 1 + settled;
  bool changed = false;
  for (u64 i = 0; i < size && !changed; ++i) changed = next[i] > old[i] * slack;
  std::copy_n(next, size, old);
  std::fill_n(next, size, zero_);
  return changed;
}

bool Sheet::settle(std::size_t stage) {
  for (std::size_t round = 0; round < most_rounds; ++round) {
    run_stage(stage, pass_);
    bool changed = false;
    for_each_row(stage, [&](const auto& loop, u64 shape, u64 size) { changed |= commit(loop, shape, size); });
    if (!changed) return true;
  }
  return false;
}

/// Later levels get a copy of each row without its light items. Proofs within the level may have used those.
void Sheet::prune(double beam) {
  const u64 size = level_size(false, chart_.level);
  std::vector<std::size_t> entries;
  std::vector<double> floors(size, zero_);
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    const std::size_t entry = slots_[slot].rows + chart_.level;
    if (plan_->slots[slot].gapped != 0 || plan_->slots[slot].transient != 0 ||
        chart_.level > longest_[slot] || rows_[entry] == 0)
      continue;
    entries.push_back(entry);
    for (u64 i = 0; i < size; ++i) floors[i] = std::max(floors[i], chart_.inside[rows_[entry] + i] - beam);
  }
  std::vector<double> kept(size);
  for (const std::size_t entry : entries) {
    const double* const whole = chart_.inside + rows_[entry];
    for (u64 i = 0; i < size; ++i) kept[i] = whole[i] < floors[i] ? zero_ : whole[i];
    if (std::equal(kept.begin(), kept.end(), whole)) continue;
    if (!std::exchange(pruned_, true)) whole_rows_.assign(rows_.size(), 0);
    whole_rows_[entry] = std::exchange(rows_[entry], 0);
    if (*std::max_element(kept.begin(), kept.end()) == zero_) continue;
    rows_[entry] = add_row(size);
    std::copy(kept.begin(), kept.end(), chart_.inside + rows_[entry]);
  }
}

bool Sheet::fill(const ValuePlan& plan, const Task& task, Budget& budget) {
  plan_ = &plan;
  pass_ = task.pass;
  keeps_all_ = task.keeps_all;
  pruned_ = false;
  whole_rows_.clear();
  meter_.emplace(budget);
  lay_out(task);
  give(task.givens);
  for (; chart_.level <= task.length; ++chart_.level) {
    const u64 first = cursor_;
    transient_cursor_ = first_transient_;
    for (std::size_t stage = 0; stage < plan.stages.size(); ++stage) {
      if (!settle(stage)) return false;
    }
    if (std::has_single_bit(chart_.level) && 2 * chart_.level < task.length) drop_idle_steps();
    if (task.beam && chart_.level > 1 && chart_.level < task.length) prune(*task.beam);
    if (task.watch &&
        !task.watch(static_cast<u32>(chart_.level), {chart_.inside + first, chart_.inside + cursor_}))
      return false;
  }
  return true;
}

/// What goes around a cycle comes back as more outside weight, which is sent around again until it is
/// negligible.
bool Sheet::settle_backwards(std::size_t stage) {
  std::vector<double> totals;
  const auto row_of = [&](u32 slot, u64 shape) { return rows_[slots_[slot].rows + shape]; };
  for (std::size_t round = 0; round < most_rounds; ++round) {
    double mass = 0;
    std::size_t at = 0;
    for_each_row(stage, [&](const auto& loop, u64 shape, u64 size) {
      const u32 row = row_of(loop.slot, shape);
      double* const fresh = chart_.outside + row;
      if (round == 0) totals.resize(at + size);
      mass = std::inner_product(fresh, fresh + size, chart_.inside + row, mass);
      for (u64 i = 0; i < size; ++i) totals[at++] += fresh[i];
      std::copy_n(fresh, size, chart_.outside + row_of(loop.next, shape));
      std::fill_n(fresh, size, 0);
    });
    if (mass > settled || loops_of(stage).empty()) run_stage(stage, Pass::outside);
    if (mass > settled) continue;
    at = 0;
    for_each_row(stage, [&](const auto& loop, u64 shape, u64 size) {
      std::copy_n(totals.data() + std::exchange(at, at + size), size,
                  chart_.outside + row_of(loop.slot, shape));
    });
    return true;
  }
  return false;
}

bool Sheet::send_back() {
  const std::size_t size = cursor_ + value_lanes;
  meter_->hold_more((size + std::size_t{value_lanes} * plan_->kernel.tables.weights) * sizeof(double));
  outside_.reserve(size, 0);
  chart_.outside = outside_.data();
  std::fill_n(chart_.outside, size, 0);
  counts_.assign(std::size_t{value_lanes} * plan_->kernel.tables.weights, 0);
  chart_.counts = counts_.data();
  chart_.outside[place(goal(), true)] = 1 / inside(goal());
  for (chart_.level = chart_.length + 1; chart_.level-- > 0;) {
    for (std::size_t stage = plan_->stages.size(); stage-- > 0;) {
      if (!settle_backwards(stage)) return false;
    }
  }
  return true;
}

bool Sheet::within_memory(const std::function<bool()>& work) {
  try {
    if (work()) return true;
  } catch (const LimitError& error) {
    if (error.limit() != Limit::memory && error.limit() != Limit::size) throw;
  }
  leave_budget();
  inside_ = {};
  outside_ = {};
  rows_ = std::vector<u32>();
  return false;
}

double Sheet::expected_count(u32 weight) const {
  const double* const lanes = counts_.data() + std::size_t{weight} * value_lanes;
  return std::accumulate(lanes, lanes + value_lanes, 0.0);
}

}  // namespace adjoin::detail
