// What cannot follow a symbol, because the symbol would have taken it
// -------------------------------------------------------------------
// Some transitions of an ordered network start a *piece* that a derivation can do without: a turn of a
// left-recursive symbol, the list of an `x*`, and the optional end of an alternative.
//
//     S -> "if" E S ("else" S)?;          if e  if e s | else s
//
// Suppose that a symbol ends where it could have gone on with such a piece, and that the next token starts
// that same piece further out. Then the piece can be moved inwards: the outer `if` does without its `else`,
// and the inner one takes it. A backtracking parser tries that first. So in the first derivation, the token
// after the symbol is one that can follow it in some other way. Here `else` cannot, and the conflict is gone.
// The same holds of `*` after `E "+" E`, and of the second list in `Space* Space*`.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

class Absorption {
 public:
  /// Sets of terminals are like the lookaheads of `table`, which is the network's.
  Absorption(const Network& network, const LalrTable& table);

  /// The terminals that may follow an exit in a first derivation, where `last` is the transition before it.
  /// Null if the order tells nothing of them.
  const support::Bits* followers(std::uint32_t exit, std::optional<std::uint32_t> last);

  /// Adds the terminals that a state may read next, before its nonterminal ends.
  void add_first(Network::Id state, support::Bits& terminals);

 private:
  using Transitions = std::vector<std::uint32_t>;
  struct Search;

  [[nodiscard]] bool can_follow_suit(Network::Id state, Network::Id other) const;
  [[nodiscard]] bool is_greedy_list(Network::Id symbol) const;
  [[nodiscard]] bool may_be_skipped(const Network::Transition& step) const;
  [[nodiscard]] bool ends_freely(Network::Id state) const;
  void add_turns(Network::Id symbol, std::uint32_t bound, Transitions& pieces) const;
  [[nodiscard]] Transitions pieces_before(const Network::Exit& exit, std::optional<std::uint32_t> last) const;
  void go_on_from(Network::Id state, bool may_end, Search& search) const;
  std::optional<support::Bits> search(Network::Id first, const Transitions& pieces);

  const Network& network_;
  support::Bits no_terminals_;
  std::uint32_t end_;
  // By symbol or state.
  std::vector<bool> nullable_;
  std::vector<Transitions> outgoing_;  // by rank
  std::vector<Transitions> uses_;
  std::vector<std::vector<std::uint32_t>> exits_;
  std::map<std::pair<Network::Id, Transitions>, std::optional<support::Bits>> known_;
};

}  // namespace adjoin::lr
