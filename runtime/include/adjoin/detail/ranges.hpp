// A table of lists.
#pragma once

#include <vector>

#include <adjoin/detail/record.hpp>

namespace adjoin::detail {

/// For each of a range of numbers, a list of values.
struct Ranges {
  ADJOIN_FIELD(Table<u32>, starts);
  ADJOIN_FIELD(Table<u32>, values);

  [[nodiscard]] std::size_t size() const { return starts.empty() ? 0 : starts.size() - 1; }
  Table<u32>::Slice operator[](std::size_t key) const { return values.slice(starts[key], starts[key + 1]); }

  void push_back(const std::vector<u32>& list) {
    if (starts.empty()) starts.push_back(0);
    values.insert(values.end(), list.begin(), list.end());
    starts.push_back(static_cast<u32>(values.size()));
  }
};

}  // namespace adjoin::detail
