// Lines and columns, which are worked out only when somebody asks.
#pragma once

#include <cstdint>
#include <mutex>
#include <string_view>
#include <vector>

namespace adjoin::detail {

class Lines {
 public:
  struct Point {
    std::uint32_t offset = 0;
    std::uint32_t line = 1;
    std::uint32_t column = 1;
  };

  /// Call when the text changes.
  void clear() { marks_.clear(); }
  /// The text up to `offset` is read once; after that, this takes constant time.
  [[nodiscard]] Point find(std::string_view text, std::uint32_t offset) const;

 private:
  mutable std::mutex mutex_;          // trees of one input may go to different threads
  mutable std::vector<Point> marks_;  // at the first character of each stretch of bytes
};

}  // namespace adjoin::detail
