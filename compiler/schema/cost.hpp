// The cost of a deduction system, by the method of Alonso (2000), appendix A.6.
//
// A step costs n to the number of its positions, less those that are used once, which can be
// projected away first. Partial application lowers that further: join two antecedents at a time,
// and keep only the positions that are still needed. The two ends of a token count as one position,
// and so do i and i + 1.
#pragma once

#include <string>
#include <vector>

#include "compiler/schema/system.hpp"

namespace adjoin::schema {

struct JoinTree {
  std::uint32_t antecedents = 0;   // a bit set
  std::vector<JoinTree> operands;  // two, or none for a single antecedent
  /// Exponents of n: the cost of this join alone, and the size of its result.
  int time = 0;
  int size = 0;
};

/// The order of joins with the lowest bound on time, and then on space.
JoinTree cheapest_joins(const Rule& rule);

struct Bounds {
  int time = 0;
  int space = 0;
};

/// Of recognition: `show` statements do not count.
Bounds bounds(const System& system);

/// Each case of each step with its cost and its joins, and then the bounds.
std::string explain(const System& system);

/// O(1), O(n), O(n^2) and so on.
std::string power(int exponent);

}  // namespace adjoin::schema
