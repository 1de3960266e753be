// The time and memory for writing out the results of one input, which its Parser does not see.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <adjoin/detail/meter.hpp>
#include <adjoin/parser.hpp>

namespace adjoin::workbench {

/// Its time starts when it is made. What it is charged stays charged. Its functions throw LimitError.
class Allowance {
 public:
  explicit Allowance(const Limits& limits);

  void charge(std::size_t bytes) {
    meter_.hold_more(bytes);
    meter_.tick(1 + bytes / 64);
  }
  /// A string that grows has its old and its new buffer at once.
  void append(std::string& text, std::string_view more) {
    charge(2 * more.size());
    text += more;
  }

  detail::Budget& budget() { return budget_; }

 private:
  detail::Budget budget_;
  detail::Meter meter_{budget_};
};

}  // namespace adjoin::workbench
