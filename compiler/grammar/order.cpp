#include "compiler/grammar/order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/nullable.hpp"
#include "compiler/grammar/plain_rules.hpp"

namespace adjoin::grammar {
namespace {

using Item = Expression::Kind;

enum class Edge : std::uint8_t { first, last };

/// Whether the alternative has several items, of which the one at `edge` is its own symbol.
bool is_open(const Rule& rule, Edge edge) {
  const auto& items = rule.right.children;
  if (rule.right.kind != Item::sequence || items.size() < 2) return false;
  const Expression& item = edge == Edge::first ? items.front() : items.back();
  return item.kind == Item::symbol && item.symbol == Symbol{false, rule.left};
}

bool climbs(const Grammar& grammar, const std::vector<std::uint32_t>& rules) {
  return std::any_of(rules.begin(), rules.end(),
                     [&](std::uint32_t rule) { return is_open(grammar.rules[rule], Edge::first); });
}

class Cycles {
 public:
  Cycles(const Grammar& grammar, support::Diagnostics& diagnostics)
      : grammar_(grammar), diagnostics_(diagnostics) {
    const PlainRules plain = plain_rules(grammar);
    nullable_ = find_nullable(plain.nonterminals.size(), plain.productions);
    nullable_.resize(grammar.nonterminals.size());
  }

  void report() {
    std::vector<std::vector<NonterminalId>> sole_children(nullable_.size());
    for (const Rule& rule : grammar_.rules) {
      add_sole_children(rule.right, sole_children[rule.left]);
      if (!has_empty_loop(rule.right)) continue;
      diagnostics_.error(rule.location,
                         fmt::format("a loop in `{}` can repeat without reading a token", name(rule.left)),
                         "a parser that tries alternatives in order would never leave it");
    }
    if (const auto symbol = find_cycle(sole_children)) {
      diagnostics_.error(grammar_.nonterminals[*symbol].location,
                         fmt::format("`{}` derives itself without reading a token", name(*symbol)),
                         "a parser that tries alternatives in order would never end");
    }
  }

 private:
  [[nodiscard]] const std::string& name(NonterminalId id) const { return grammar_.nonterminals[id].name; }

  [[nodiscard]] bool is_nullable(const Expression& expression) const {
    const auto& items = expression.children;
    const auto nullable = [&](const Expression& item) { return is_nullable(item); };
    if (expression.kind == Item::symbol)
      return !expression.symbol.terminal && nullable_[expression.symbol.id];
    if (expression.kind == Item::choice) return std::any_of(items.begin(), items.end(), nullable);
    if (expression.kind == Item::optional || expression.kind == Item::star) return true;
    return std::all_of(items.begin(), items.end(), nullable);
  }

  [[nodiscard]] bool has_empty_loop(const Expression& expression) const {
    const auto& items = expression.children;
    if ((expression.kind == Item::star || expression.kind == Item::plus) && is_nullable(items[0]))
      return true;
    return std::any_of(items.begin(), items.end(),
                       [&](const Expression& item) { return has_empty_loop(item); });
  }

  /// The nonterminals that may span all that `expression` does.
  void add_sole_children(const Expression& expression, std::vector<NonterminalId>& children) const {
    if (expression.kind == Item::symbol && !expression.symbol.terminal)
      children.push_back(expression.symbol.id);
    const auto& items = expression.children;
    const auto is_solid = [&](const Expression& item) { return !is_nullable(item); };
    const auto solid =
        expression.kind == Item::sequence ? std::count_if(items.begin(), items.end(), is_solid) : 0;
    for (const Expression& item : items) {
      if (solid == 0 || (solid == 1 && is_solid(item))) add_sole_children(item, children);
    }
  }

  /// A symbol on a cycle, by a depth-first search with its stack on the heap.
  static std::optional<NonterminalId> find_cycle(std::vector<std::vector<NonterminalId>>& children) {
    std::vector<bool> open(children.size());
    for (NonterminalId root = 0; root < children.size(); ++root) {
      for (std::vector<NonterminalId> path = {root}; !path.empty();) {
        std::vector<NonterminalId>& unseen = children[path.back()];
        open[path.back()] = !unseen.empty();
        if (unseen.empty()) {
          path.pop_back();
          continue;
        }
        if (open[unseen.back()]) return unseen.back();
        path.push_back(unseen.back());
        unseen.pop_back();
      }
    }
    return std::nullopt;
  }

  const Grammar& grammar_;
  support::Diagnostics& diagnostics_;
  std::vector<bool> nullable_;
};

}  // namespace

std::vector<RankedRule> rank_rules(const Grammar& grammar, const std::vector<std::uint32_t>& rules) {
  const auto open_at = [&](std::uint32_t rule, Edge edge) { return is_open(grammar.rules[rule], edge); };
  const bool has_operators = climbs(grammar, rules);
  std::vector<RankedRule> ranked;
  for (const std::uint32_t rule : rules) {
    const auto level = static_cast<std::uint32_t>(rules.size() - ranked.size());
    const bool groups_left = open_at(rule, Edge::first) && !grammar.rules[rule].groups_right;
    const std::uint32_t bound = groups_left ? level + 1 : level;
    ranked.push_back({rule, level, has_operators && open_at(rule, Edge::last) ? bound : 0});
  }
  std::stable_partition(ranked.begin(), ranked.end(), [&](const RankedRule& each) {
    return !open_at(each.rule, Edge::first) || open_at(each.rule, Edge::last);
  });
  return ranked;
}

Grammar without_order(Grammar grammar) {
  if (!std::exchange(grammar.ordered, false)) return grammar;
  for (const std::vector<std::uint32_t>& rules : rules_by_left(grammar)) {
    if (!climbs(grammar, rules)) continue;
    for (auto index = rules.rbegin(); index != rules.rend(); ++index) {
      Rule& rule = grammar.rules[*index];
      if (!is_open(rule, Edge::first) && !is_open(rule, Edge::last)) continue;
      const bool groups_right = std::exchange(rule.groups_right, false) || !is_open(rule, Edge::first);
      rule.level = static_cast<LevelId>(grammar.levels.size());
      grammar.levels.push_back(
          {.associativity = groups_right ? Level::Associativity::right : Level::Associativity::left,
           .names = {fmt::format("level {}", grammar.levels.size())},
           .location = rule.location});
    }
  }
  return grammar;
}

void check_order(const Grammar& grammar, support::Diagnostics& diagnostics) {
  if (!grammar.levels.empty()) {
    diagnostics.error(
        grammar.levels[0].location, "an ordered grammar has no levels of precedence",
        "an earlier alternative binds tighter, and `@right` after one makes it group to the right");
  }
  const auto other = std::find_if(grammar.rules.begin(), grammar.rules.end(), [](const Rule& rule) {
    return rule.weight != 1 || rule.features != no_features;
  });
  if (other != grammar.rules.end()) {
    diagnostics.error(
        other->location,
        fmt::format("an ordered grammar has no {}", other->weight != 1 ? "weights" : "features"),
        "the order alone chooses the tree");
  }
  Cycles(grammar, diagnostics).report();
}

}  // namespace adjoin::grammar
