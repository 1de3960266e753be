// Automata that keep the order of decisions
// -----------------------------------------
// Determinising would forget which alternative a child belongs to. So a state here is just the list of
// what a backtracking parser would try next, in its order, and equal lists are one state. They are made
// from the end of an alternative backwards:
//
//     A -> "a" (B | "c")? ;        s0 = [end]    s1 = [B s0, "c" s0, end]    s2 = ["a" s1]
//
// Two things are moved into hidden symbols, so that an LR parser need not choose a rule before its end.
//
// - `x+` is `L -> x | L x`, and `x*` is `L?`. All loops with one body share their `L`, so two rules
//   that start with `Modifier*` are told apart only after it.
// - Where many paths lead on from a state, they become the paths of a symbol, which is the last child.
//   That keeps the number of paths near the size of the grammar.
#include "compiler/network/ordered.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/order.hpp"
#include "compiler/network/builder.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::network {
namespace {

using Id = Network::Id;
using grammar::Expression;
using grammar::TerminalId;

constexpr std::size_t paths_from_a_state = 12;

/// A list of moves, which belongs to no nonterminal yet.
enum class ListId : std::uint32_t {};

/// Reading one of `words`, or `nonterminal`. With neither, it is the end of the alternative.
struct Option {
  std::vector<TerminalId> words;
  std::optional<Id> nonterminal;
  ListId next{};
  std::uint32_t bound = 0;

  [[nodiscard]] bool is_end() const { return words.empty() && !nonterminal; }
  friend auto operator<=>(const Option&, const Option&) = default;
};
using Options = std::vector<Option>;

/// What the alternatives that end alike have in common.
struct Ending {
  std::uint32_t action = 0;
  std::vector<TerminalId> not_before;
  friend auto operator<=>(const Ending&, const Ending&) = default;
};

/// Options from the entry of a nonterminal.
struct Opening {
  Ending ending;
  Options moves;
  std::uint32_t level = 1;  // of the moves on the nonterminal itself
};

/// A move that is there already would never be tried. Neighbours that differ in their words are one.
void add_option(Options& moves, const Option& move) {
  if (!moves.empty() && !move.words.empty() && !moves.back().words.empty()) {
    Option other = move;
    other.words.clear();
    std::vector<TerminalId> words = std::exchange(moves.back().words, {});
    const bool alike = other == moves.back();
    if (alike) words.insert(words.end(), move.words.begin(), move.words.end());
    moves.back().words = std::move(words);
    if (alike) return;
  }
  if (std::find(moves.begin(), moves.end(), move) == moves.end()) moves.push_back(move);
}

Options joined(Options first, const Options& second) {
  for (const Option& move : second) add_option(first, move);
  return first;
}

class OrderedNetwork {
 public:
  explicit OrderedNetwork(const grammar::Grammar& grammar) : grammar_(grammar), builder_(grammar) {}

  Network build() {
    for (const auto& symbol : grammar_.nonterminals) builder_.add_nonterminal(symbol.name, false);
    hidden_.action = builder_.add_action({.parts = {{Network::Part::Kind::all_children}}});
    const auto rules = grammar::rules_by_left(grammar_);
    for (owner_ = 0; owner_ < rules.size(); ++owner_) add_automaton(owner_, openings(rules[owner_]));
    builder_.network().ordered = true;
    return builder_.finish(grammar_.start);
  }

 private:
  [[nodiscard]] const Options& moves_of(ListId list) const { return *lists_[static_cast<std::size_t>(list)]; }

  [[nodiscard]] std::size_t count_paths(const Options& moves) const {
    std::size_t paths = 0;
    for (const Option& move : moves) paths += move.is_end() ? 1 : paths_[static_cast<std::size_t>(move.next)];
    return paths;
  }

  ListId intern(Options moves) {
    support::check_limits();
    for (Option& move : moves) support::sort_unique(move.words);
    const auto [entry, added] = ids_.try_emplace(std::move(moves), static_cast<ListId>(lists_.size()));
    if (added) {
      paths_.push_back(count_paths(entry->first));
      lists_.push_back(&entry->first);
    }
    return entry->second;
  }

  /// The state that goes on with `moves`.
  ListId state(const Options& moves) {
    if (count_paths(moves) <= paths_from_a_state) return intern(moves);
    const auto end = std::find(moves.begin(), moves.end(), Option{});
    Options shortened;
    if (end != moves.begin()) shortened.push_back(rest({moves.begin(), end}));
    if (end == moves.end()) return intern(shortened);
    shortened.emplace_back();
    if (end + 1 != moves.end()) shortened.push_back(rest({end + 1, moves.end()}));
    return intern(shortened);
  }

  Option rest(const Options& moves) {
    const auto [entry, added] = rests_.try_emplace(intern(moves));
    if (added) {
      entry->second = builder_.add_nonterminal(grammar_.nonterminals[owner_].name + ":rest", false);
      add_automaton(entry->second, {{hidden_, moves}});
    }
    return {.nonterminal = entry->second, .next = intern({Option{}})};
  }

  Id loop(const Expression& repetition) {
    const Options body = moves(repetition.children[0], {Option{}});
    const auto [entry, added] = loops_.try_emplace({intern(body), repetition.lazy});
    if (!added) return entry->second;
    const Id list = builder_.add_nonterminal(grammar_.nonterminals[owner_].name + ":loop", false);
    entry->second = list;
    const Option again{.nonterminal = list, .next = entry->first.first};
    add_automaton(list, {{hidden_, body}, {hidden_, {again}}}, repetition.lazy);
    return list;
  }

  Option move_on(grammar::Symbol symbol, const Options& after) {
    if (symbol.terminal) return {.words = {symbol.id}, .next = state(after)};
    return {.nonterminal = symbol.id, .next = state(after)};
  }

  /// What is tried first in `expression`, if `after` follows it.
  Options moves(const Expression& expression, const Options& after) {
    Options inside;
    switch (expression.kind) {
      case Expression::Kind::symbol: return {move_on(expression.symbol, after)};
      case Expression::Kind::sequence:
        inside = after;
        for (auto item = expression.children.rbegin(); item != expression.children.rend(); ++item)
          inside = moves(*item, inside);
        return inside;
      case Expression::Kind::choice:
        for (const Expression& item : expression.children)
          inside = joined(std::move(inside), moves(item, after));
        return inside;
      case Expression::Kind::plus: return {move_on({false, loop(expression)}, after)};
      case Expression::Kind::star: inside = {move_on({false, loop(expression)}, after)}; break;
      case Expression::Kind::optional: inside = moves(expression.children[0], after); break;
    }
    return expression.lazy ? joined(after, inside) : joined(std::move(inside), after);
  }

  Ending ending(const grammar::Rule& rule) {
    const auto [entry, added] = actions_.try_emplace({rule.left, rule.label});
    if (added) entry->second = builder_.add_action(rule_action(grammar_, rule.left, rule.label, 1));
    return {entry->second, rule.not_before};
  }

  Opening opening(const grammar::RankedRule& alternative) {
    const grammar::Rule& rule = grammar_.rules[alternative.rule];
    Expression items;
    grammar::append(items, rule.right);
    Options last = {Option{}};
    if (alternative.bound > 0) {
      last = moves(items.children.back(), last);
      last[0].bound = alternative.bound;
      items.children.pop_back();
    }
    return {ending(rule), moves(items, last), alternative.level};
  }

  std::vector<Opening> openings(const std::vector<std::uint32_t>& rules) {
    std::vector<Opening> result;
    const auto goes_on = [&](const Opening& each) {
      return std::any_of(each.moves.begin(), each.moves.end(),
                         [&](const Option& move) { return move.nonterminal == owner_; });
    };
    for (const grammar::RankedRule& alternative : grammar::rank_rules(grammar_, rules)) {
      Opening next = opening(alternative);
      if (result.empty() || result.back().ending != next.ending || goes_on(next) || goes_on(result.back())) {
        result.push_back(std::move(next));
      } else {
        result.back().moves = joined(std::move(result.back().moves), next.moves);
      }
    }
    return result;
  }

  /// The states of one nonterminal, while they are added.
  struct Automaton {
    Id nonterminal = 0;
    std::map<std::pair<Ending, ListId>, Id> states;
    std::vector<std::tuple<Id, const Ending*, ListId>> pending;
  };

  void add_move(Automaton& automaton, Id from, const Ending& ending, Option move,
                Network::Preference preference) {
    if (move.is_end()) {
      builder_.network().exits.push_back({.state = from,
                                          .nonterminal = automaton.nonterminal,
                                          .action = ending.action,
                                          .not_before = ending.not_before,
                                          .rank = preference.rank});
      return;
    }
    const auto [entry, added] = automaton.states.try_emplace({ending, move.next});
    if (added) {
      entry->second = builder_.add_state(automaton.nonterminal, false);
      automaton.pending.emplace_back(entry->second, &entry->first.first, move.next);
    }
    support::sort_unique(move.words);
    const Id symbol = move.nonterminal ? *move.nonterminal : builder_.word_class(move.words);
    preference.bound = move.bound;
    builder_.network().transitions.push_back(
        {.from = from, .symbol = symbol, .to = entry->second, .preference = preference});
  }

  void add_automaton(Id nonterminal, const std::vector<Opening>& openings, bool lazy = false) {
    Automaton automaton{nonterminal};
    const Id entry = builder_.entry(nonterminal);
    std::uint32_t rank = 0;
    for (const Opening& each : openings) {
      for (const Option& move : each.moves) {
        const std::uint32_t level = move.nonterminal == nonterminal ? each.level : 0;
        add_move(automaton, entry, each.ending, move, {.rank = rank++, .level = level, .lazy = lazy});
      }
    }
    for (std::size_t next = 0; next < automaton.pending.size(); ++next) {
      const auto [from, ending, list] = automaton.pending[next];
      rank = 0;
      for (const Option& move : moves_of(list)) add_move(automaton, from, *ending, move, {.rank = rank++});
    }
  }

  const grammar::Grammar& grammar_;
  NetworkBuilder builder_;  // its first symbols are the grammar's nonterminals
  grammar::NonterminalId owner_ = 0;
  Ending hidden_;
  std::map<Options, ListId> ids_;
  std::vector<const Options*> lists_;
  std::vector<std::size_t> paths_;  // from each list to the end
  std::map<ListId, Id> rests_;
  std::map<std::pair<ListId, bool>, Id> loops_;
  std::map<std::pair<grammar::NonterminalId, std::string>, std::uint32_t> actions_;
};

}  // namespace

Network build_ordered_network(const grammar::Grammar& grammar) { return OrderedNetwork(grammar).build(); }

}  // namespace adjoin::network
