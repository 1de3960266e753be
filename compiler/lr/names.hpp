// How the parts of an LR automaton are shown to people.
#pragma once

#include <string>
#include <vector>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

struct Names {
  std::vector<std::string> columns;      // the terminals, the end of the input, and an unknown word
  std::vector<std::string> productions;  // like `E -> E "+" E`
  std::vector<std::string> states;       // like `s4: E -> E "+" . E`, by the first item
};

/// Of a table over this network.
Names names_of(const LalrTable& table, const grammar::Grammar& grammar, const Network& network);

}  // namespace adjoin::lr
