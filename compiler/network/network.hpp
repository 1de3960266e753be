// The optimised automaton: what `auto` runs, and the terms in which every forest is built.
//
// A network is a recursive transition network whose symbols may have a gap. Each nonterminal has
// an automaton over symbols. A gapped symbol spans i..j but for p..q, where its foot stands, and a
// wrap fills the gap of one symbol with another. Derivations of the network and of the grammar as
// written are one to one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/grammar/lexicon.hpp"

namespace adjoin::network {

struct Network {
  /// Word classes, feet, nonterminals and states share one range of ids, in that order. The states
  /// of a nonterminal are consecutive, its entry first, and come in the order of the nonterminals.
  using Id = std::uint32_t;

  struct Symbol {
    enum class Kind : std::uint8_t { words, foot, nonterminal, state };
    Kind kind = Kind::state;
    /// True of feet, of nonterminals that hold one, and of states that have passed one.
    bool gapped = false;
    /// Of a word class: the terminals that it matches, sorted.
    std::vector<grammar::TerminalId> words;
    /// Of a nonterminal: its first state, which no transition enters. None if it has only wraps.
    std::optional<Id> entry;
    /// Of a state: the nonterminal in whose automaton it lies, and the only one that it completes.
    Id owner = 0;
    /// Of a nonterminal or a foot, for people to read. Names may repeat.
    std::string name;
  };

  /// When a backtracking parser takes a transition of an `ordered` network.
  struct Preference {
    /// Of the transitions and exits of one state, the lowest is tried first.
    std::uint32_t rank = 0;
    /// Not 0 on a transition from an entry on its own nonterminal. Such a one is tried when that
    /// nonterminal has been read, as one more turn of a loop: before stopping, or after it if `lazy`.
    std::uint32_t level = 0;
    /// The child takes only the turns of this level or above.
    std::uint32_t bound = 0;
    bool lazy = false;
  };

  /// `symbol` is a word class, a foot or a nonterminal. At most one on a path is gapped.
  struct Transition {
    Id from = 0;
    Id symbol = 0;
    Id to = 0;
    Preference preference;
  };

  /// `state` completes `nonterminal`. Each exit is a derivation of its own, so a pair may repeat.
  struct Exit {
    Id state = 0;
    Id nonterminal = 0;
    std::uint32_t action = 0;  // what this adds to a tree: an index of `actions`
    /// In a `cfg`, the graphs of the rules that end here.
    std::vector<grammar::GraphId> features;
    /// The terminals that may not come next, sorted. Only the LR table heeds them.
    std::vector<grammar::TerminalId> not_before;
    std::uint32_t rank = 0;  // as in `Preference`
  };

  /// `result` is `outer` with `host` in its gap, and is gapped if `host` is. `foot` is the one
  /// foot symbol that gaps of `outer` come from, so a parser at that foot knows its hosts.
  struct Wrap {
    Id result = 0;
    Id outer = 0;
    Id host = 0;
    Id foot = 0;
  };

  /// Where a part of an elementary tree stands to its foot. The foot of a `left` or `right` part
  /// spans nothing in the network, since there are never words on its other side.
  enum class Form : std::uint8_t { plain, left, right, gapped };

  /// One step in writing out a piece of a tree. Children are the words and nonterminals on a path.
  /// The piece of a hidden symbol is `all_children` alone.
  struct Part {
    enum class Kind : std::uint8_t { child, all_children, foot, close, open };
    Kind kind = Kind::child;
    grammar::NonterminalId label = 0;  // of `open`
  };

  struct Action {
    /// `piece` writes out `parts`. `pass` is its one child. `left` puts its second child at the foot
    /// of its first, and `right` its first at the foot of its second.
    enum class Kind : std::uint8_t { piece, pass, left, right };
    Kind kind = Kind::piece;
    std::vector<Part> parts;
    std::string alternative;
    double weight = 1;
    Form form = Form::plain;
    /// Set if the piece is the top of an elementary tree.
    std::optional<std::uint32_t> shape;
  };

  /// Trees that differ only in their anchor. An input selects a shape if it has one of `anchors`
  /// (or there are none) and all of `fixed`.
  struct Shape {
    std::vector<grammar::TerminalId> anchors;
    std::vector<grammar::TerminalId> fixed;
    /// Indices of the transitions in its root's automaton and of the wraps at its nodes. What some
    /// shape lists is of no use to an input that selects none of the shapes that list it.
    std::vector<std::uint32_t> transitions;
    std::vector<std::uint32_t> wraps;
    /// One for each anchor, or just one: a tree without words, or one that the lexicon anchors.
    std::vector<grammar::TreeId> trees;
    /// Set if the lexicon puts `anchors` under the head of the tree.
    std::optional<grammar::Placement> placement;
    /// How many terminal leaves come before the anchor.
    std::uint32_t anchor_leaf = 0;
    /// For each node, the action that builds it, before adjunction at the node itself. None for a
    /// leaf, or a node that takes no adjunction and so is a part of its parent's piece.
    std::vector<std::optional<std::uint32_t>> node_actions;
    /// For each node but the root, whether it has a symbol on which trees are stacked.
    std::vector<bool> hosts;
    /// What the lexicon multiplies the tree's weight by.
    double weight = 1;
  };

  std::vector<Symbol> symbols;
  std::vector<Transition> transitions;
  std::vector<Exit> exits;
  std::vector<Wrap> wraps;
  std::vector<Shape> shapes;  // tag and tig
  std::vector<Action> actions;
  Id start = 0;
  /// Only the derivation that the preferences put first counts. A state may then have several
  /// transitions on one symbol, and a word class of a `cfg` several words.
  bool ordered = false;
};

/// Only symbols that take part in some derivation are kept; `start` is there in any case.
Network build_network(const grammar::Grammar& grammar);
/// The same, but `$error` in a grammar with `lalr` is a word class without words, so that its rules stay.
Network build_network_for_recovery(const grammar::Grammar& grammar);

/// Whether some symbol derives itself without a word, so that an input may have endless derivations.
bool is_cyclic(const Network& network);

}  // namespace adjoin::network
