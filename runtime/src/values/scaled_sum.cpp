// Scaling
// -------
// A sentence of 134 words may weigh e^-950, and a double ends at e^-708. So each position has a height, and
// the token from i to j is multiplied by e^(height(i) - height(j)). Every proof of the goal gains the same
// factor, which is taken off the logarithm at the end. The heights follow the best path through a weighted
// input, plus a slope for the grammar's weights, which the first levels show:
//
//     the greatest value is e^-20 at level 4 and e^-44 at level 8, so it would be e^-800 at level 134
//     ->   the slope is -6 a token, and the sum starts again
//
// The processor's flags tell whether any number left the range all the same. Numbers that underflow are
// nearly always negligible. To be sure, the sum is then done again with every result rounded up, which gives
// an upper bound, and the two must agree. So a result is never inexact.
#include "scaled_sum.hpp"

#include <algorithm>
#include <bit>
#include <cfenv>
#include <cmath>
#include <limits>
#include <utility>

namespace adjoin::detail {
namespace {

/// Puts the caller's flags and rounding back in the end.
class RangeFlags {
 public:
  explicit RangeFlags(int rounding = FE_TONEAREST) {
    std::feholdexcept(&saved_);
    std::fesetround(rounding);
  }
  RangeFlags(const RangeFlags&) = delete;
  RangeFlags& operator=(const RangeFlags&) = delete;
  ~RangeFlags() { std::fesetenv(&saved_); }

  static bool too_large() { return std::fetestexcept(FE_OVERFLOW | FE_INVALID) != 0; }
  static bool too_small() { return std::fetestexcept(FE_UNDERFLOW) != 0; }

 private:
  std::fenv_t saved_{};
};

std::vector<double> best_path_heights(const Sheet::Task& task) {
  std::vector<double> heights(std::size_t{task.length} + 1, -HUGE_VAL);
  heights[0] = 0;
  auto given = task.givens.begin();
  for (u32 position = 0; position <= task.length; ++position) {
    if (heights[position] == -HUGE_VAL) heights[position] = heights[position - 1];
    for (; given != task.givens.end() && given->from == position; ++given)
      heights[given->to] = std::max(heights[given->to], heights[position] + given->value);
  }
  return heights;
}

/// Foresees the greatest value of the last level, from those of levels 4, 8, 16 and so on.
class Forecast {
 public:
  explicit Forecast(u32 length) : length_(length) {}

  /// What to add to the slope; 0 if all is well.
  double correction(u32 level, std::span<const double> rows) {
    // In logarithms. The small values of a level need more room than the great.
    constexpr double lowest = -450;
    constexpr double highest = 550;
    constexpr double overflow = 700;
    if (RangeFlags::too_large()) return overflow / std::max(level, 1U);
    if (level < 4 || !std::has_single_bit(level) || level == length_ || rows.empty()) return 0;
    const double most = *std::max_element(rows.begin(), rows.end());
    if (most == 0) return 0;
    const double rate = (std::log(most) - last_) / (level - last_level_);
    const bool is_first = std::exchange(last_level_, level) == 0;
    last_ = std::log(most);
    const double at_end = last_ + rate * (length_ - level);
    return (is_first && last_ > lowest / 2) || (at_end > lowest && at_end < highest) ? 0 : at_end / length_;
  }

 private:
  u32 length_;
  u32 last_level_ = 0;
  double last_ = 0;
};

class ScaledSum {
 public:
  ScaledSum(Sheet& sheet, const ValuePlan& plan, Sheet::Task task, bool tiles, Budget& budget)
      : sheet_(sheet),
        plan_(plan),
        task_(std::move(task)),
        budget_(budget),
        tiles_(tiles),
        logarithms_(task_.givens),
        heights_(tiles ? best_path_heights(task_) : std::vector<double>(task_.length + std::size_t{1})),
        givens_(logarithms_.begin(), logarithms_.end()) {
    task_.givens = givens_;
  }

  std::optional<double> find() {
    constexpr int most_tries = 6;
    for (int tries = 1; tries <= most_tries; ++tries) {
      const RangeFlags flags;
      Forecast forecast(task_.length);
      double correction = 0;
      task_.watch = [&](u32 level, std::span<const double> rows) {
        if (tiles_ && tries < most_tries) correction = forecast.correction(level, rows);
        return correction == 0 && !RangeFlags::too_large();
      };
      if (fill()) {
        const double total = sheet_.inside(sheet_.goal());
        if (RangeFlags::too_small() && !is_near_upper_bound(total)) break;
        return std::log(total) + heights_.back() + slope_ * task_.length;
      }
      if (correction == 0) break;
      slope_ += correction;
    }
    return std::nullopt;
  }

 private:
  bool fill() {
    for (std::size_t i = 0; i < givens_.size(); ++i) {
      const Given& given = logarithms_[i];
      const double scale = heights_[given.from] - heights_[given.to] - slope_ * (given.to - given.from);
      givens_[i].value = std::exp(given.value + scale);
      if (std::fegetround() == FE_UPWARD && given.value > -HUGE_VAL)
        givens_[i].value = std::max(givens_[i].value, std::numeric_limits<double>::min());
    }
    return sheet_.fill(plan_, task_, budget_);
  }

  bool is_near_upper_bound(double total) {
    constexpr double precision = 1e-10;
    const RangeFlags flags(FE_UPWARD);
    task_.watch = [](u32, std::span<const double>) { return !RangeFlags::too_large(); };
    return fill() && sheet_.inside(sheet_.goal()) <= total * (1 + precision) &&
           (total == 0 || std::isnormal(total));
  }

  Sheet& sheet_;
  const ValuePlan& plan_;
  Sheet::Task task_;
  Budget& budget_;
  bool tiles_;
  std::span<const Given> logarithms_;
  std::vector<double> heights_;
  std::vector<Given> givens_;
  double slope_ = 0;
};

}  // namespace

std::optional<double> fill_with_sums(Sheet& sheet, const ValuePlan& plan, Sheet::Task task, bool tiles,
                                     Budget& budget) {
  return ScaledSum(sheet, plan, std::move(task), tiles, budget).find();
}

/// Below 2^53 a double is exact, and no part of a count is more than the count.
std::optional<std::uint64_t> count_proofs(Sheet& sheet, const ValuePlan& plan, u32 length,
                                          std::vector<Given> givens, Budget& budget) {
  if (!plan.loops.empty()) return std::nullopt;
  const RangeFlags flags;
  const std::vector<double> ones(plan.kernel.tables.weights, 1);
  for (Given& given : givens) given.value = 1;
  if (!sheet.within_memory([&] {
        return sheet.fill(plan, {Pass::sum, length, givens, ones.data()}, budget);
      }))
    return std::nullopt;
  const double count = sheet.inside(sheet.goal());
  return count < 0x1p53 ? std::optional(static_cast<std::uint64_t>(count)) : std::nullopt;
}

bool send_back_in_range(Sheet& sheet) {
  const RangeFlags flags;
  return sheet.send_back() && !RangeFlags::too_large();
}

}  // namespace adjoin::detail
