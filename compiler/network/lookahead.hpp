// Which tokens can come next at each point of a network: the filters of `auto`.
#pragma once

#include <vector>

#include "compiler/network/network.hpp"
#include "compiler/schema/facts.hpp"

namespace adjoin::network {

/// Each value is the number of a set of terminals; equal sets share one. A set may hold a terminal
/// that cannot come there, but never lacks one that can.
struct Outlooks {
  std::vector<schema::Value> of_transition;  // if the transition is to be taken
  /// By symbol. Of a state: if it is to lead anywhere. Of any other: if it is to start.
  std::vector<schema::Value> of_symbol;
  /// By symbol. Of a state: if some transition is to leave it. Of any other: if it is to end.
  std::vector<schema::Value> after;
  std::uint32_t count = 0;
  schema::Lookahead table;
};

Outlooks find_outlooks(const Network& network, std::size_t terminals);

}  // namespace adjoin::network
