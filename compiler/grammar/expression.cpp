#include "compiler/grammar/expression.hpp"

#include <algorithm>
#include <numeric>

namespace adjoin::grammar {
namespace {

bool collect_plain(const Expression& expression, std::vector<Symbol>& symbols) {
  if (expression.kind == Expression::Kind::symbol) {
    symbols.push_back(expression.symbol);
    return true;
  }
  return expression.kind == Expression::Kind::sequence &&
         std::all_of(expression.children.begin(), expression.children.end(),
                     [&](const Expression& child) { return collect_plain(child, symbols); });
}

}  // namespace

Expression symbol_expression(Symbol symbol) { return {Expression::Kind::symbol, symbol, {}}; }

Expression sequence_of(const std::vector<Symbol>& symbols) {
  Expression sequence;
  sequence.children.reserve(symbols.size());
  for (const Symbol symbol : symbols) sequence.children.push_back(symbol_expression(symbol));
  return sequence;
}

void append(Expression& sequence, Expression item) {
  if (item.kind != Expression::Kind::sequence) {
    sequence.children.push_back(std::move(item));
    return;
  }
  for (Expression& child : item.children) append(sequence, std::move(child));
}

std::size_t leaf_count(const Expression& expression) {
  std::size_t count = 0;
  for (const Expression& child : expression.children) count += leaf_count(child);
  return std::max<std::size_t>(count, 1);
}

Expression repeated(const Expression& item, std::size_t least, std::optional<std::size_t> most, bool lazy) {
  using Kind = Expression::Kind;
  Expression sequence;
  for (std::size_t i = most ? 0 : 1; i < least; ++i) append(sequence, item);
  for (std::size_t i = least; i < most.value_or(0); ++i) append(sequence, {Kind::optional, {}, {item}, lazy});
  if (!most) append(sequence, {least == 0 ? Kind::star : Kind::plus, {}, {item}, lazy});
  return sequence.children.size() == 1 ? std::move(sequence.children[0]) : std::move(sequence);
}

Expression separated(const Expression& item, const Expression& separator, bool may_end_in_one) {
  Expression turn;
  append(turn, separator);
  append(turn, item);
  Expression sequence;
  append(sequence, item);
  append(sequence, {Expression::Kind::star, {}, {std::move(turn)}});
  if (may_end_in_one) append(sequence, {Expression::Kind::optional, {}, {separator}});
  return sequence;
}

void name_children(Expression& expression, const std::string& field, bool is_list) {
  if (expression.kind == Expression::Kind::symbol && expression.field.empty()) {
    expression.field = field;
    expression.field_is_list = is_list;
  }
  for (Expression& child : expression.children) name_children(child, field, is_list);
}

std::optional<std::vector<Symbol>> plain_symbols(const Expression& expression) {
  std::vector<Symbol> symbols;
  if (!collect_plain(expression, symbols)) return std::nullopt;
  return symbols;
}

bool matches_empty(const Expression& expression) {
  const auto& parts = expression.children;
  switch (expression.kind) {
    case Expression::Kind::symbol: return false;
    case Expression::Kind::sequence:
    case Expression::Kind::plus: return std::all_of(parts.begin(), parts.end(), matches_empty);
    case Expression::Kind::choice: return std::any_of(parts.begin(), parts.end(), matches_empty);
    case Expression::Kind::optional:
    case Expression::Kind::star: break;
  }
  return true;
}

std::vector<Symbol> last_symbols(const Expression& expression) {
  if (expression.kind == Expression::Kind::symbol) return {expression.symbol};
  std::vector<Symbol> symbols;
  for (auto part = expression.children.rbegin(); part != expression.children.rend(); ++part) {
    for (const Symbol symbol : last_symbols(*part)) symbols.push_back(symbol);
    if (expression.kind == Expression::Kind::sequence && !matches_empty(*part)) break;
  }
  return symbols;
}

void for_each_symbol(const Expression& expression, const std::function<void(Symbol)>& visit) {
  if (expression.kind == Expression::Kind::symbol) visit(expression.symbol);
  for (const Expression& child : expression.children) for_each_symbol(child, visit);
}

std::vector<TerminalId> all_terminals(const Grammar& grammar) {
  std::vector<TerminalId> terminals(grammar.terminals.size());
  std::iota(terminals.begin(), terminals.end(), 0);
  return terminals;
}

bool has_restrictions(const Grammar& grammar) {
  return std::any_of(grammar.rules.begin(), grammar.rules.end(),
                     [](const Rule& rule) { return !rule.not_before.empty(); });
}

std::vector<std::vector<std::uint32_t>> rules_by_left(const Grammar& grammar) {
  std::vector<std::vector<std::uint32_t>> rules(grammar.nonterminals.size());
  for (std::uint32_t rule = 0; rule < grammar.rules.size(); ++rule)
    rules[grammar.rules[rule].left].push_back(rule);
  return rules;
}

}  // namespace adjoin::grammar
