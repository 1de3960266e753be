#include "compiler/grammar/lexicon.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "compiler/support/sorted.hpp"

namespace adjoin::grammar {
namespace {

using Words = std::vector<TerminalId>;

/// The entries that differ only in lemma, features and weight, and those forms of their lemmas that come to
/// one weight.
struct Use {
  const LexicalEntry* entry = nullptr;
  Words words;
  double weight = 1;
};

std::vector<Use> find_uses(const Lexicon& lexicon) {
  std::vector<std::map<double, Words>> forms(lexicon.lemmas.size());
  for (const WordForm& form : lexicon.forms) forms[form.lemma][form.weight].push_back(form.word);
  const auto key = [](const LexicalEntry& entry, double weight) {
    return std::pair(std::tie(entry.families, entry.trees, entry.coanchors), weight);
  };
  std::map<decltype(key(lexicon.entries[0], 1)), std::size_t> ids;
  std::vector<Use> uses;
  for (const LexicalEntry& entry : lexicon.entries) {
    for (const auto& [weight, words] : forms[entry.lemma]) {
      const auto [found, added] = ids.try_emplace(key(entry, entry.weight * weight), uses.size());
      if (added) uses.push_back({&entry, {}, entry.weight * weight});
      Words& all = uses[found->second].words;
      all.insert(all.end(), words.begin(), words.end());
    }
  }
  for (Use& use : uses) support::sort_unique(use.words);
  return uses;
}

/// For one tree: the indices of the uses that give each placement.
using Placements = std::map<Placement, std::vector<std::size_t>>;

/// Entries may disagree on which anchor is the head, and still give the same words. The anchor with the
/// most words wins, and the others' placements are written out word by word.
void unify_heads(Placements& placements, std::vector<Use>& uses) {
  if (placements.empty() || placements.begin()->first.head == placements.rbegin()->first.head) return;
  std::map<NodeId, std::size_t> sizes;
  for (const auto& [placement, ids] : placements) {
    for (const std::size_t id : ids) sizes[placement.head] += uses[id].words.size();
  }
  const NodeId head =
      std::max_element(sizes.begin(), sizes.end(), [](auto a, auto b) { return a.second < b.second; })->first;

  Placements others;
  for (auto each = placements.begin(); each != placements.end();) {
    const auto current = each++;
    if (current->first.head != head) others.insert(placements.extract(current));
  }
  for (const auto& [placement, ids] : others) {
    std::vector<AnchoredWord> rest = placement.coanchors;
    const auto at_head = std::find_if(rest.begin(), rest.end(), [&](auto each) { return each.node == head; });
    const TerminalId head_word = at_head->word;
    rest.erase(at_head);
    for (const std::size_t id : ids) {
      uses.push_back({nullptr, {head_word}, uses[id].weight});
      for (const TerminalId word : uses[id].words) {
        Placement moved{head, rest};
        moved.coanchors.push_back({placement.head, word});
        std::sort(moved.coanchors.begin(), moved.coanchors.end());
        placements[moved].push_back(uses.size() - 1);
      }
    }
  }
}

/// The words of some uses, each under the greatest weight that it has there.
std::map<double, Words, std::greater<>> words_by_weight(const std::vector<Use>& uses,
                                                        const std::vector<std::size_t>& ids) {
  std::map<double, Words, std::greater<>> sets;
  for (const std::size_t id : ids) {
    Words& words = sets[uses[id].weight];
    words.insert(words.end(), uses[id].words.begin(), uses[id].words.end());
  }
  std::set<TerminalId> taken;
  for (auto& [weight, words] : sets) {
    support::sort_unique(words);
    if (sets.size() > 1) std::erase_if(words, [&](TerminalId word) { return !taken.insert(word).second; });
  }
  std::erase_if(sets, [](const auto& set) { return set.second.empty(); });
  return sets;
}

}  // namespace

std::vector<NodeId> anchors(const ElementaryTree& tree) {
  std::vector<NodeId> result;
  for (NodeId node = 0; node < tree.nodes.size(); ++node) {
    if (tree.nodes[node].anchor) result.push_back(node);
  }
  return result;
}

bool has_anchors(const Grammar& grammar) {
  return std::any_of(grammar.trees.begin(), grammar.trees.end(),
                     [](const ElementaryTree& tree) { return !anchors(tree).empty(); });
}

std::optional<NodeId> find_node(const Grammar& grammar, const ElementaryTree& tree, std::string_view name) {
  const auto& names = tree.node_names;
  for (const NodeName& named : names) {
    if (named.name == name) return named.node;
  }
  std::optional<NodeId> first;
  for (NodeId id = 0; id < tree.nodes.size(); ++id) {
    const Node& node = tree.nodes[id];
    if (node.kind == Node::Kind::terminal || grammar.nonterminals[node.label].name != name) continue;
    if (std::any_of(names.begin(), names.end(), [&](const NodeName& named) { return named.node == id; }))
      continue;
    if (node.anchor) return id;
    if (!first) first = id;
  }
  return first;
}

std::vector<TreeId> named_trees(const Grammar& grammar, const LexicalEntry& entry) {
  std::vector<TreeId> trees = entry.trees;
  for (const FamilyId family : entry.families) {
    const std::vector<TreeId>& members = grammar.lexicon.families[family].trees;
    trees.insert(trees.end(), members.begin(), members.end());
  }
  support::sort_unique(trees);
  return trees;
}

std::optional<Placement> place(const Grammar& grammar, const LexicalEntry& entry, TreeId tree) {
  std::vector<NodeId> free = anchors(grammar.trees[tree]);
  if (free.size() != entry.coanchors.size() + 1) return std::nullopt;
  Placement placement;
  for (const LexicalEntry::Coanchor& coanchor : entry.coanchors) {
    const auto node = find_node(grammar, grammar.trees[tree], coanchor.node);
    if (!node || std::erase(free, *node) == 0) return std::nullopt;
    placement.coanchors.push_back({*node, coanchor.word});
  }
  std::sort(placement.coanchors.begin(), placement.coanchors.end());
  placement.head = free[0];
  return placement;
}

Anchorings find_anchorings(const Grammar& grammar) {
  std::vector<Use> uses = find_uses(grammar.lexicon);
  std::map<TreeId, Placements> by_tree;
  for (std::size_t id = 0; id < uses.size(); ++id) {
    for (const TreeId tree : named_trees(grammar, *uses[id].entry)) {
      if (auto placement = place(grammar, *uses[id].entry, tree)) by_tree[tree][*placement].push_back(id);
    }
  }

  Anchorings result;
  std::map<std::vector<std::size_t>, std::vector<std::pair<std::uint32_t, double>>> by_uses;
  std::map<Words, std::uint32_t> by_words;
  for (auto& [tree, placements] : by_tree) {
    unify_heads(placements, uses);
    for (const auto& [placement, ids] : placements) {
      const auto [known, is_new] = by_uses.try_emplace(ids);
      if (is_new) {
        for (auto& [weight, words] : words_by_weight(uses, ids)) {
          const auto [set, added] = by_words.try_emplace(words, static_cast<std::uint32_t>(by_words.size()));
          if (added) result.word_sets.push_back(std::move(words));
          known->second.emplace_back(set->second, weight);
        }
      }
      for (const auto& [words, weight] : known->second)
        result.groups.push_back({tree, placement, words, weight});
    }
  }
  return result;
}

}  // namespace adjoin::grammar
