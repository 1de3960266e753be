// The automata behind strategies.
#pragma once

#include <string>

#include "compiler/strategy/automaton.hpp"

namespace adjoin::workbench {

/// The automaton of a strategy. Throws GrammarError, which says that `user` needs one, if it has none.
strategy::Machine machine_for(const grammar::Grammar& grammar, const std::string& strategy,
                              const std::string& user);

}  // namespace adjoin::workbench
