// Whether two trees of one input are the same.
#pragma once

#include <utility>
#include <vector>

#include <adjoin/tree.hpp>

namespace adjoin::detail {

inline bool is_same_tree(const Tree& first, const Tree& second) {
  for (std::vector<std::pair<Tree, Tree>> open{{first, second}}; !open.empty();) {
    const auto [a, b] = std::move(open.back());
    open.pop_back();
    if (a.is_token() != b.is_token() || a.size() != b.size()) return false;
    if (a.is_token()) continue;
    if (symbol_number(a) != symbol_number(b) || label_number(a) != label_number(b)) return false;
    for (std::size_t i = 0; i < a.size(); ++i) open.emplace_back(a[i], b[i]);
  }
  return true;
}

}  // namespace adjoin::detail
