// Facts that follow from others, worked out at compile time.
#pragma once

#include "compiler/schema/check_step.hpp"

namespace adjoin::schema {

struct FactStep {
  Name name;
  Rule rule;  // its consequent names a table
};

/// Adds to the schema's own facts the least sets of rows that the steps allow. A fact is whole before a step
/// negates it; where that cannot be, it reports an error and throws Abandoned.
void derive_facts(const std::vector<FactStep>& steps, Scope& scope);

}  // namespace adjoin::schema
