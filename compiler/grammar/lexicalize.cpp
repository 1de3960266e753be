#include <fmt/core.h>

#include <algorithm>

#include <adjoin/exceptions.hpp>

#include "compiler/grammar/features.hpp"
#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/names.hpp"

namespace adjoin::grammar {
namespace {

/// `words` is sorted by node.
ElementaryTree put_words(const Grammar& grammar, const ElementaryTree& tree,
                         const std::vector<AnchoredWord>& words) {
  const auto moved = [&](NodeId node) {
    const auto after = std::lower_bound(words.begin(), words.end(), AnchoredWord{node, 0});
    return node + static_cast<NodeId>(after - words.begin());
  };
  ElementaryTree result{tree.name, {}, {}, tree.weight, tree.location};
  if (tree.foot) result.foot = moved(*tree.foot);
  result.nodes.reserve(tree.nodes.size() + words.size());
  auto next = words.begin();
  for (const Node& node : tree.nodes) {
    Node& copy = result.nodes.emplace_back(node);
    for (NodeId& child : copy.children) child = moved(child);
    if (!node.anchor) continue;
    copy.anchor = false;
    copy.children = {static_cast<NodeId>(result.nodes.size())};
    result.nodes.push_back({.kind = Node::Kind::terminal, .label = next->word, .location = node.location});
    result.name += (next == words.begin() ? '[' : ' ') + grammar.terminals[next->word].text;
    if (++next == words.end()) result.name += ']';
  }
  return result;
}

void restrict_to(Anchorings& anchorings, const std::vector<TerminalId>& vocabulary, std::size_t terminals) {
  std::vector<bool> known(terminals);
  for (const TerminalId word : vocabulary) known[word] = true;
  for (auto& words : anchorings.word_sets)
    std::erase_if(words, [&](TerminalId word) { return !known[word]; });
  std::erase_if(anchorings.groups, [&](const Anchorings::Group& group) {
    const auto& fixed = group.placement.coanchors;
    return std::any_of(fixed.begin(), fixed.end(), [&](AnchoredWord each) { return !known[each.word]; });
  });
}

void check_size(const Anchorings& anchorings) {
  std::size_t size = 0;
  for (const auto& group : anchorings.groups) size += anchorings.word_sets[group.words].size();
  if (size <= lexicalized_tree_limit) return;
  support::fail(fmt::format("written out for each word, the grammar has {} trees; the limit is {}", size,
                            lexicalized_tree_limit),
                "fragments, automata and every strategy but `auto` need it written out");
}

/// The copies of tree t are those from `first_copy[t]` up to `first_copy[t + 1]`.
void rename_constraints(Grammar& grammar, const std::vector<TreeId>& first_copy) {
  // An empty list would allow every tree. So an obligation whose trees have no words lists a blocker:
  // a tree that derives nothing, because it must adjoin at its own root for ever.
  std::vector<ElementaryTree> blockers;
  std::vector<std::optional<TreeId>> blocker_of(grammar.nonterminals.size());
  UniqueNames names;
  for (const ElementaryTree& tree : grammar.trees) names.take(tree.name);
  const auto blocker = [&](const Node& node) {
    auto& id = blocker_of[node.label];
    if (!id) {
      id = static_cast<TreeId>(grammar.trees.size() + blockers.size());
      blockers.push_back({names.take("unanchored"),
                          {{Node::Kind::inner, node.label, Adjunction::obligatory, {*id}, {1, 2}},
                           {Node::Kind::substitution, node.label},
                           {Node::Kind::foot, node.label}},
                          2});
    }
    return *id;
  };
  for (ElementaryTree& tree : grammar.trees) {
    for (Node& node : tree.nodes) {
      if (node.allowed.empty()) continue;
      std::vector<TreeId> copies;
      for (const TreeId id : node.allowed) {
        for (TreeId copy = first_copy[id]; copy < first_copy[id + 1]; ++copy) copies.push_back(copy);
      }
      if (copies.empty() && node.adjunction == Adjunction::obligatory) copies = {blocker(node)};
      if (copies.empty()) node.adjunction = Adjunction::none;
      node.allowed = std::move(copies);
    }
  }
  grammar.trees.insert(grammar.trees.end(), blockers.begin(), blockers.end());
}

}  // namespace

Grammar lexicalize(const Grammar& grammar, const std::optional<std::vector<TerminalId>>& vocabulary) {
  Anchorings anchorings = find_anchorings(grammar);
  if (vocabulary) restrict_to(anchorings, *vocabulary, grammar.terminals.size());
  check_size(anchorings);

  Grammar result = without_features(grammar);
  result.lexicon = {};
  result.trees.clear();
  std::vector<TreeId> first_copy = {0};
  auto group = anchorings.groups.begin();
  for (TreeId id = 0; id < grammar.trees.size(); ++id) {
    const ElementaryTree& tree = grammar.trees[id];
    if (anchors(tree).empty()) result.trees.push_back(put_words(grammar, tree, {}));
    for (; group != anchorings.groups.end() && group->tree == id; ++group) {
      for (const TerminalId word : anchorings.word_sets[group->words]) {
        std::vector<AnchoredWord> words = group->placement.coanchors;
        words.push_back({group->placement.head, word});
        std::sort(words.begin(), words.end());
        result.trees.push_back(put_words(grammar, tree, words));
        result.trees.back().weight *= group->weight;
      }
    }
    first_copy.push_back(static_cast<TreeId>(result.trees.size()));
  }
  rename_constraints(result, first_copy);
  return result;
}

}  // namespace adjoin::grammar
