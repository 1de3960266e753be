// Making the tables from which the runtime unifies.
#pragma once

#include <adjoin/detail/description.hpp>

#include "compiler/grammar/grammar.hpp"
#include "compiler/network/network.hpp"

namespace adjoin::describe {

/// Does nothing for a grammar without features.
void describe_features(detail::Description& description, const grammar::Grammar& grammar,
                       const network::Network& network);

}  // namespace adjoin::describe
