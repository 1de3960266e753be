// A `cfg` as yacc would have it written.
#pragma once

#include "compiler/grammar/grammar.hpp"

namespace adjoin::lr {

/// The same derivations and trees, with every alternative a sequence of symbols. Choices are written out,
/// and a repetition becomes a hidden, left-recursive symbol. Symbols keep their ids.
grammar::Grammar write_out_groups(grammar::Grammar grammar);

/// Whether `lower_levels` has anything to do.
bool has_levels_to_lower(const grammar::Grammar& grammar);
/// The grammar to build a network of: with `lalr`, without its groups, and else with its levels applied.
grammar::Grammar lower_levels(grammar::Grammar grammar);

}  // namespace adjoin::lr
