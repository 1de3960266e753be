#include "compiler/schema/cost.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <set>
#include <tuple>

namespace adjoin::schema {
namespace {

using Positions = std::set<VariableId>;

Bounds worse(Bounds a, Bounds b) { return {std::max(a.time, b.time), std::max(a.space, b.space)}; }

/// Without the size of the tree's own result.
Bounds bounds_of(const JoinTree& tree) {
  Bounds bounds{tree.time, 0};
  for (const JoinTree& operand : tree.operands) {
    bounds = worse(worse(bounds, bounds_of(operand)), {0, operand.size});
  }
  return bounds;
}

double total_work(const JoinTree& tree) {
  double work = 1 << std::min(2 * tree.time, 30);
  for (const JoinTree& operand : tree.operands) work += total_work(operand);
  return work;
}

class Splitter {
 public:
  explicit Splitter(const Rule& rule)
      : rule_(rule), all_((1U << rule.antecedents.size()) - 1), class_of_(rule.variables.size()) {
    std::iota(class_of_.begin(), class_of_.end(), 0);
    for (const Condition& condition : rule.conditions) {
      if (condition.kind != Condition::Kind::token && condition.kind != Condition::Kind::next) continue;
      const Term from = condition.terms.end()[-2];
      const Term to = condition.terms.back();
      if (!from.is_variable() || !to.is_variable()) continue;
      const VariableId merged = class_of_[to.value];
      const VariableId kept = class_of_[from.value];
      std::replace(class_of_.begin(), class_of_.end(), merged, kept);
    }
    add(outside_, rule.consequent.terms);
    for (const Condition& condition : rule.conditions) add(outside_, condition.terms);
  }

  JoinTree best() {
    if (all_ == 0) return {0, {}, static_cast<int>(outside_.size()), 0};
    std::vector<JoinTree> trees(all_ + 1);
    for (std::uint32_t set = 1; set <= all_; ++set) {
      if (std::has_single_bit(set)) trees[set] = make(set, {}, held(set));
      for (std::uint32_t right = (set - 1) & set; right > (set ^ right); right = (right - 1) & set) {
        Positions both = kept(set ^ right);
        both.merge(kept(right));
        JoinTree tree = make(set, {trees[set ^ right], trees[right]}, std::move(both));
        if (trees[set].antecedents == 0 || rank(tree) < rank(trees[set])) trees[set] = std::move(tree);
      }
    }
    return trees[all_];
  }

 private:
  /// Among equals, the inner joins on more positions win: their results are the smallest in practice.
  static std::tuple<int, int, double, int> rank(const JoinTree& tree) {
    const Bounds bounds = bounds_of(tree);
    int shared = 0;
    for (const JoinTree& inner : tree.operands) {
      if (!inner.operands.empty()) shared += inner.operands[0].size + inner.operands[1].size - inner.time;
    }
    return {bounds.time, bounds.space, total_work(tree), -shared};
  }

  [[nodiscard]] JoinTree make(std::uint32_t set, std::vector<JoinTree> operands, Positions positions) const {
    if (set == all_) positions.insert(outside_.begin(), outside_.end());
    return {set, std::move(operands), static_cast<int>(positions.size()), static_cast<int>(kept(set).size())};
  }

  void add(Positions& positions, const std::vector<Term>& terms) const {
    for (const Term term : terms) {
      if (rule_.is_position(term)) positions.insert(class_of_[term.value]);
    }
  }

  [[nodiscard]] Positions held(std::uint32_t set) const {
    Positions positions;
    for (std::size_t i = 0; i < rule_.antecedents.size(); ++i) {
      if ((set >> i & 1) != 0) add(positions, rule_.antecedents[i].terms);
    }
    return positions;
  }

  /// The positions of these antecedents that the rest of the step needs.
  [[nodiscard]] Positions kept(std::uint32_t set) const {
    Positions positions = held(set);
    const Positions others = held(all_ ^ set);
    std::erase_if(positions, [&](VariableId id) { return !others.contains(id) && !outside_.contains(id); });
    return positions;
  }

  const Rule& rule_;
  std::uint32_t all_;
  std::vector<VariableId> class_of_;  // the ends of a token share a class
  Positions outside_;                 // of the consequent and the conditions
};

/// Appends a line for each join, and returns what to call the tree's result.
std::string explain_joins(const JoinTree& tree, bool is_root, std::string& text) {
  if (tree.operands.empty()) {
    std::string name = std::to_string(std::countr_zero(tree.antecedents) + 1);
    if (!is_root && tree.size < tree.time) {
      text += fmt::format("    project antecedent {}: time {}, keeps {}\n", name, power(tree.time),
                          power(tree.size));
    }
    return name;
  }
  const std::string left = explain_joins(tree.operands[0], false, text);
  const std::string right = explain_joins(tree.operands[1], false, text);
  text += fmt::format("    join {} with {}: time {}{}\n", left, right, power(tree.time),
                      is_root ? "" : ", keeps " + power(tree.size));
  return fmt::format("({} {})", left, right);
}

bool is_show(const System& system, const Rule& rule) {
  return system.relations[rule.consequent.relation].role == Relation::Role::cover;
}

}  // namespace

std::string power(int exponent) {
  if (exponent < 2) return exponent == 0 ? "O(1)" : "O(n)";
  return fmt::format("O(n^{})", exponent);
}

JoinTree cheapest_joins(const Rule& rule) { return Splitter(rule).best(); }

Bounds bounds(const System& system) {
  Bounds bounds;
  for (const Rule& rule : system.rules) {
    if (is_show(system, rule)) continue;
    const auto& columns = system.relations[rule.consequent.relation].columns;
    const auto positions = std::count_if(columns.begin(), columns.end(),
                                         [](const Column& c) { return c.sort == position_sort; });
    bounds = worse(worse(bounds, bounds_of(cheapest_joins(rule))), {0, static_cast<int>(positions)});
  }
  return bounds;
}

std::string explain(const System& system) {
  std::string text = fmt::format("schema {}\n", system.name);
  for (const Rule& rule : system.rules) {
    if (is_show(system, rule)) continue;
    const JoinTree tree = cheapest_joins(rule);
    text += fmt::format("{}: {}\n  {}\n", rule.name, power(bounds_of(tree).time), to_string(system, rule));
    explain_joins(tree, true, text);
  }
  const Bounds total = bounds(system);
  return text + fmt::format("time {}, space {}\n", power(total.time), power(total.space));
}

}  // namespace adjoin::schema
