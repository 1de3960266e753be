// Which words go under the anchors of which trees.
//
// A word form names a lemma, and each entry of that lemma names trees. The entry selects such a tree if
// its co-anchors are anchors of the tree and leave exactly one over, the head, which takes the form.
// The entry's interface then unifies with the tree's, its features with those of the nodes that it
// names (a name that the tree lacks says nothing), and the form's with the bottom of the head.
//
// A tree with a word under each anchor is one elementary tree, however many entries and forms give it.
// It weighs the tree's own weight, times those of the heaviest entry and form that give it.
// A tree without anchors needs no entry.
#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// In preorder.
std::vector<NodeId> anchors(const ElementaryTree& tree);
bool has_anchors(const Grammar& grammar);

/// The node with this name or, failing that, the first unnamed one with this label, anchors first.
std::optional<NodeId> find_node(const Grammar& grammar, const ElementaryTree& tree, std::string_view name);

/// The trees of an entry and of its families, sorted.
std::vector<TreeId> named_trees(const Grammar& grammar, const LexicalEntry& entry);

struct AnchoredWord {
  NodeId node = 0;
  TerminalId word = 0;
  friend auto operator<=>(const AnchoredWord&, const AnchoredWord&) = default;
};

struct Placement {
  NodeId head = 0;
  std::vector<AnchoredWord> coanchors;  // sorted
  friend auto operator<=>(const Placement&, const Placement&) = default;
};

/// Where an entry puts its words in one of its trees, or nothing if it does not select that tree.
std::optional<Placement> place(const Grammar& grammar, const LexicalEntry& entry, TreeId tree);

/// The lexicon of the skeleton. Its size is about that of the lexicon plus that of the trees.
struct Anchorings {
  /// A tree with fixed words under all anchors but the head, and any one of a set of words there.
  struct Group {
    TreeId tree = 0;
    Placement placement;
    std::uint32_t words = 0;  // an index of `word_sets`
    double weight = 1;        // of the entry and the form
  };

  /// Sorted by tree. The groups of a tree have one head, and those with the same co-anchors have no word in
  /// common, so no elementary tree is in two groups. Trees without anchors have none.
  std::vector<Group> groups;
  /// Each is sorted and not empty, and no two are equal.
  std::vector<std::vector<TerminalId>> word_sets;
};

/// Features play no part: a word is listed even where they clash with the tree's.
Anchorings find_anchorings(const Grammar& grammar);

inline constexpr std::size_t lexicalized_tree_limit = 300'000;

/// The skeleton as plain trees: no anchors, lexicon or features, and symbols under the same ids. Each
/// anchored tree is written out for each choice of words, as `name[word word]`; with `vocabulary`, only
/// for choices among those. Throws GrammarError past the limit.
Grammar lexicalize(const Grammar& grammar, const std::optional<std::vector<TerminalId>>& vocabulary = {});

}  // namespace adjoin::grammar
