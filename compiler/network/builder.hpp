// What the constructions of a network for each kind of grammar share.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/network/network.hpp"

namespace adjoin::network {

/// Ids are handed out in any order, and useless symbols do no harm: `finish` mends both.
class NetworkBuilder {
 public:
  using Id = Network::Id;

  explicit NetworkBuilder(const grammar::Grammar& grammar) : grammar_(grammar) {}

  /// Equal classes are one symbol. `words` is sorted.
  Id word_class(const std::vector<grammar::TerminalId>& words);
  /// One for each label.
  Id foot(grammar::NonterminalId label);
  Id add_nonterminal(std::string name, bool gapped);
  Id entry(Id nonterminal);
  Id add_state(Id nonterminal, bool gapped);

  std::uint32_t add_action(Network::Action action);
  std::uint32_t add_wrap(Network::Wrap wrap);
  /// Spells `symbols` from the entry of `nonterminal`, sharing the prefixes of its other paths.
  /// Returns the indices of the transitions on the way.
  std::vector<std::uint32_t> add_path(Id nonterminal, const std::vector<Id>& symbols, std::uint32_t action);

  Network& network() { return network_; }
  Network finish(Id start);

 private:
  Id add(Network::Symbol symbol);

  const grammar::Grammar& grammar_;
  Network network_;
  std::map<std::vector<grammar::TerminalId>, Id> word_classes_;
  std::map<grammar::NonterminalId, Id> feet_;
  std::unordered_map<std::uint64_t, std::uint32_t> path_transitions_;
};

/// Drops what takes part in no derivation, and puts the symbols in the order that Network promises.
Network trim(Network network);

/// What an alternative of a `cfg` adds to a tree.
Network::Action rule_action(const grammar::Grammar& grammar, grammar::NonterminalId left, std::string label,
                            double weight);

Network build_lig_network(const grammar::Grammar& grammar);
Network build_tree_network(const grammar::Grammar& grammar);

}  // namespace adjoin::network
