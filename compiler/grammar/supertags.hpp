// Letting the input choose trees, as a supertagger does.
#pragma once

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// The terminal that stands for any word under this tree or family.
inline std::string supertag_terminal(const std::string& name) { return "<" + name + ">"; }

/// Adds that terminal to the lexicon, for each family and each tree with one anchor. Throws GrammarError if
/// there is none.
Grammar with_supertags(Grammar grammar);

}  // namespace adjoin::grammar
