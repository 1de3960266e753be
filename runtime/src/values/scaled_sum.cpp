// Scaling
// -------
// A sentence of 134 words may weigh e^-950, and a double ends at e^-708. So each position has a height, and
// the token from i to j is multiplied by e^(height(i) - height(j)). Every proof of the goal gains the same
// factor, which is taken off the logarithm at the end. The heights follow the best path through a weighted
// input, plus a slope for the grammar's weights, which the first levels show:
//
//     at level 8 the values lie around e^-48   ->   the slope is -6 a token, and the sum starts again
//
// The processor's flags tell whether any number lost digits all the same. So a result is never inexact.
#include "scaled_sum.hpp"

#include <algorithm>
#include <bit>
#include <cfenv>
#include <cmath>

namespace adjoin::detail {
namespace {

/// Puts the caller's flags back in the end.
class RangeFlags {
 public:
  RangeFlags() {
    std::fegetexceptflag(&saved_, FE_ALL_EXCEPT);
    std::feclearexcept(FE_ALL_EXCEPT);
  }
  RangeFlags(const RangeFlags&) = delete;
  RangeFlags& operator=(const RangeFlags&) = delete;
  ~RangeFlags() { std::fesetexceptflag(&saved_, FE_ALL_EXCEPT); }

  static bool too_large() { return std::fetestexcept(FE_OVERFLOW | FE_INVALID) != 0; }
  static bool out_of_range() { return std::fetestexcept(FE_OVERFLOW | FE_INVALID | FE_UNDERFLOW) != 0; }

 private:
  std::fexcept_t saved_{};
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

/// The logarithm halfway between the least and the greatest value that is not zero.
double middle_of(std::span<const double> values) {
  double least = HUGE_VAL;
  double most = 0;
  for (const double value : values) {
    least = value > 0 && value < least ? value : least;
    most = std::max(most, value);
  }
  return most == 0 ? 0 : (std::log(least) + std::log(most)) / 2;
}

}  // namespace

std::optional<double> fill_with_sums(Sheet& sheet, const ValuePlan& plan, Sheet::Task task, bool tiles,
                                     Budget& budget) {
  constexpr int most_tries = 6;
  constexpr double safe_drift = 350;
  const std::span<const Given> logarithms = task.givens;
  const std::vector<double> heights =
      tiles ? best_path_heights(task) : std::vector<double>(task.length + std::size_t{1});
  std::vector<Given> givens(logarithms.begin(), logarithms.end());
  task.givens = givens;
  double slope = 0;
  for (int tries = 1; tries <= most_tries; ++tries) {
    const RangeFlags flags;
    for (std::size_t i = 0; i < givens.size(); ++i) {
      const Given& given = logarithms[i];
      givens[i].value =
          std::exp(given.value + heights[given.from] - heights[given.to] - slope * (given.to - given.from));
    }
    double drift = 0;  // for each token
    task.watch = [&](u32 level, std::span<const double> rows) {
      if (RangeFlags::out_of_range()) return false;
      if (!tiles || tries == most_tries || level < 4 || !std::has_single_bit(level) ||
          2 * level > task.length)
        return true;
      const double seen = middle_of(rows) / level;
      if (std::abs(seen) * task.length > safe_drift) drift = seen;
      return drift == 0;
    };
    if (sheet.fill(plan, task, budget))
      return std::log(sheet.inside(sheet.goal())) + heights.back() + slope * task.length;
    if (drift == 0) break;
    slope += drift;
  }
  return std::nullopt;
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
