#include "compiler/lr/absorption.hpp"

#include <algorithm>

#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::lr {

/// Goes through all that may come before the next token. A place is a state, or the end of a nonterminal.
struct Absorption::Search {
  void add(Network::Id place, bool may_end) {
    const std::size_t key = std::size_t{place} * 2 + (may_end ? 1 : 0);
    if (seen[key]) return;
    seen[key] = true;
    pending.emplace_back(place, may_end);
  }
  [[nodiscard]] bool is_piece(std::uint32_t transition) const {
    return std::binary_search(pieces.begin(), pieces.end(), transition);
  }

  const Transitions& pieces;
  std::vector<bool> seen;
  support::Bits found;
  /// Within a symbol that was entered on the way, an exit leads nowhere new.
  std::vector<std::pair<Network::Id, bool>> pending;
  /// A piece that moves inwards leaves another token after the exits on the way, which one may forbid.
  bool restricted = false;
};

Absorption::Absorption(const Network& network, const LalrTable& table)
    : network_(network),
      no_terminals_(table.no_terminals()),
      end_(table.terminals),
      nullable_(network.symbols.size()),
      outgoing_(network.symbols.size()),
      uses_(network.symbols.size()),
      exits_(network.symbols.size()) {
  for (Network::Id id = 0, number = 0; id < network.symbols.size(); ++id) {
    if (network.symbols[id].kind == Network::Symbol::Kind::nonterminal)
      nullable_[id] = table.nullable[number++];
  }
  for (std::uint32_t index = 0; index < network.transitions.size(); ++index) {
    outgoing_[network.transitions[index].from].push_back(index);
    uses_[network.transitions[index].symbol].push_back(index);
  }
  for (std::uint32_t index = 0; index < network.exits.size(); ++index)
    exits_[network.exits[index].state].push_back(index);
}

/// Whether `state` has each transition that `other` has, turns aside.
bool Absorption::can_follow_suit(Network::Id state, Network::Id other) const {
  const auto has_like = [&](std::uint32_t model) {
    const Network::Transition& wanted = network_.transitions[model];
    const auto is_like = [&](std::uint32_t index) {
      const Network::Transition& each = network_.transitions[index];
      return each.symbol == wanted.symbol && each.to == wanted.to && each.preference.level == 0 &&
             each.preference.bound == wanted.preference.bound;
    };
    return wanted.preference.level != 0 ||
           std::any_of(outgoing_[state].begin(), outgoing_[state].end(), is_like);
  };
  return std::all_of(outgoing_[other].begin(), outgoing_[other].end(), has_like);
}

/// Whether it is `L -> x | L x`.
bool Absorption::is_greedy_list(Network::Id symbol) const {
  const std::optional<Network::Id> entry = network_.symbols[symbol].entry;
  if (!entry || nullable_[symbol]) return false;
  const auto is_turn = [&](std::uint32_t index) { return network_.transitions[index].preference.level != 0; };
  const Transitions& options = outgoing_[*entry];
  if (std::find_if(options.begin(), options.end(), is_turn) != options.end() - 1) return false;
  const Network::Transition& turn = network_.transitions[options.back()];
  return !turn.preference.lazy && can_follow_suit(turn.to, *entry) && can_follow_suit(*entry, turn.to);
}

bool Absorption::ends_freely(Network::Id state) const {
  return std::any_of(exits_[state].begin(), exits_[state].end(),
                     [&](std::uint32_t exit) { return network_.exits[exit].not_before.empty(); });
}

/// Whether its source can do all that its target can.
bool Absorption::may_be_skipped(const Network::Transition& step) const {
  return step.preference.level == 0 && (exits_[step.to].empty() || ends_freely(step.from)) &&
         can_follow_suit(step.from, step.to);
}

/// What `symbol` would have taken, if it had gone on.
void Absorption::add_turns(Network::Id symbol, std::uint32_t bound, Transitions& pieces) const {
  const bool is_list = bound == 0 && is_greedy_list(symbol);
  for (const std::uint32_t index : uses_[symbol]) {
    const Network::Transition& step = network_.transitions[index];
    const bool is_turn =
        step.preference.level != 0 && step.preference.level >= bound && !step.preference.lazy;
    if (is_turn || (is_list && may_be_skipped(step))) pieces.push_back(index);
  }
}

Absorption::Transitions Absorption::pieces_before(const Network::Exit& exit,
                                                  std::optional<std::uint32_t> last) const {
  Transitions pieces;
  if (last)
    add_turns(network_.transitions[*last].symbol, network_.transitions[*last].preference.bound, pieces);
  for (const std::uint32_t index : outgoing_[exit.state]) {
    const Network::Transition& step = network_.transitions[index];
    if (step.preference.rank > exit.rank || step.preference.level != 0 || nullable_[step.symbol]) continue;
    pieces.push_back(index);
    if (is_greedy_list(step.symbol) && ends_freely(step.to)) add_turns(step.symbol, 0, pieces);
  }
  support::sort_unique(pieces);
  return pieces;
}

void Absorption::go_on_from(Network::Id state, bool may_end, Search& search) const {
  for (const std::uint32_t index : outgoing_[state]) {
    const Network::Transition& step = network_.transitions[index];
    if (search.is_piece(index)) continue;
    search.add(network_.symbols[step.symbol].entry.value_or(step.symbol), false);
    if (nullable_[step.symbol]) search.add(step.to, may_end);
  }
  for (const std::uint32_t index : exits_[state]) {
    const std::size_t banned = network_.exits[index].not_before.size();
    if (banned != 0 && banned != end_) search.restricted = true;
    if (may_end) search.add(network_.exits[index].nonterminal, true);
  }
}

std::optional<support::Bits> Absorption::search(Network::Id first, const Transitions& pieces) {
  support::check_limits();
  Search search{pieces, std::vector<bool>(network_.symbols.size() * 2), no_terminals_};
  const bool from_end = network_.symbols[first].kind == Network::Symbol::Kind::nonterminal;
  support::set_bit(search.found, end_);
  for (search.add(first, from_end); !search.pending.empty();) {
    const auto [place, may_end] = search.pending.back();
    search.pending.pop_back();
    for (const grammar::TerminalId word : network_.symbols[place].words) support::set_bit(search.found, word);
    go_on_from(place, may_end, search);
    if (!may_end) continue;
    for (const std::uint32_t index : uses_[place]) {
      const Network::Transition& step = network_.transitions[index];
      if (step.preference.level == 0 || !search.is_piece(index)) search.add(step.to, true);
    }
  }
  if (search.restricted && from_end) return std::nullopt;
  return std::move(search.found);
}

const support::Bits* Absorption::followers(std::uint32_t exit, std::optional<std::uint32_t> last) {
  const Network::Exit& ending = network_.exits[exit];
  Transitions pieces = pieces_before(ending, last);
  if (pieces.empty() || !ending.not_before.empty()) return nullptr;
  const auto [entry, added] = known_.try_emplace({ending.nonterminal, std::move(pieces)});
  std::optional<support::Bits>& found = entry->second;
  if (added) found = search(ending.nonterminal, entry->first.second);
  return found ? &*found : nullptr;
}

void Absorption::add_first(Network::Id state, support::Bits& terminals) {
  const auto [entry, added] = known_.try_emplace({state, {}});
  if (added) entry->second = search(state, {});
  const support::Bits first = entry->second.value_or(no_terminals_);
  for (std::size_t word = 0; word < terminals.size(); ++word) terminals[word] |= first[word];
}

}  // namespace adjoin::lr
