#include "compiler/grammar/weights.hpp"

#include <fmt/core.h>

#include <map>

#include "compiler/grammar/write.hpp"

namespace adjoin::grammar {
namespace {

std::string spell(const Grammar& grammar, Symbol symbol) {
  return symbol.terminal ? write_terminal(grammar.terminals[symbol.id])
                         : write_name(grammar.nonterminals[symbol.id].name);
}

/// Each part starts with a space.
std::string spell(const Grammar& grammar, const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::symbol) return " " + spell(grammar, expression.symbol);
  std::string text;
  for (const Expression& child : expression.children)
    text += (expression.kind == Kind::choice && &child != expression.children.data() ? " |" : "") +
            spell(grammar, child);
  if (expression.kind == Kind::sequence) return text;
  const char* mark = expression.kind == Kind::optional ? "?"
                     : expression.kind == Kind::star   ? "*"
                     : expression.kind == Kind::plus   ? "+"
                                                       : "";
  return fmt::format(" ({}){}", text.erase(0, 1), mark);
}

WeightedPart part_of(const Grammar& grammar, const Rule& rule) {
  const std::string label = rule.label.empty() ? "" : " " + write_name(rule.label) + ":";
  return {spell(grammar, Symbol{false, rule.left}) + " ->" + label + spell(grammar, rule.right), rule.weight,
          rule.left};
}

WeightedPart part_of(const Grammar& grammar, const IndexedRule& rule) {
  const auto stack = [&](std::optional<IndexId> index) {
    return index ? "[.. " + write_name(grammar.indices[*index]) + "]" : "[..]";
  };
  std::string name = spell(grammar, Symbol{false, rule.left}) + (rule.heir ? stack(rule.pop) : "[]") + " ->";
  for (std::uint32_t i = 0; i < rule.right.size(); ++i)
    name += " " + spell(grammar, rule.right[i]) + (i == rule.heir ? stack(rule.push) : "");
  return {std::move(name), rule.weight, rule.left};
}

WeightedPart part_of(const Grammar& /*grammar*/, const ElementaryTree& tree) {
  return {tree.name, tree.weight, 2 * std::uint64_t{tree.nodes[0].label} + (tree.foot ? 1 : 0)};
}

/// Calls `visit(rule or tree, number of its part)`, and returns the parts.
template <class Model, class Visit>
std::vector<WeightedPart> for_each_weighted(Model& grammar, const Visit& visit) {
  std::vector<WeightedPart> parts;
  std::map<std::string, std::size_t> numbers;
  const auto add_all = [&](auto& all) {
    for (auto& one : all) {
      WeightedPart part = part_of(grammar, one);
      const auto [entry, added] = numbers.try_emplace(part.name, parts.size());
      if (added) parts.push_back(std::move(part));
      visit(one, entry->second);
    }
  };
  add_all(grammar.rules);
  add_all(grammar.indexed_rules);
  add_all(grammar.trees);
  return parts;
}

}  // namespace

std::vector<WeightedPart> weighted_parts(const Grammar& grammar) {
  return for_each_weighted(grammar, [](const auto& /*one*/, std::size_t /*number*/) {});
}

Grammar with_weights(Grammar grammar, std::span<const double> weights) {
  for_each_weighted(grammar, [&](auto& one, std::size_t number) { one.weight = weights[number]; });
  return grammar;
}

}  // namespace adjoin::grammar
