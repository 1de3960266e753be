// Selection of trees by the input's words: linking into each view the rows of the selected owners.
#pragma once

#include <vector>

#include <adjoin/detail/program.hpp>

namespace adjoin::detail {

/// Its cost for an input depends on the owners that its words select, not on how many there are.
class Selection {
 public:
  Selection(const Layout& layout, View* views);
  void select(const Input& input);

 private:
  struct Links {
    std::vector<u32> head;
    std::vector<u32> next;
    std::vector<bool> linked;
    std::vector<u32> added;  // the rows to unlink before the next input
  };

  void link(std::size_t view, u32 owner);
  void consider_candidates(u32 terminal);

  const Layout& layout_;
  std::vector<Links> views_;
  // Each holds the number of the last input that had the terminal, or considered the owner.
  std::vector<u64> has_terminal_;
  std::vector<u64> considered_;
  u64 input_number_ = 0;
  std::vector<u32> terminals_;
};

}  // namespace adjoin::detail
