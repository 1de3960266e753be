// Resolving and checking one step, before it is split into cases.
#pragma once

#include "compiler/schema/scope.hpp"

namespace adjoin::schema {

/// An item of a step. A column has one term, or none for `-`, or several for `∪`.
struct CheckedItem {
  std::uint32_t shape = 0;
  std::vector<std::vector<Term>> columns;
};

struct CheckedStep {
  std::string name;
  std::vector<Variable> variables;
  std::vector<CheckedItem> antecedents;
  std::vector<Condition> conditions;  // with the tokens and the dotted rules
  CheckedItem consequent;             // of a step that derives a fact, its shape is the table
  std::uint32_t filters = 0;
};

/// Reports the step's first mistake, and throws Abandoned.
CheckedStep check_step(const Step& step, Scope& scope);

}  // namespace adjoin::schema
