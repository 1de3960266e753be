// The conflicts of a grammar's LALR automaton, each with an example.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "compiler/lr/shortest_paths.hpp"
#include "compiler/lr/yacc_automaton.hpp"

namespace adjoin::analysis {

/// A choice between the same rules, in however many states and before however many terminals.
struct Conflict {
  /// The items that would shift, before they do. None if the choice is between reductions.
  std::vector<lr::LalrTable::Item> shifts;
  bool accepts = false;                   // to stop is one of the choices
  std::vector<std::uint32_t> reductions;  // productions
  /// The examples are for the first.
  std::vector<std::uint32_t> terminals;
  /// A shortest run up to the choice, unless that is very long.
  std::optional<lr::Steps> prefix;
  /// Two runs over one sentence, which part here: by the first two of the choices.
  std::optional<std::array<lr::Steps, 2>> ambiguity;
};

/// In the order of the rules that they reduce by. The searches for ambiguity together make about `budget`
/// pairs of stacks.
std::vector<Conflict> find_conflicts(const lr::LalrTable& table, std::size_t budget);

}  // namespace adjoin::analysis
