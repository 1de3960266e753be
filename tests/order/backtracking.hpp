// Random ordered grammars, and a backtracking parser for them that shares no code with the compiler.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace adjoin::reference::ordered {

struct Item {
  enum class Kind : std::uint8_t { word, symbol, sequence, choice, optional, star, plus };
  Kind kind = Kind::sequence;
  char name = 0;  // `a` to `c` of a word, `A` to `D` of a symbol
  bool lazy = false;
  std::vector<Item> items;
};

struct Alternative {
  std::vector<Item> items;
  bool groups_right = false;
  char not_before = 0;
};

/// The alternatives of `A`, which is the start, of `B`, and so on. All left recursion is direct.
using Rules = std::vector<std::vector<Alternative>>;

/// It may have a loop that reads nothing, which the reader refuses.
Rules random_rules(std::uint32_t seed, bool with_restrictions);

std::string to_adj(const Rules& rules);

/// The first tree that is found for the whole of `words`, which has a letter for each, in Penn brackets.
std::optional<std::string> first_tree(const Rules& rules, const std::string& words);

}  // namespace adjoin::reference::ordered
