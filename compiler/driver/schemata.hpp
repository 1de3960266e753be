// Compiling a schema for the results of its own deductions.
#pragma once

#include "compiler/describe/deduction.hpp"
#include "compiler/driver/catalogue.hpp"

namespace adjoin::driver {

/// For a schema that names no family. Both throw GrammarError.
describe::CompiledSchema compile_schema_alone(const schema::Schema& schema, bool with_values = true);
/// With the facts that the choice's strategy has of the grammar.
describe::CompiledSchema compile_schema_on(const grammar::Grammar& grammar, const Choice& choice,
                                           bool with_values = true);

}  // namespace adjoin::driver
