#include "lexicon.hpp"

namespace adjoin::detail::features {
namespace {

using encoding::bottom_slot;
using encoding::top_slot;
using encoding::TreeNode;

/// The rows of a table that is sorted by `column`, whose value there is `key`.
template <class Row>
auto rows_with(const Table<Row>& table, u32 Row::*column, u32 key) {
  const auto first =
      std::partition_point(table.begin(), table.end(), [&](Row row) { return row.*column < key; });
  return typename Table<Row>::Slice{
      first, std::find_if(first, table.end(), [&](Row row) { return row.*column != key; })};
}

}  // namespace

SourceTree::SourceTree(const Description& description, std::uint32_t shape, std::uint32_t word)
    : description_(description) {
  const auto first = description.tree_anchors.begin() + description.shapes[shape].first_tree;
  const std::uint32_t trees = description.shapes[shape].trees;
  id_ =
      description
          .tree_sources[std::lower_bound(first, first + trees - 1, word) - description.tree_anchors.begin()];
  nodes_ = list_at(description, description.source_trees[id_].nodes);
  const Words anchored = list_at(description, description.shape_words[shape].words);
  if (!anchored.empty()) words_.assign(size(), none);
  for (std::size_t at = 0; at < anchored.size(); at += 2)
    words_[anchored[at]] = anchored[at + 1] == none ? word : anchored[at + 1];
}

std::uint32_t SourceTree::foot() const {
  for (std::uint32_t index = 0; index < size(); ++index) {
    if (node(index).kind == TreeNode::foot) return index;
  }
  return none;
}

std::uint32_t SourceTree::find_node(std::uint32_t name) const {
  const Words names = list_at(description_, description_.source_trees[id_].names);
  for (std::size_t at = 0; at < names.size(); at += 2) {
    if (names[at] == name) return names[at + 1];
  }
  return none;
}

bool SourceTree::selects(const Description::Entry& entry, std::uint32_t head) const {
  const Words trees = list_at(description_, entry.trees);
  if (!std::binary_search(trees.begin(), trees.end(), id_)) return false;
  std::vector<std::uint32_t> words(size(), none);
  words[head] = words_[head];
  const Words coanchors = list_at(description_, entry.coanchors);
  for (std::size_t at = 0; at < coanchors.size(); at += 2) {
    const std::uint32_t index = find_node(coanchors[at]);
    if (index == none || words[index] != none) return false;
    words[index] = coanchors[at + 1];
  }
  return words == words_;
}

std::vector<Reading> SourceTree::readings() const {
  if (words_.empty()) return {Reading()};
  std::vector<Reading> found;
  // Entries that give the same words need not agree on which is the head.
  for (std::uint32_t head = 0; head < size(); ++head) {
    if (words_[head] == none) continue;
    for (const auto form : rows_with(description_.forms, &Description::WordForm::word, words_[head])) {
      for (const auto entry : rows_with(description_.entries, &Description::Entry::lemma, form.lemma)) {
        if (selects(entry, head)) found.push_back({head, entry.names, entry.graph, form.graph});
      }
    }
  }
  return found;
}

bool SourceTree::load(Workspace& workspace, const Reading& reading, std::vector<Ref>& slots,
                      Conflicts* conflicts) const {
  const auto unify = [&](std::uint32_t slot, Ref value) {
    return workspace.unify(slots[slot], value, conflicts);
  };
  slots.clear();
  workspace.load(graph_of(description_, description_.source_trees[id_].graph), slots, top_slot(size()));
  if (reading.head != none) {
    const Words names = list_at(description_, reading.names);
    std::vector<Ref> given;
    workspace.load(graph_of(description_, reading.entry_graph), given, top_slot(size_of(names)));
    if (!unify(0, given[0])) return false;
    for (std::uint32_t name = 0; name < names.size(); ++name) {
      const std::uint32_t index = names[name] == none ? reading.head : find_node(names[name]);
      if (index == none) continue;
      if (!unify(top_slot(index), given[top_slot(name)]) ||
          !unify(bottom_slot(index), given[bottom_slot(name)]))
        return false;
    }
    given.clear();
    workspace.load(graph_of(description_, reading.form_graph), given, 1);
    if (!unify(bottom_slot(reading.head), given[0])) return false;
  }
  for (std::uint32_t index = 1; index < size(); ++index) {
    const TreeNode at = node(index);
    if (at.host || at.kind == TreeNode::terminal || at.kind == TreeNode::substitution) continue;
    if (!unify(top_slot(index), slots[bottom_slot(index)])) return false;
  }
  return true;
}

}  // namespace adjoin::detail::features
