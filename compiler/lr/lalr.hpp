// The LALR(1) automaton of a `cfg`, with its conflicts left in.
#pragma once

#include <algorithm>
#include <compare>
#include <optional>
#include <span>
#include <vector>

#include "compiler/lr/unfold.hpp"
#include "compiler/support/inclusions.hpp"

namespace adjoin::lr {

inline constexpr std::uint32_t none = ~std::uint32_t{0};

/// Many states shift the same keywords and reduce before the same terminals, so those lists are shared.
struct LalrTable {
  static constexpr std::uint32_t none = lr::none;

  struct Action {
    enum class Kind : std::uint8_t { shift, accept, reduce };
    std::uint32_t terminal = 0;  // `terminals` is the end of the input
    Kind kind = Kind::shift;
    std::uint32_t target = 0;  // the next state, or the production
    friend auto operator<=>(const Action&, const Action&) = default;
  };

  struct Shift {
    std::uint32_t terminal = 0;
    std::uint32_t target = 0;
    friend auto operator<=>(const Shift&, const Shift&) = default;
  };

  struct Goto {
    std::uint32_t nonterminal = 0;
    std::uint32_t target = 0;
    friend auto operator<=>(const Goto&, const Goto&) = default;
  };

  struct Reduction {
    std::uint32_t production = 0;
    std::uint32_t ahead = 0;  // an index of `lookaheads`
  };

  /// A production, and how many of its symbols have been read.
  struct Item {
    std::uint32_t production = 0;
    std::uint32_t dot = 0;
    friend auto operator<=>(const Item&, const Item&) = default;
  };

  struct State {
    /// Sorted. The item of the start symbol itself is left out, so the first state has none.
    std::vector<Item> kernel;
    std::uint32_t shifts = 0;           // an index of `shift_lists`
    std::vector<Goto> gotos;            // sorted
    std::vector<Reduction> reductions;  // sorted by production
    bool accepts = false;
    /// Only in a YaccAutomaton: the reductions before any were removed.
    std::vector<Reduction> unpruned;
    /// Likewise: the reduce/reduce conflicts before terminals that `nonassoc` then made errors. Bison counts
    /// them.
    std::uint32_t moot_conflicts = 0;
  };

  Productions productions;
  std::uint32_t terminals = 0;
  std::vector<State> states;                    // the first is the initial one
  support::Interner<Shift> shift_lists;         // each is sorted
  support::Interner<std::uint64_t> lookaheads;  // as bits, by terminal
  std::vector<bool> nullable;                   // by nonterminal

  /// Set if actions were removed, so that the table has fewer derivations than the network.
  bool prunes = false;
  /// Set if the derivation that takes the first action of each cell comes before all others.
  bool prefers_first = false;

  // These two are as of the last `count_actions`.
  std::size_t action_count = 0;
  /// The pairs of a state and a terminal that have several actions.
  std::size_t conflicts = 0;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(states.size()); }
  [[nodiscard]] const std::vector<Shift>& shifts_of(std::uint32_t state) const {
    return shift_lists[states[state].shifts];
  }
  /// The next state, or `none`.
  [[nodiscard]] std::uint32_t shift(std::uint32_t state, std::uint32_t terminal) const;
  /// The state must have a transition on this nonterminal.
  [[nodiscard]] const Goto& go(std::uint32_t state, std::uint32_t nonterminal) const {
    return *std::lower_bound(states[state].gotos.begin(), states[state].gotos.end(), Goto{nonterminal});
  }

  /// Sorted: by terminal, with the shift before the reductions.
  [[nodiscard]] std::vector<Action> actions_of(std::uint32_t state) const;
  /// Replaces the state's actions by these, which are sorted likewise.
  void set_actions(std::uint32_t state, const std::vector<Action>& actions);
  void forbid(Reduction& reduction, const std::vector<grammar::TerminalId>& not_before);
  /// The terminals on which the state has several actions.
  [[nodiscard]] support::Bits conflicts_of(std::uint32_t state) const;
  void count_actions();
  /// Drops and renumbers, after shifts were removed.
  void drop_unreachable_states();

  /// yacc's `error`. Between the end of the input and that comes an unknown word, which has no action.
  [[nodiscard]] std::uint32_t error_terminal() const { return terminals + 2; }
  /// There is a bit for each of those.
  [[nodiscard]] support::Bits no_terminals() const { return support::Bits(error_terminal() / 64 + 1); }
};

/// Calls `visit` with the actions of each terminal that has any. `actions` is sorted.
template <class Visit>
void for_each_cell(std::span<const LalrTable::Action> actions, const Visit& visit) {
  for (std::size_t first = 0, end = 0; first < actions.size(); first = end) {
    while (end < actions.size() && actions[end].terminal == actions[first].terminal) ++end;
    visit(actions.subspan(first, end - first));
  }
}

/// What `auto` allows. That is room for a grammar of SQL, and takes a few tens of milliseconds to use up.
inline constexpr std::size_t quick_lalr_limit = 3'000'000;
/// For a grammar that cannot do without its table.
inline constexpr std::size_t full_lalr_limit = 100'000'000;
[[noreturn]] void fail_past_lalr_limit(const std::string& hint = {});

/// Nothing if the items of all states, the actions, or the words of the lookahead sets outgrow the limit.
/// Every nonterminal that the start symbol leads to must derive something.
std::optional<LalrTable> build_lalr(Productions productions, std::size_t terminals, std::size_t limit);

/// That of the network's paths, without the reductions that its exits forbid.
std::optional<LalrTable> build_lalr(const Network& network, std::size_t terminals,
                                    std::size_t limit = quick_lalr_limit);

}  // namespace adjoin::lr
