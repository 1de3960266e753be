// A deduction system: a schema checked against facts, as plain Datalog.
//
// Dotted rules have become facts, and each shape with `( … )?` one relation for each way of
// being absent, so no value is ever absent here.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/schema/facts.hpp"
#include "compiler/schema/syntax.hpp"

namespace adjoin::schema {

using SortId = std::uint32_t;
using RelationId = std::uint32_t;
using TableId = std::uint32_t;
using VariableId = std::uint32_t;  // within one rule
inline constexpr SortId position_sort = 0;

struct NamedSort : Sort {
  std::string name;
};

struct Term {
  enum class Kind : std::uint8_t { variable, constant, last_position };
  Kind kind = Kind::variable;
  std::uint32_t value = 0;

  [[nodiscard]] bool is_variable() const { return kind == Kind::variable; }
  friend auto operator<=>(const Term&, const Term&) = default;
};

struct Atom {
  RelationId relation = 0;
  std::vector<Term> terms;
};

struct Condition {
  /// `next` holds if its second position is one more than its first.
  enum class Kind : std::uint8_t { fact, token, ahead, position, next, less_equal, less, equal, unequal };
  Kind kind = Kind::fact;
  TableId table = 0;  // of a fact
  std::vector<Term> terms;
  bool negated = false;

  /// Whether it can give values to its variables, and not only test them.
  [[nodiscard]] bool binds() const {
    return !negated &&
           (kind == Kind::fact || kind == Kind::token || kind == Kind::position || kind == Kind::next);
  }
};

struct Variable {
  std::string name;
  SortId sort = position_sort;
};

struct Rule {
  std::string name;
  std::vector<Variable> variables;
  std::vector<Atom> antecedents;
  std::vector<Condition> conditions;
  Atom consequent;
  /// A bit for each antecedent that only has to be there, as the one that predicts does: it has a position
  /// that the step uses nowhere else. Its proofs are no part of the consequent's.
  std::uint32_t filters = 0;

  [[nodiscard]] bool is_position(Term term) const {
    return term.is_variable() && variables[term.value].sort == position_sort;
  }
};

struct Column {
  std::string name;
  SortId sort = position_sort;
  std::uint32_t place = 0;  // among the columns of the shape
  bool optional = false;
};

struct Relation {
  enum class Role : std::uint8_t { item, helper, goal, cover };
  std::string name;
  Role role = Role::item;
  std::optional<std::uint32_t> shape;  // none if the planner added it
  std::vector<Column> columns;
  /// Two columns that hold the span of a foot; empty if there is none.
  std::vector<std::uint32_t> foot;
};

struct Table {
  std::string name;
  std::vector<SortId> sorts;
  std::function<void(Rows&)> fill;
  bool is_pattern = false;  // it stands for dotted rules, which the names of its variables spell
  bool weighted = false;
  bool of_input = false;        // each input has rows of its own
  std::vector<double> weights;  // of the rows that the schema's files give
};

struct ItemShape {
  std::string name;
  std::vector<SortId> sorts;
  std::vector<bool> after_bar;  // for each column: whether `|` is written before it
};

struct System {
  std::string name;
  std::vector<NamedSort> sorts;
  std::vector<ItemShape> shapes;
  std::vector<Relation> relations;
  std::vector<Table> tables;
  std::vector<Rule> rules;

  /// Whether it asks for a row that the input gives.
  [[nodiscard]] bool is_given(const Condition& condition) const {
    return condition.kind == Condition::Kind::fact && tables[condition.table].of_input;
  }
  /// Whether it asks for a row that has its weight at compile time.
  [[nodiscard]] bool weighs(const Condition& condition) const {
    return condition.kind == Condition::Kind::fact && !condition.negated &&
           tables[condition.table].weighted && !is_given(condition);
  }
};

/// Those of a schema that stands alone.
inline Facts no_facts() { return {.token_sort = "terminal"}; }

/// Checks names, arities, sorts and bindings. No fact is filled. Throws GrammarError.
System instantiate(const Schema& schema, const Facts& facts);

/// Drops the rules that can never fire because nothing derives one of their antecedents, and those
/// that derive only helper items of no use.
void drop_dead_rules(System& system);

std::string to_string(const System& system, const Rule& rule);
std::string to_string(const System& system, const Rule& rule, const Atom& atom);
std::string to_string(const System& system, const Rule& rule, const Condition& condition);

}  // namespace adjoin::schema
