#include "compiler/plan/forms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/plan/variables.hpp"

namespace adjoin::plan {
namespace {

using schema::Condition;
using schema::Term;

constexpr Term last_position{Term::Kind::last_position, 0};

Operand operand_of(const schema::System& system, const schema::Atom& atom) {
  const schema::Relation& relation = system.relations[atom.relation];
  Operand operand{atom.relation};
  for (std::size_t i = 0; i < atom.terms.size(); ++i) {
    const bool is_position = relation.columns[i].sort == schema::position_sort;
    (is_position ? operand.positions : operand.symbols).push_back(atom.terms[i]);
  }
  auto& positions = operand.positions;
  if (relation.role == schema::Relation::Role::goal) positions = {first_position, last_position};
  operand.anchored = positions.size() == 1;
  if (operand.anchored) positions.insert(positions.begin(), first_position);
  // A foot is written after the span that holds it.
  if (positions.size() == 4 && !relation.foot.empty())
    std::rotate(positions.begin() + 1, positions.begin() + 2, positions.end());
  return operand;
}

/// The positions of a step, and what is known of their order.
class Order {
 public:
  void add_chain(const std::vector<Term>& chain) {
    for (std::size_t i = 0; i < chain.size(); ++i) {
      before_[chain[i]].insert(chain.begin(), chain.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    }
  }
  void add_position(Term position) { add_chain({position}); }
  /// Puts 0 before all, and n after all.
  void add_ends() {
    for (auto& position : before_) {
      if (has(first_position)) position.second.insert(first_position);
      if (has(last_position)) before_[last_position].insert(position.first);
    }
  }

  /// Whether the order is total. Only then do the positions have numbers.
  bool close() {
    add_ends();
    for (const auto& middle : before_) {
      for (auto& later : before_) {
        if (later.second.contains(middle.first))
          later.second.insert(middle.second.begin(), middle.second.end());
      }
    }
    std::set<std::uint32_t> numbers;
    for (const auto& position : before_) numbers.insert(number(position.first));
    return numbers.size() == before_.size();
  }

  [[nodiscard]] std::uint32_t size() const { return before_.size(); }
  [[nodiscard]] std::uint32_t number(Term position) const { return before_.at(position).size() - 1; }
  [[nodiscard]] bool has(Term position) const { return before_.contains(position); }

  [[nodiscard]] Form::Atom atom(const Operand& operand) const {
    Form::Atom atom = Form().head;
    for (std::size_t i = 0; i < operand.positions.size(); ++i) atom[i] = number(operand.positions[i]);
    return atom;
  }

 private:
  std::map<Term, std::set<Term>> before_;  // each with itself
};

bool is_comparison(const Condition& condition) {
  return condition.kind == Condition::Kind::next || condition.kind == Condition::Kind::less ||
         condition.kind == Condition::Kind::less_equal;
}

/// Whether a form, with a table of ways, can stand for the condition.
bool fits_a_form(const schema::Rule& rule, const Condition& condition) {
  if (condition.kind == Condition::Kind::token || condition.kind == Condition::Kind::position) return true;
  return is_comparison(condition) ||
         std::none_of(condition.terms.begin(), condition.terms.end(),
                      [&](Term term) { return rule.is_position(term) || term == last_position; });
}

Order order_of(const schema::Rule& rule, const SpanRule& spans) {
  Order order;
  for (const Term position : spans.head.positions) order.add_position(position);
  for (const Operand& operand : spans.operands) order.add_chain(operand.positions);
  for (const Condition& condition : rule.conditions) {
    if (is_comparison(condition) || condition.kind == Condition::Kind::position)
      order.add_chain(condition.terms);
  }
  return order;
}

bool add_distances(const schema::Rule& rule, const Order& order, Form& form) {
  for (const Condition& condition : rule.conditions) {
    if (condition.kind != Condition::Kind::less && condition.kind != Condition::Kind::next) continue;
    const std::uint32_t first = order.number(condition.terms[0]);
    if (order.number(condition.terms[1]) != first + 1) return false;
    form.apart |= 1U << first;
    if (condition.kind == Condition::Kind::next) form.adjacent |= 1U << first;
  }
  return true;
}

bool builds_upwards(const Form& form) {
  const auto* const end = form.head.begin() + std::size_t{2} * Form::spans(form.head);
  const auto own = std::set(form.head.begin(), end).size();
  return form.positions <= own + 2 && form.head[0] == 0 && *(end - 1) == form.positions - 1 &&
         std::is_sorted(form.head.begin(), end) &&
         ((Form::covered(form.left) | Form::covered(form.right)) & ~Form::covered(form.head)) == 0;
}

/// A fact of the input is a span from its first position to its last, which the rest of the step must order.
bool add_given(const schema::System& system, const Condition& fact, const Order& order, SpanRule& spans) {
  Operand operand{token_relation(system) + 1 + 2 * fact.table};
  auto& positions = operand.positions;
  for (std::size_t i = 0; i < fact.terms.size(); ++i)
    (system.tables[fact.table].sorts[i] == schema::position_sort ? positions : operand.symbols)
        .push_back(fact.terms[i]);
  if (fact.negated || positions.empty() || positions.size() > 2 || !order.has(positions[0]) ||
      !order.has(positions.back()))
    return false;
  positions = {positions[0], positions.back()};
  if (order.number(positions[0]) > order.number(positions[1])) {
    std::swap(positions[0], positions[1]);
    ++operand.relation;
  }
  spans.operands.push_back(std::move(operand));
  return true;
}

/// Whether its head and operands tell all its positions, so that no two splits are one deduction.
bool shows_all_positions(const Form& form) {
  std::set<std::uint32_t> shown{detail::no_value};
  for (const Form::Atom& atom : {form.head, form.left, form.right}) shown.insert(atom.begin(), atom.end());
  return shown.size() == form.positions + 1;
}

std::string to_string(const Form::Atom& atom) {
  const std::string first = fmt::format("{}..{}", atom[0], atom[1]);
  return Form::spans(atom) == 1 ? first : fmt::format("{} {}..{}", first, atom[2], atom[3]);
}

}  // namespace

std::optional<SpanRule> as_span_rule(const schema::System& system, const schema::Rule& rule) {
  SpanRule spans{operand_of(system, rule.consequent)};
  auto& operands = spans.operands;
  for (const schema::Atom& atom : rule.antecedents) operands.push_back(operand_of(system, atom));
  for (const Condition& condition : rule.conditions) {
    if (!system.is_given(condition) && !fits_a_form(rule, condition)) return std::nullopt;
    const auto& terms = condition.terms;
    if (condition.kind == Condition::Kind::token)
      operands.push_back({token_relation(system), {terms[0]}, {terms[1], terms[2]}});
  }
  const auto has_spans = [](const Operand& one) {
    return one.positions.size() == 2 || one.positions.size() == 4;
  };
  if (rule.filters != 0 || !has_spans(spans.head) ||
      !std::all_of(operands.begin(), operands.end(), has_spans))
    return std::nullopt;

  Order order = order_of(rule, spans);
  const bool is_goal = system.relations[rule.consequent.relation].role == schema::Relation::Role::goal;
  const bool is_fixed = order.has(last_position) || (order.has(first_position) && !spans.head.anchored);
  if (!order.close() || (is_fixed && !is_goal)) return std::nullopt;
  for (const Condition& condition : rule.conditions) {
    if (system.is_given(condition) && !add_given(system, condition, order, spans)) return std::nullopt;
  }
  Form& form = spans.form;
  form = {order.size(), order.atom(spans.head)};
  if (!operands.empty()) form.left = order.atom(operands[0]);
  if (operands.size() == 2) form.right = order.atom(operands[1]);
  form.anchored = spans.head.anchored || (is_goal && !operands.empty() && operands[0].anchored) ? 1 : 0;
  if (operands.size() > 2 || !add_distances(rule, order, form) || !builds_upwards(form) ||
      !shows_all_positions(form))
    return std::nullopt;
  return spans;
}

bool is_copy(const Form& form) {
  return form.left == form.head && Form::spans(form.right) == 0 && form.apart == 0 && form.anchored == 0 &&
         form.positions == 2 * Form::spans(form.head);
}

std::string to_string(const Form& form) {
  std::string text = to_string(form.head);
  if (Form::spans(form.left) > 0) text += " from " + to_string(form.left);
  if (Form::spans(form.right) > 0) text += " and " + to_string(form.right);
  return text;
}

}  // namespace adjoin::plan
