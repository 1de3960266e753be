// The shapes of anchored trees, which come from the lexicon without writing a tree out for each word.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "compiler/network/network.hpp"

namespace adjoin::network {

/// One for each group of `grammar::find_anchorings`, in their order.
std::vector<Network::Shape> anchored_shapes(const grammar::Grammar& grammar);

/// The shapes of a grammar's network, with trees and nodes numbered as in `grammar::lexicalize(grammar)`.
/// They have only `trees` and `node_actions`.
std::vector<Network::Shape> lexicalized_shapes(const grammar::Grammar& grammar, const Network& network);

/// What stands before and after the head's word in the name of an anchored tree: `phrasal[` and ` up]`.
std::pair<std::string, std::string> name_around_head(const grammar::Grammar& grammar,
                                                     const Network::Shape& shape);

}  // namespace adjoin::network
