// Where the operators of a grammar face each other, through whatever symbols.
#pragma once

#include <array>
#include <compare>
#include <map>
#include <optional>
#include <vector>

#include "compiler/grammar/flanks.hpp"

namespace adjoin::grammar {

/// What an operator asks of one edge of its operand. With `Flank::left` that is the left edge of its last
/// child, and the alternatives there that are open to the left may not be looser than `loosest`.
struct Bound {
  LevelId loosest = 0;  // 0 asks nothing
  /// The group of the operator's symbol, at the opposite edge.
  std::uint32_t group = 0;
  friend auto operator<=>(const Bound&, const Bound&) = default;
};

/// All rules here are variants: sequences that are empty, or begin and end with a symbol.
class Operators {
 public:
  /// `variants` has all the alternatives with a level.
  Operators(const Grammar& grammar, const std::vector<Rule>& variants);

  /// What the variant asks of this edge of the child at its other end.
  [[nodiscard]] Bound bound_of(const Rule& variant, Flank edge) const;
  [[nodiscard]] bool allows(Bound bound, Flank edge, const Rule& variant) const;
  /// The bound, if it may forbid something at the edge of this symbol; else one that asks nothing.
  [[nodiscard]] Bound within(Bound bound, Flank edge, NonterminalId symbol) const;

  /// Those that lie between an operator and an alternative that it may forbid.
  [[nodiscard]] std::vector<NonterminalId> carriers() const;
  /// By level: whether it makes an operator forbid an alternative, as that of either.
  [[nodiscard]] const std::vector<bool>& settling_levels() const { return settles_; }

 private:
  /// Of the operators of one group, towards one edge.
  struct Reach {
    std::vector<NonterminalId> operands;
    std::vector<bool> ends_in_operator;  // by symbol: it may have one at the edge that faces away
    std::vector<bool> carries;           // by symbol
    LevelId tightest_bound = 0;
    LevelId loosest_alternative = ~LevelId{0};
  };

  [[nodiscard]] const FlankGraph& graph(Flank edge) const { return graphs_[static_cast<std::size_t>(edge)]; }
  /// The child at the edge, if that leads back to the variant's symbol there.
  [[nodiscard]] std::optional<NonterminalId> open_child(const Rule& variant, Flank edge) const;
  /// Its level towards the edge, if that is at stake under these operators.
  [[nodiscard]] std::optional<LevelId> stake(const Rule& variant, Flank edge, const Reach& reach) const;
  void find_reach(Reach& reach, Flank edge, const std::vector<Rule>& variants);

  const Grammar& grammar_;
  std::array<FlankGraph, 2> graphs_;
  std::map<std::pair<Flank, std::uint32_t>, Reach> reaches_;
  std::vector<bool> settles_;
};

}  // namespace adjoin::grammar
