// The automaton of `pda/lr`, as a PDA that can be printed and read back.
#pragma once

#include <cstddef>

#include "compiler/automaton/automaton.hpp"
#include "compiler/lr/lalr.hpp"

namespace adjoin::automaton {

inline constexpr std::size_t lr_transition_limit = 2'000'000;

/// A PDA cannot look ahead, so it may reduce wherever the table does for some token. Its accepting runs
/// are still the derivations. `table` is that of `network`, and that of `grammar`. Throws GrammarError
/// past the limit.
Automaton lr_automaton(const grammar::Grammar& grammar, const network::Network& network,
                       const lr::LalrTable& table);

}  // namespace adjoin::automaton
