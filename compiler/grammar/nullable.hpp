// Which nonterminals of a context-free grammar derive the empty string.
#pragma once

#include <algorithm>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/support/implications.hpp"

namespace adjoin::grammar {

/// For plain productions: anything with a nonterminal `left` and some symbols `right`.
template <class Range>
std::vector<bool> find_nullable(std::size_t nonterminals, const Range& productions) {
  support::Implications nullable(nonterminals);
  std::vector<NonterminalId> children;
  for (const auto& production : productions) {
    const auto& right = production.right;
    if (std::any_of(right.begin(), right.end(), [](Symbol symbol) { return symbol.terminal; })) continue;
    children.clear();
    for (const Symbol symbol : right) children.push_back(symbol.id);
    nullable.imply(production.left, children);
  }
  return nullable.solve();
}

}  // namespace adjoin::grammar
