// A network as rules with at most two children: one form for the analyses of all four kinds.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/network/binary_rules.hpp"

namespace adjoin::analysis {

using network::BinaryRule;
using network::Network;
using Id = Network::Id;
inline constexpr Id none = BinaryRule::no_symbol;

/// Its symbols and derivations are those of the network. A word class derives one word, an entry state
/// the empty string, and a foot the gap, which has no length.
struct BinaryGrammar {
  explicit BinaryGrammar(const Network& source);

  [[nodiscard]] Id size() const { return network.symbols.size(); }
  [[nodiscard]] bool is_word(Id id) const { return network.symbols[id].kind == Network::Symbol::Kind::words; }
  [[nodiscard]] bool is_gapped(Id id) const { return network.symbols[id].gapped; }

  const Network& network;
  std::vector<BinaryRule> rules;
  std::vector<std::vector<std::uint32_t>> rules_of;  // by head
  std::vector<std::vector<std::uint32_t>> uses;      // by child; a rule is listed once
  /// The word classes, entry states and feet.
  std::vector<Id> leaves;
};

/// The grammar that the parser runs on, but for features: precedence is applied. The given
/// nonterminals and terminals keep their ids.
grammar::Grammar skeleton_of(const grammar::Grammar& grammar);

/// For each action of the network of a `lig`, the index of its rule.
std::vector<std::uint32_t> rules_of_actions(grammar::Grammar lig);

}  // namespace adjoin::analysis
