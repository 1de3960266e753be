// What can be decided of a grammar's language and of its recursion.
#pragma once

#include <optional>
#include <vector>

#include "compiler/network/network.hpp"

namespace adjoin::analysis {

/// The lists are sorted, and speak of the derivations of sentences, so a useless symbol is in none.
struct Properties {
  using Symbols = std::vector<grammar::NonterminalId>;

  bool empty = false;
  bool finite = false;
  /// A node with this label may have no words,
  Symbols nullable;
  /// may stand above another with the same words, without end,
  Symbols cyclic;
  /// may stand above another with the same start, without end,
  Symbols left_recursive;
  /// or may do so with words on both sides. Nothing for a network with gaps.
  std::optional<Symbols> self_embedding;
};

/// `network` is that of `skeleton`. Linear in its size.
Properties find_properties(const grammar::Grammar& skeleton, const network::Network& network);

}  // namespace adjoin::analysis
