// The network of a `cfg` as plain productions, since an LR reduction must know its length.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "compiler/network/network.hpp"

namespace adjoin::lr {

using network::Network;

/// A path through the automaton of a nonterminal.
struct Production {
  static constexpr std::uint32_t no_transition = ~std::uint32_t{0};

  std::uint32_t left = 0;
  /// Nonterminals are numbered as `left` is, and a terminal is an index of `Productions::classes`.
  std::vector<grammar::Symbol> right;
  std::vector<Network::Id> states;  // the state after each symbol
  /// An index of the network's exits. None if `left` stands for a state, and so makes no tree node.
  std::optional<std::uint32_t> exit;
  /// For each symbol, an index of the network's transitions; `no_transition` for a leading cut.
  std::vector<std::uint32_t> transitions;
  std::uint32_t dprec = 0;  // as in `Rule`
};

struct Productions {
  std::vector<Production> all;
  /// The network's nonterminals come first, in order; then one for each state where paths are cut.
  std::uint32_t nonterminals = 0;
  std::uint32_t start = 0;
  /// The terminals of each word class, sorted.
  std::vector<std::vector<grammar::TerminalId>> classes;

  /// Whether some production has yacc's `error`, which is the class without terminals.
  [[nodiscard]] bool has_error() const {
    return std::any_of(classes.begin(), classes.end(), [](const auto& words) { return words.empty(); });
  }
};

/// Paths are cut at the heads of loops, which gives left-recursive lists, and where there would be
/// too many of them. Derivations stay one to one.
Productions unfold(const Network& network);

}  // namespace adjoin::lr
