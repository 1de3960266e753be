// Reads the last steps of an item's proofs off a sheet of best values. Nothing is stored for this.
#pragma once

#include <functional>
#include <limits>

#include "sheet.hpp"

namespace adjoin::detail {

inline constexpr double log_zero = -std::numeric_limits<double>::infinity();
inline constexpr Node no_item{0, no_value};

class ProofReader {
 public:
  using Way = ValueTables::Way;
  /// The score is that of the best proof which ends with this step, added up as the kernel does.
  using Visit = std::function<void(const Way& way, const Node& left, const Node& right, double score)>;

  explicit ProofReader(const Sheet& sheet) : sheet_(sheet), plan_(sheet.plan()) {}

  /// Visits the steps that derive the item with a score of at least `floor`, by all its ways or by some.
  /// The first returns the best score of the other steps.
  double for_each_step(const Node& item, double floor, const Visit& visit) const {
    return read(item, plan_.ways_of(item.symbol), floor, visit);
  }
  void for_each_step(const Node& item, const Way& way, const Visit& visit) const {
    read(item, {&way, 1}, log_zero, visit);
  }

  [[nodiscard]] double value(const Node& item) const { return operand(item, item); }

 private:
  /// At most four of the head's, and two more.
  using Positions = std::array<u32, 8>;
  struct Reading;

  /// Returns the best score below the floor.
  double read(const Node& item, std::span<const Way> ways, double floor, const Visit& visit) const;
  void read_copy(Reading& reading) const;
  void read_pair(Reading& reading) const;
  void read_any(Reading& reading) const;
  void split(Reading& reading, Positions at, u32 k) const;
  [[nodiscard]] double operand(const Node& item, const Node& head) const;

  const Sheet& sheet_;
  const ValuePlan& plan_;
};

}  // namespace adjoin::detail
