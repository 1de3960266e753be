// Levels through other symbols
//
//   E -> "n" | Sum | Product;   Sum -> E "+" E;   Product -> E "*" E;
//
// The last child of `Product` leads back to `Product` at its right edge, so that alternative is open to the
// right, and bounds the left edge of the child. `Sum` lies on that edge and is open to the left. It is at
// stake because its own first child may end in a `Product`: only then is there another tree, with the two
// operators the other way up. This is also just when an LR parser would have a conflict between them.
#include "compiler/grammar/operators.hpp"

#include <algorithm>

namespace adjoin::grammar {
namespace {

using Associativity = Level::Associativity;

Flank opposite(Flank edge) { return edge == Flank::left ? Flank::right : Flank::left; }

std::optional<LevelId> level_towards(const Rule& variant, Flank edge) {
  return edge == Flank::left ? variant.left_level : variant.level;
}

/// One that is just another symbol has no operator of its own, and can only be too loose to be an operand.
bool is_unit(const Rule& variant) {
  const std::vector<Expression>& items = variant.right.children;
  return items.size() == 1 && items[0].symbol != Symbol{false, variant.left};
}

}  // namespace

Operators::Operators(const Grammar& grammar, const std::vector<Rule>& variants)
    : grammar_(grammar),
      graphs_{FlankGraph(grammar, Flank::left), FlankGraph(grammar, Flank::right)},
      settles_(grammar.levels.size()) {
  const auto for_each_bound = [&](const auto& visit) {
    for (const Rule& variant : variants) {
      for (const Flank edge : {Flank::left, Flank::right}) {
        const Bound bound = bound_of(variant, edge);
        if (bound.loosest > 0) visit(variant, opposite(edge), bound.loosest, reaches_[{edge, bound.group}]);
      }
    }
  };
  for_each_bound([&](const Rule& variant, Flank end, LevelId loosest, Reach& reach) {
    reach.operands.push_back(open_child(variant, end).value());
    reach.tightest_bound = std::max(reach.tightest_bound, loosest);
  });
  for (auto& [key, reach] : reaches_) find_reach(reach, key.first, variants);
  for_each_bound([&](const Rule& variant, Flank end, LevelId loosest, const Reach& reach) {
    if (reach.loosest_alternative < loosest) settles_[level_towards(variant, end).value()] = true;
  });
}

void Operators::find_reach(Reach& reach, Flank edge, const std::vector<Rule>& variants) {
  // Each operand is in the group of its operator.
  reach.ends_in_operator = graph(opposite(edge)).leading_to(reach.operands);
  const std::vector<bool> below = graph(edge).reached_from(reach.operands);
  std::vector<NonterminalId> at_stake;
  for (const Rule& variant : variants) {
    const std::optional<LevelId> level = stake(variant, edge, reach);
    if (!level || !below[variant.left] || *level >= reach.tightest_bound) continue;
    at_stake.push_back(variant.left);
    settles_[*level] = true;
    reach.loosest_alternative = std::min(reach.loosest_alternative, *level);
  }
  reach.carries = graph(edge).leading_to(at_stake);
  for (NonterminalId symbol = 0; symbol < below.size(); ++symbol)
    reach.carries[symbol] = reach.carries[symbol] && below[symbol];
}

std::optional<NonterminalId> Operators::open_child(const Rule& variant, Flank edge) const {
  const std::vector<Expression>& items = variant.right.children;
  if (items.empty()) return std::nullopt;
  const Symbol child = (edge == Flank::left ? items.front() : items.back()).symbol;
  if (child.terminal || graph(edge).group_of(child.id) != graph(edge).group_of(variant.left))
    return std::nullopt;
  return child.id;
}

std::optional<LevelId> Operators::stake(const Rule& variant, Flank edge, const Reach& reach) const {
  const std::optional<NonterminalId> child = open_child(variant, edge);
  if (!child || !reach.ends_in_operator[*child] || (edge == Flank::left && is_unit(variant)))
    return std::nullopt;
  return level_towards(variant, edge);
}

Bound Operators::bound_of(const Rule& variant, Flank edge) const {
  const Flank end = opposite(edge);
  const std::optional<LevelId> level = level_towards(variant, end);
  if (!level || is_unit(variant) || !open_child(variant, end)) return {};
  const Associativity associativity = grammar_.levels[*level].associativity;
  const bool allows_tie = associativity == Associativity::any ||
                          associativity == (end == Flank::left ? Associativity::left : Associativity::right);
  return {allows_tie ? *level : *level + 1, graph(end).group_of(variant.left)};
}

bool Operators::allows(Bound bound, Flank edge, const Rule& variant) const {
  if (bound.loosest == 0) return true;
  return stake(variant, edge, reaches_.at({edge, bound.group})).value_or(bound.loosest) >= bound.loosest;
}

Bound Operators::within(Bound bound, Flank edge, NonterminalId symbol) const {
  return bound.loosest > 0 && reaches_.at({edge, bound.group}).carries[symbol] ? bound : Bound{};
}

std::vector<NonterminalId> Operators::carriers() const {
  std::vector<NonterminalId> symbols;
  for (const auto& [key, reach] : reaches_) {
    for (NonterminalId symbol = 0; symbol < reach.carries.size(); ++symbol) {
      if (reach.carries[symbol]) symbols.push_back(symbol);
    }
  }
  return symbols;
}

}  // namespace adjoin::grammar
