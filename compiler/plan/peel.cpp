#include "compiler/plan/peel.hpp"

#include "compiler/plan/variables.hpp"

namespace adjoin::plan {
namespace {

using schema::Condition;

/// Returns the step that is left to do first.
std::optional<schema::Rule> peel_one(schema::System& system, schema::Rule& rule) {
  const auto count = [&](const auto& is_such) {
    return std::count_if(rule.conditions.begin(), rule.conditions.end(), is_such);
  };
  const auto is_token = [](const Condition& one) { return one.kind == Condition::Kind::token; };
  const auto is_given = [&](const Condition& one) { return system.is_given(one); };
  const auto weighs = [&](const Condition& one) { return system.weighs(one); };
  const bool has_many_operands = rule.antecedents.size() + count(is_token) + count(is_given) > 2;
  if (!has_many_operands && count(weighs) <= 1) return std::nullopt;

  Variables own;
  add_variables(own, rule.consequent.terms);
  const auto outer = std::find_if(rule.conditions.begin(), rule.conditions.end(), [&](const Condition& one) {
    return (has_many_operands ? is_given(one) : weighs(one)) && all_known(one.terms, own);
  });
  if (outer == rule.conditions.end()) return std::nullopt;
  schema::Relation part = system.relations[rule.consequent.relation];
  if (part.role == schema::Relation::Role::goal) return std::nullopt;
  part.shape.reset();
  schema::Rule inner = rule;
  inner.consequent.relation = system.relations.size();
  inner.conditions.erase(inner.conditions.begin() + (outer - rule.conditions.begin()));
  system.relations.push_back(std::move(part));
  rule = {rule.name, rule.variables, {inner.consequent}, {*outer}, rule.consequent};
  return inner;
}

}  // namespace

schema::System peel_facts(schema::System system) {
  for (std::size_t id = 0; id < system.rules.size(); ++id) {
    if (std::optional<schema::Rule> inner = peel_one(system, system.rules[id]))
      system.rules.push_back(std::move(*inner));
  }
  return system;
}

}  // namespace adjoin::plan
