// What the runtime knows of a grammar besides its kernel.
#pragma once

#include <string>

#include <adjoin/detail/node_types.hpp>
#include <adjoin/detail/record.hpp>
#include <adjoin/detail/word_classes.hpp>

namespace adjoin::detail {

/// A record, in the sense of record.hpp.
struct Description {
  static constexpr u32 none = ~u32{0};
  enum Kind : u32 { cfg, tag, tig, lig, automaton };
  /// `piece` writes out its parts. `pass` is its one child. `left` puts its second child at the foot
  /// of its first, and `right` its first at the foot of its second.
  enum Action : u32 { piece, pass, left, right };
  /// `open` + n starts a node with label n.
  enum Part : u32 { child, all_children, foot, close, open };
  /// Where what a witness speaks of stands to its foot.
  enum Form : u32 { plain, left_of_foot, right_of_foot, around_foot };

  struct ClassWord {
    ADJOIN_FIELD(u32, word_class) = 0;
    ADJOIN_FIELD(u32, terminal) = 0;
  };
  struct Transition {
    ADJOIN_FIELD(u32, from) = 0;
    ADJOIN_FIELD(u32, symbol) = 0;
    ADJOIN_FIELD(u32, to) = 0;
  };
  struct Exit {
    ADJOIN_FIELD(u32, state) = 0;
    ADJOIN_FIELD(u32, nonterminal) = 0;
    ADJOIN_FIELD(u32, action) = 0;
  };
  /// When a backtracking parser takes a transition.
  struct Preference {
    ADJOIN_FIELD(u32, rank) = 0;  // of the transitions and exits of a state, the lowest is tried first
    /// Not 0 if it is left-recursive, and so one more turn of a loop: tried before stopping, unless `lazy`.
    ADJOIN_FIELD(u32, level) = 0;
    ADJOIN_FIELD(u32, bound) = 0;  // the child takes only turns of this level or above
    ADJOIN_FIELD(u32, lazy) = 0;
  };
  struct Wrap {
    ADJOIN_FIELD(u32, result) = 0;
    ADJOIN_FIELD(u32, outer) = 0;
    ADJOIN_FIELD(u32, host) = 0;
    ADJOIN_FIELD(u32, foot) = 0;
  };
  struct ActionRow {
    ADJOIN_FIELD(u32, kind) = piece;
    ADJOIN_FIELD(u32, first_part) = 0;  // its parts end where those of the next start
    ADJOIN_FIELD(u32, alternative) = none;
    ADJOIN_FIELD(u32, shape) = none;
    ADJOIN_FIELD(u32, subject) = none;
  };
  struct Shape {
    ADJOIN_FIELD(u32, first_tree) = 0;
    ADJOIN_FIELD(u32, trees) = 0;
    ADJOIN_FIELD(u32, anchor_leaf) = 0;  // how many terminal leaves come before the anchor
  };
  struct Witness {
    ADJOIN_FIELD(u32, value) = 0;
    ADJOIN_FIELD(u32, subject) = 0;
    ADJOIN_FIELD(u32, form) = plain;
    ADJOIN_FIELD(u32, includes_foot) = 0;  // whether a span without a gap includes the foot's
  };
  /// What messages call a symbol, and the range of `name_starts` with the terminals that it can start with.
  struct SymbolName {
    ADJOIN_FIELD(u32, text) = 0;
    ADJOIN_FIELD(u32, first_start) = 0;
    ADJOIN_FIELD(u32, last_start) = 0;
  };
  struct ShapeWords {
    ADJOIN_FIELD(u32, anchor_class) = none;
    ADJOIN_FIELD(u32, words) = 0;  // a list of nodes and their words, with `none` at the head
  };
  struct SourceTree {
    ADJOIN_FIELD(u32, graph) = 0;
    ADJOIN_FIELD(u32, nodes) = 0;  // a list
    ADJOIN_FIELD(u32, names) = 0;  // a sorted list of names and the nodes that have them
  };
  struct WordForm {
    ADJOIN_FIELD(u32, word) = 0;
    ADJOIN_FIELD(u32, lemma) = 0;
    ADJOIN_FIELD(u32, graph) = 0;
  };
  struct Entry {
    ADJOIN_FIELD(u32, lemma) = 0;
    ADJOIN_FIELD(u32, trees) = 0;      // a list
    ADJOIN_FIELD(u32, coanchors) = 0;  // a list of their names and words
    ADJOIN_FIELD(u32, names) = 0;      // a list
    ADJOIN_FIELD(u32, graph) = 0;
  };

  ADJOIN_FIELD(std::string, name);
  ADJOIN_FIELD(u32, kind) = automaton;

  ADJOIN_FIELD(Strings, terminals);
  /// The terminals that are the names of tokens or classes, and not their text; ascending.
  ADJOIN_FIELD(Table<u32>, named_terminals);
  ADJOIN_FIELD(u32, reads_characters) = 0;  // each code point is a token
  /// The terminal, if any, that stands for every word which is no other.
  ADJOIN_FIELD(u32, default_terminal) = none;
  /// Such a word is first tried against these, which give terminals.
  ADJOIN_FIELD(WordClasses, word_classes);
  /// Each code point that decomposes into characters of the terminals, ascending, and its NFD.
  ADJOIN_FIELD(Table<u32>, composites);
  ADJOIN_FIELD(Strings, decompositions);
  /// The combining marks among those characters, ascending, and their combining classes.
  ADJOIN_FIELD(Table<u32>, marks);
  ADJOIN_FIELD(Table<u32>, mark_classes);

  // The network. Its symbols are word classes, feet, nonterminals and states, in that order.
  ADJOIN_FIELD(u32, first_foot) = 0;
  ADJOIN_FIELD(u32, first_nonterminal) = 0;
  ADJOIN_FIELD(u32, start) = 0;
  ADJOIN_FIELD(u32, cyclic) = 0;
  /// Nonterminal n has the states from element n up to element n + 1; the first is its entry.
  ADJOIN_FIELD(Table<u32>, state_bounds);
  ADJOIN_FIELD(Table<u32>, gapped);  // symbols
  ADJOIN_FIELD(Table<ClassWord>, class_words);
  ADJOIN_FIELD(Table<Transition>, transitions);
  ADJOIN_FIELD(Table<Exit>, exits);
  ADJOIN_FIELD(Table<Wrap>, wraps);
  /// Only in an ordered grammar, whose inputs have one derivation: for each transition, and for each exit.
  ADJOIN_FIELD(Table<Preference>, preferences);
  ADJOIN_FIELD(Table<u32>, exit_ranks);

  ADJOIN_FIELD(Table<SymbolName>, symbol_names);
  ADJOIN_FIELD(Strings, name_texts);
  ADJOIN_FIELD(Table<u32>, name_starts);

  // What exits add to a tree.
  /// The name of the start symbol, and then those of the others that the grammar has.
  ADJOIN_FIELD(Strings, starts);
  ADJOIN_FIELD(Strings, labels);
  /// For each label, the symbol of the grammar as written that it was split off, or else itself.
  ADJOIN_FIELD(Table<u32>, label_symbols);
  ADJOIN_FIELD(Strings, alternatives);
  ADJOIN_FIELD(Table<ActionRow>, actions);
  /// One for each action, or empty if all are 1.
  ADJOIN_FIELD(Array<double>, weights);
  /// Only if it is trainable: its rules, and of each action the rule, if any, and what else its weight holds.
  ADJOIN_FIELD(Strings, rule_names);
  ADJOIN_FIELD(Array<double>, rule_weights);
  ADJOIN_FIELD(Table<u32>, action_rules);
  ADJOIN_FIELD(Array<double>, action_factors);
  ADJOIN_FIELD(Table<u32>, parts);
  ADJOIN_FIELD(Table<Shape>, shapes);
  ADJOIN_FIELD(Table<u32>, initial_shapes);  // ascending
  /// Of each elementary tree; ascending within a shape.
  ADJOIN_FIELD(Table<u32>, tree_anchors);
  ADJOIN_FIELD(Strings, tree_names);
  /// A tree whose tail is not empty stands for all the words of its anchor. Its name is followed by
  /// the word and then the tail. There are no tails in a grammar without anchors.
  ADJOIN_FIELD(Strings, name_tails);
  ADJOIN_FIELD(NodeTypes, node_types);

  // Features, if there are graphs. A list is a place in `feature_lists`, where its length comes first.
  ADJOIN_FIELD(Strings, feature_names);
  ADJOIN_FIELD(Strings, atoms);
  ADJOIN_FIELD(Array<u32>, feature_lists);
  ADJOIN_FIELD(Table<u32>, atom_sets);  // lists; they count from 1
  ADJOIN_FIELD(Table<u32>, graphs);     // lists, as in feature_encoding.hpp
  ADJOIN_FIELD(u32, start_graph) = 0;
  /// Of each exit of a `cfg`: a list of the graphs of its rules.
  ADJOIN_FIELD(Table<u32>, exit_graphs);
  /// Of each shape.
  ADJOIN_FIELD(Table<ShapeWords>, shape_words);
  /// Of each elementary tree: which of `source_trees` it is.
  ADJOIN_FIELD(Table<u32>, tree_sources);
  ADJOIN_FIELD(Table<SourceTree>, source_trees);
  ADJOIN_FIELD(Table<WordForm>, forms);  // sorted
  ADJOIN_FIELD(Table<Entry>, entries);   // sorted by lemma

  /// If set, the schema's `covers` values are symbols of the network, and all that it shows is true.
  ADJOIN_FIELD(u32, exact) = 0;
  /// Otherwise, an action with a subject is taken only over the spans that the subject's witnesses show.
  ADJOIN_FIELD(Table<Witness>, witnesses);

  [[nodiscard]] bool is_ordered() const { return !exit_ranks.empty(); }
  ADJOIN_FIELD(u32, wants_values) = 1;
  /// Its recogniser is a user's, which may miss sentences of the grammar.
  ADJOIN_FIELD(u32, has_own_schema) = 0;

  /// Whether a value kernel may stand in for its forest.
  [[nodiscard]] bool suits_values() const {
    return wants_values != 0 && exact != 0 && !has_features() && !is_ordered();
  }
  /// Of a trainable grammar: sets the weights of its rules, and so those of its actions.
  void set_rule_weights(const std::vector<double>& of_rules) {
    rule_weights = of_rules;
    weights = {};
    for (std::size_t i = 0; i < action_rules.size(); ++i)
      weights.push_back(action_factors[i] * (action_rules[i] == none ? 1 : of_rules[action_rules[i]]));
  }
  [[nodiscard]] bool has_features() const { return !graphs.empty(); }
};

}  // namespace adjoin::detail
