// A network as rules with at most two children: one form for the analyses of all four kinds of grammar.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/network/network.hpp"

namespace adjoin::network {

/// `head` is `first` followed by `second`, if there is one, or with `wrap`, around it.
struct BinaryRule {
  static constexpr Network::Id no_symbol = ~Network::Id{0};

  Network::Id head = 0;
  Network::Id first = 0;
  Network::Id second = no_symbol;
  bool wrap = false;

  [[nodiscard]] Network::Id sibling(Network::Id child) const { return child == first ? second : first; }
};

/// Those of the transitions, the exits and the wraps, in that order.
std::vector<BinaryRule> binary_rules(const Network& network);

enum class Strings : std::uint8_t { any, empty };

/// The symbols that derive such a string. A state derives what leads to it, and a foot the empty string.
std::vector<bool> derivable(const Network& network, Strings strings);

}  // namespace adjoin::network
