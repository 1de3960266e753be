#include "compiler/describe/deduction.hpp"

#include <algorithm>

#include "compiler/plan/peel.hpp"
#include "compiler/plan/values.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::describe {
namespace {

using detail::DeductionTables;
using schema::Condition;
using Role = schema::Relation::Role;

class SchemaWriter {
 public:
  SchemaWriter(const schema::System& system, schema::SortId token_sort, DeductionTables& tables)
      : system_(system), tables_(tables) {
    tables.name = system.name;
    add_sorts();
    add_relation("goal", "goal", {}, {DeductionTables::Relation::item});
    add_relation("token", "token[" + holes(3) + "]",
                 {token_sort, schema::position_sort, schema::position_sort},
                 {DeductionTables::Relation::input_fact});
    for (const schema::Relation& relation : system.relations) add_items(relation);
    for (const schema::Table& table : system.tables) add_fact(table);
    for (const schema::Rule& rule : system.rules) {
      if (system.relations[rule.consequent.relation].role != Role::cover) add_rule(rule);
    }
  }

  /// In the order of plan::Operand::relation.
  void add_origins(const schema::System& peeled) {
    for (std::size_t id = 0; id < peeled.relations.size(); ++id)
      tables_.origins.push_back({id < of_relation_.size() ? of_relation_[id] : detail::no_value, 0});
    tables_.origins.push_back({tokens, 0});
    for (const std::uint32_t relation : of_table_) {
      for (const std::uint32_t flipped : {0U, 1U}) tables_.origins.push_back({relation, flipped});
    }
  }

 private:
  static constexpr std::uint32_t goal = 0;
  static constexpr std::uint32_t tokens = 1;

  static std::string holes(std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text.append(i == 0 ? "" : ", ") += DeductionTables::hole;
    return text;
  }

  void add_sorts() {
    for (const schema::NamedSort& sort : system_.sorts) {
      tables_.sort_names.push_back(sort.name);
      for (schema::Value value = 0; value < sort.size; ++value) {
        support::check_limits();
        tables_.values.push_back(sort.spell(value));
      }
      tables_.sort_ends.push_back(tables_.values.size());
    }
  }

  std::uint32_t add_relation(const std::string& name, const std::string& pattern,
                             const std::vector<schema::SortId>& sorts, DeductionTables::Relation row) {
    tables_.columns.insert(tables_.columns.end(), sorts.begin(), sorts.end());
    row.end_of_columns = tables_.columns.size();
    tables_.relations.push_back(row);
    tables_.relation_names.push_back(name);
    tables_.patterns.push_back(pattern);
    return tables_.relations.size() - 1;
  }

  void add_items(const schema::Relation& relation) {
    if (relation.role == Role::goal || relation.role == Role::cover) return of_relation_.push_back(goal);
    const schema::ItemShape& shape = system_.shapes[*relation.shape];
    std::string pattern = shape.name + "[";
    std::vector<schema::SortId> sorts;
    for (std::uint32_t place = 0; place < shape.sorts.size(); ++place) {
      const bool present =
          sorts.size() < relation.columns.size() && relation.columns[sorts.size()].place == place;
      pattern.append(place == 0               ? ""
                     : shape.after_bar[place] ? " | "
                                              : ", ") += present ? DeductionTables::hole : '-';
      if (present) sorts.push_back(shape.sorts[place]);
    }
    const auto kind =
        relation.role == Role::helper ? DeductionTables::Relation::helper : DeductionTables::Relation::item;
    of_relation_.push_back(
        add_relation(shape.name, pattern + "]", sorts, {kind, 0, relation.foot.empty() ? 0U : 1U}));
  }

  void add_fact(const schema::Table& table) {
    schema::Rows rows;
    table.fill(rows);
    tables_.cells.insert(tables_.cells.end(), rows.cells.begin(), rows.cells.end());
    for (const double weight : table.weights) tables_.weights.push_back(weight);
    const auto kind =
        table.of_input ? DeductionTables::Relation::input_fact : DeductionTables::Relation::fact;
    of_table_.push_back(
        add_relation(table.name, table.name + "(" + holes(table.sorts.size()) + ")", table.sorts,
                     {kind, table.weighted ? 1U : 0U, 0, 0, static_cast<std::uint32_t>(rows.size())}));
  }

  void add_atom(DeductionTables::Atom::Kind kind, std::uint32_t relation,
                const std::vector<schema::Term>& terms) {
    static_assert(DeductionTables::Term::last_position ==
                  static_cast<std::uint32_t>(schema::Term::Kind::last_position));
    for (const schema::Term term : terms)
      tables_.terms.push_back({static_cast<std::uint32_t>(term.kind), term.value});
    tables_.atoms.push_back({kind, relation, static_cast<std::uint32_t>(tables_.terms.size())});
  }

  /// Lookahead only spares work that no proof needs, so it is left out.
  void add_condition(const Condition& condition) {
    using Atom = DeductionTables::Atom;
    switch (condition.kind) {
      case Condition::Kind::fact:
        return add_atom(condition.negated ? Atom::lacks : Atom::holds, of_table_[condition.table],
                        condition.terms);
      case Condition::Kind::token: return add_atom(Atom::holds, tokens, condition.terms);
      case Condition::Kind::ahead: return;
      case Condition::Kind::position: return add_atom(Atom::position, 0, condition.terms);
      case Condition::Kind::next: return add_atom(Atom::next, 0, condition.terms);
      case Condition::Kind::less_equal: return add_atom(Atom::less_equal, 0, condition.terms);
      case Condition::Kind::less: return add_atom(Atom::less, 0, condition.terms);
      case Condition::Kind::equal: return add_atom(Atom::equal, 0, condition.terms);
      case Condition::Kind::unequal: return add_atom(Atom::unequal, 0, condition.terms);
    }
  }

  void add_rule(const schema::Rule& rule) {
    using Atom = DeductionTables::Atom;
    if (rule.antecedents.size() + rule.conditions.size() > 64)
      support::fail("the step `" + rule.name + "` has more than 64 parts");
    add_atom(Atom::holds, of_relation_[rule.consequent.relation], rule.consequent.terms);
    for (std::size_t i = 0; i < rule.antecedents.size(); ++i)
      add_atom((rule.filters >> i & 1) != 0 ? Atom::filter : Atom::holds,
               of_relation_[rule.antecedents[i].relation], rule.antecedents[i].terms);
    for (const Condition& condition : rule.conditions) add_condition(condition);
    tables_.rules.push_back({static_cast<std::uint32_t>(rule.variables.size()),
                             static_cast<std::uint32_t>(tables_.atoms.size())});
    tables_.rule_names.push_back(rule.name);
  }

  const schema::System& system_;
  DeductionTables& tables_;
  std::vector<std::uint32_t> of_relation_;
  std::vector<std::uint32_t> of_table_;
};

}  // namespace

CompiledSchema describe_schema(const schema::System& system, schema::SortId token_sort,
                               const std::vector<std::string>& terminals, bool with_values) {
  CompiledSchema compiled;
  SchemaWriter writer(system, token_sort, compiled.tables);
  compiled.tables.terminals = terminals;
  if (!with_values) return compiled;
  const schema::System peeled = plan::peel_facts(system);
  compiled.values = plan::plan_values(peeled, plan::Items::apart);
  if (compiled.values) writer.add_origins(peeled);
  return compiled;
}

}  // namespace adjoin::describe
