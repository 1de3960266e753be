// Which symbols lead to which at one edge of their alternatives.
#pragma once

#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/support/digraph.hpp"

namespace adjoin::grammar {

enum class Flank : std::uint8_t { left, right };

/// A symbol leads to itself, to those that its alternatives may have at the edge, and so on down.
class FlankGraph {
 public:
  FlankGraph(const Grammar& grammar, Flank edge);

  /// Symbols that lead to each other have one number.
  [[nodiscard]] std::uint32_t group_of(NonterminalId symbol) const { return groups_[symbol]; }
  // Both are by symbol.
  [[nodiscard]] std::vector<bool> reached_from(std::vector<NonterminalId> symbols) const;
  [[nodiscard]] std::vector<bool> leading_to(std::vector<NonterminalId> symbols) const;

 private:
  FlankGraph(std::size_t symbols, support::Digraph::Arcs arcs);

  support::Digraph down_;
  support::Digraph up_;
  std::vector<std::uint32_t> groups_;
};

}  // namespace adjoin::grammar
