// The network of an `ordered` grammar.
#pragma once

#include "compiler/network/network.hpp"

namespace adjoin::network {

/// Each path is one sequence of a backtracking parser's decisions, and `Preference` says which it tries
/// first. No automaton has a loop: a repetition is a hidden, left-recursive symbol.
Network build_ordered_network(const grammar::Grammar& grammar);

}  // namespace adjoin::network
