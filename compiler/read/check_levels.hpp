// What a grammar's levels settle, and what they leave.
#pragma once

#include "compiler/grammar/grammar.hpp"

namespace adjoin::read {

/// What `--resolve-conflicts` does to a grammar.
void ask_to_resolve_conflicts(grammar::Grammar& grammar, support::Diagnostics& diagnostics);

/// Reports what cannot go with `lalr`.
void check_lalr(const grammar::Grammar& grammar, support::Diagnostics& diagnostics);

/// Warns of each level that settles nothing, except in a yacc file: Bison does not, so real files have many.
/// With `lalr`, warns of conflicts that are not expected. The grammar must have no errors.
void check_levels(const grammar::Grammar& grammar, support::Diagnostics& diagnostics);

}  // namespace adjoin::read
