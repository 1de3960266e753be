// The features of one elementary tree: its own, and those that the lexicon gives it for its words.
#pragma once

#include <cstdint>
#include <vector>

#include "workspace.hpp"

namespace adjoin::detail::features {

/// An entry and a form that select a tree. A tree without anchors has one, which says nothing.
struct Reading {
  std::uint32_t head = none;  // the anchor that takes the form
  std::uint32_t names = 0;    // a list: the nodes of which the entry speaks
  std::uint32_t entry_graph = 0;
  std::uint32_t form_graph = 0;
};

/// A tree as the grammar states it, with nothing under its anchors.
class SourceTree {
 public:
  /// The tree of a shape that has `word` as its anchor.
  SourceTree(const Description& description, std::uint32_t shape, std::uint32_t word);

  [[nodiscard]] std::uint32_t id() const { return id_; }
  [[nodiscard]] std::uint32_t size() const { return size_of(nodes_); }
  [[nodiscard]] encoding::TreeNode node(std::uint32_t index) const {
    return encoding::TreeNode::of(nodes_[index]);
  }
  /// `none` for an initial tree.
  [[nodiscard]] std::uint32_t foot() const;

  /// In the order of the lexicon.
  [[nodiscard]] std::vector<Reading> readings() const;

  /// Sets `slots` to a fresh copy of the tree's, with the reading unified in, and with top and bottom
  /// unified wherever nothing can adjoin. Returns whether all that succeeds.
  bool load(Workspace& workspace, const Reading& reading, std::vector<Ref>& slots,
            Conflicts* conflicts = nullptr) const;

 private:
  /// `none` if the tree has no such node.
  [[nodiscard]] std::uint32_t find_node(std::uint32_t name) const;
  [[nodiscard]] bool selects(const Description::Entry& entry, std::uint32_t head) const;

  const Description& description_;
  std::uint32_t id_ = 0;
  Words nodes_;
  std::vector<std::uint32_t> words_;  // under each node that is an anchor; `none` elsewhere
};

/// The word class of a shape's anchor, or `none`.
inline std::uint32_t anchor_class(const Description& description, std::uint32_t shape) {
  return description.shape_words[shape].anchor_class;
}

}  // namespace adjoin::detail::features
