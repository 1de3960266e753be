// The classes of unknown words: an automaton over the bytes of a word.
#pragma once

#include <string_view>

#include <adjoin/detail/record.hpp>

namespace adjoin::detail {

struct WordClasses {
  static constexpr u32 none = ~u32{0};

  ADJOIN_FIELD(Table<u32>, byte_classes);
  ADJOIN_FIELD(Table<u32>, arcs);     // for each state and then each class of bytes, a state or `none`
  ADJOIN_FIELD(Table<u32>, matches);  // of each state: what the first pattern that ends there stands for

  [[nodiscard]] u32 find(std::string_view word) const {
    if (matches.empty()) return none;
    const std::size_t width = arcs.size() / matches.size();
    u32 state = 0;
    for (const char byte : word) {
      state = arcs[state * width + byte_classes[static_cast<unsigned char>(byte)]];
      if (state == none) return none;
    }
    return matches[state];
  }
};

}  // namespace adjoin::detail
