// Splitting steps into cases, by which of their optional groups are present.
//
// Only one antecedent can hold the foot, so there is no case with both sides of a `∪`. This is
// what keeps a TAG step at n^6, where counting all its positions would give n^7 or n^8.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/schema/derive.hpp"

namespace adjoin::schema {
namespace {

constexpr std::uint32_t max_groups_in_step = 12;

class Case {
 public:
  Case(const CheckedStep& step, Scope& scope) : step_(step), scope_(scope), present_(step.variables.size()) {}

  /// `groups` has a bit for each group of each antecedent. Nothing, if the case cannot arise.
  std::optional<Rule> make(std::uint32_t groups) {
    Rule rule{step_.name, step_.variables, {}, step_.conditions, {}, step_.filters};
    for (const Condition& condition : step_.conditions) {
      for (const Term term : condition.terms) assume(term, true);
    }
    for (const CheckedItem& item : step_.antecedents) {
      const std::uint32_t count = scope_.shapes[item.shape].groups;
      rule.antecedents.push_back(antecedent(item, groups & ((1U << count) - 1)));
      groups >>= count;
    }
    rule.consequent = consequent(step_.consequent);
    if (!possible_) return std::nullopt;
    return rule;
  }

 private:
  void assume(Term term, bool present) {
    if (term.is_variable() && !present_[term.value].has_value()) present_[term.value] = present;
    if (is_present(term) != present) possible_ = false;
  }
  [[nodiscard]] bool is_present(Term term) const {
    return !term.is_variable() || present_[term.value].value_or(true);
  }

  Atom antecedent(const CheckedItem& item, std::uint32_t groups) {
    Atom atom{scope_.relation(item.shape, groups), {}};
    for (std::size_t i = 0; i < item.columns.size(); ++i) {
      const auto& group = scope_.shapes[item.shape].columns[i].group;
      const bool present = !group || (groups >> *group & 1) != 0;
      if (item.columns[i].empty()) {
        possible_ = possible_ && !present;
        continue;
      }
      assume(item.columns[i][0], present);
      if (present) atom.terms.push_back(item.columns[i][0]);
    }
    return atom;
  }

  Atom consequent(const CheckedItem& item) {
    Atom atom;
    std::uint32_t groups = 0;
    for (std::size_t i = 0; i < item.columns.size(); ++i) {
      const std::size_t before = atom.terms.size();
      std::copy_if(item.columns[i].begin(), item.columns[i].end(), std::back_inserter(atom.terms),
                   [&](Term term) { return is_present(term); });
      if (atom.terms.size() > before + 1) possible_ = false;
      const auto& group = scope_.shapes[item.shape].columns[i].group;
      if (group && atom.terms.size() > before) groups |= 1U << *group;
    }
    atom.relation = scope_.relation(item.shape, groups);
    if (atom.terms.size() != scope_.system.relations[atom.relation].columns.size()) possible_ = false;
    return atom;
  }

  const CheckedStep& step_;
  Scope& scope_;
  std::vector<std::optional<bool>> present_;  // by variable
  bool possible_ = true;
};

void add_cases(const Step& syntax, Scope& scope) {
  const CheckedStep step = check_step(syntax, scope);
  std::uint32_t groups = 0;
  for (const CheckedItem& item : step.antecedents) groups += scope.shapes[item.shape].groups;
  if (groups > max_groups_in_step) {
    scope.fail(syntax.name.location,
               fmt::format("the antecedents of a step have at most {} optional groups", max_groups_in_step));
  }
  const std::size_t before = scope.system.rules.size();
  for (std::uint32_t present = 0; present < 1U << groups; ++present) {
    if (auto rule = Case(step, scope).make(present)) scope.system.rules.push_back(std::move(*rule));
  }
  if (scope.system.rules.size() == before) {
    scope.fail(syntax.name.location, "this step can never apply",
               "each case needs some value to be both absent and present, or has both sides of a `∪`");
  }
}

FactStep fact_step(const Step& syntax, Scope& scope) {
  const CheckedStep step = check_step(syntax, scope);
  Atom fact{step.consequent.shape};
  for (const auto& column : step.consequent.columns) fact.terms.push_back(column[0]);
  return {syntax.name, {step.name, step.variables, {}, step.conditions, fact}};
}

/// A column is called after the first variable that the schema puts in it.
void name_columns(System& system) {
  for (const Rule& rule : system.rules) {
    std::vector<Atom> atoms = rule.antecedents;
    atoms.push_back(rule.consequent);
    for (const Atom& atom : atoms) {
      std::vector<Column>& columns = system.relations[atom.relation].columns;
      for (std::size_t i = 0; i < columns.size(); ++i) {
        if (!columns[i].name.empty() || !atom.terms[i].is_variable()) continue;
        const std::string& name = rule.variables[atom.terms[i].value].name;
        const auto taken = [&](const Column& column) { return column.name == name; };
        if (name != "_" && std::none_of(columns.begin(), columns.end(), taken)) columns[i].name = name;
      }
    }
  }
}

}  // namespace

System instantiate(const Schema& schema, const Facts& facts) {
  support::Diagnostics diagnostics;
  Scope scope(schema, facts, diagnostics);
  std::vector<FactStep> fact_steps;
  for (const Step& step : schema.steps) {
    try {
      step.role == Step::Role::fact ? fact_steps.push_back(fact_step(step, scope)) : add_cases(step, scope);
    } catch (const Abandoned&) {
      continue;
    }
  }
  if (std::none_of(schema.steps.begin(), schema.steps.end(),
                   [](const Step& step) { return step.role == Step::Role::goal; })) {
    diagnostics.error(schema.name.location, "this schema has no goal",
                      "say which item accepts, as in `goal [S -> γ •, 0, n] if start(S);`");
  }
  diagnostics.throw_if_errors();
  try {
    if (!schema.lacks_grammar) derive_facts(fact_steps, scope);
  } catch (const Abandoned&) {
    diagnostics.throw_if_errors();
  }
  drop_dead_rules(scope.system);
  name_columns(scope.system);
  return std::move(scope.system);
}

}  // namespace adjoin::schema
