// Making the tables from which the runtime reads words and builds forests.
#pragma once

#include <string>
#include <vector>

#include <adjoin/detail/description.hpp>

#include "compiler/grammar/grammar.hpp"
#include "compiler/network/network.hpp"
#include "compiler/strategy/strategy.hpp"

namespace adjoin::describe {

/// For a schema whose `covers` values mean what `witnesses` say.
detail::Description describe(const grammar::Grammar& grammar, const network::Network& network,
                             const std::vector<strategy::Witness>& witnesses);

/// For a schema whose `covers` values are the network's ids. It must show only what is derivable,
/// and each span that a nonterminal or a state has in a derivation of the input. Entry states,
/// feet and word classes need not be shown, and are ignored if they are.
detail::Description describe_exact(const grammar::Grammar& grammar, const network::Network& network);

/// For an automaton given as input: verdicts and errors, but no forest.
detail::Description describe_terminals(std::string name, const std::vector<grammar::Terminal>& terminals);

}  // namespace adjoin::describe
