// Views of a tree's nodes, which know their fields. The classes of a generated header derive from them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>

#include <adjoin/detail/tree_layout.hpp>
#include <adjoin/tree.hpp>

namespace adjoin {

class NodeView;

namespace detail {
/// What views read in place of a TreeData.
struct FlatTree {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  const TreeData* data = nullptr;
  const TreeNode* nodes = nullptr;
  const TreeRef* children = nullptr;
  const std::uint16_t* fields = nullptr;  // beside `children`
  const std::uint32_t* kind_types = nullptr;
  std::uint32_t kinds = 0;
};

struct ViewAccess;
}  // namespace detail

/// Some of a node's children, as views of the class `View`.
template <class View>
class NodeRange {
 public:
  class Iterator {
   public:
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;
    using value_type = View;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = View;

    Iterator() = default;
    View operator*() const;
    Iterator& operator++() {
      ++at_;
      settle();
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(const Iterator& a, const Iterator& b) { return a.at_ == b.at_; }

   private:
    friend NodeRange;
    friend detail::ViewAccess;

    void settle() {
      if (field_ == detail::FlatTree::none) return;
      while (at_ < end_ && tree_->fields[at_] != field_) ++at_;
    }

    const detail::FlatTree* tree_ = nullptr;
    std::uint32_t at_ = 0;
    std::uint32_t end_ = 0;
    std::uint32_t field_ = detail::FlatTree::none;  // then it takes every child
  };

  [[nodiscard]] Iterator begin() const { return first_; }
  [[nodiscard]] Iterator end() const {
    Iterator last = first_;
    last.at_ = last.end_;
    return last;
  }
  [[nodiscard]] bool empty() const { return first_.at_ == first_.end_; }
  /// These two go through the children. Past the last, the view is empty.
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(std::distance(begin(), end())); }
  [[nodiscard]] View operator[](std::size_t index) const {
    Iterator at = first_;
    for (; index > 0 && at != end(); --index) ++at;
    return at == end() ? View() : *at;
  }

 private:
  friend detail::ViewAccess;

  Iterator first_;
};

/// A node or a token, or nothing. It owns nothing, so it is valid only while some Tree of the same tree
/// lives. An empty view has no children, no fields and no text.
class NodeView {
 public:
  NodeView() = default;
  /// The first view of a tree goes through it once, and notes each child's field.
  explicit NodeView(const Tree& node);
  explicit NodeView(const Tree&& node) = delete;

  explicit operator bool() const { return tree_ != nullptr; }
  /// The handle, which has the rest of what a node can tell. Throws std::logic_error for an empty view.
  operator Tree() const;  // NOLINT(google-explicit-constructor)

  // As in Tree.
  [[nodiscard]] bool is_token() const {
    return tree_ != nullptr &&
           (ref_ >= detail::token_ref || tree_->nodes[ref_].kind >= detail::TreeNode::first_token_kind);
  }
  [[nodiscard]] std::string_view label() const;
  [[nodiscard]] std::string_view alternative() const;
  [[nodiscard]] std::size_t from() const;
  [[nodiscard]] std::size_t to() const;
  [[nodiscard]] std::string_view text() const;

  /// Which of its symbol's alternatives built it, counting from 1: the first that has its label and matches
  /// its children. It is 0 for a token, and unless the grammar is a `cfg`.
  [[nodiscard]] std::size_t rule() const;

  [[nodiscard]] NodeRange<NodeView> children() const;
  /// The first child with this field name, or an empty view; and all such children. Both throw
  /// std::invalid_argument if no rule of the grammar has the name.
  [[nodiscard]] NodeView field(std::string_view name) const;
  [[nodiscard]] NodeRange<NodeView> fields(std::string_view name) const;
  /// The field name of a child; empty if it has none. Throws std::out_of_range.
  [[nodiscard]] std::string_view field_name(std::size_t child) const;

  friend bool operator==(const NodeView&, const NodeView&) = default;

 private:
  friend detail::ViewAccess;

  const detail::FlatTree* tree_ = nullptr;
  detail::TreeRef ref_ = 0;
};

/// A token, or nothing.
class TokenView : public NodeView {
 public:
  TokenView() = default;
  /// It is empty unless `node` is a token.
  explicit TokenView(NodeView node) : NodeView(node.is_token() ? node : NodeView()) {}

  /// For an empty view, `unknown_token`.
  [[nodiscard]] TokenId id() const;
  [[nodiscard]] Token token() const;
};

namespace detail {

struct ViewAccess {
  static NodeView view(const FlatTree* tree, TreeRef ref) {
    NodeView node;
    node.tree_ = tree;
    node.ref_ = ref;
    return node;
  }
  static const FlatTree* tree(NodeView node) { return node.tree_; }
  static TreeRef ref(NodeView node) { return node.ref_; }

  /// Its index in NodeTypes::types, or `none`.
  static std::uint32_t type(NodeView node) {
    if (node.tree_ == nullptr || node.ref_ >= token_ref) return FlatTree::none;
    const std::uint32_t kind = node.tree_->nodes[node.ref_].kind;
    return kind < node.tree_->kinds ? node.tree_->kind_types[kind] : FlatTree::none;
  }

  template <class View>
  static NodeRange<View> children(NodeView node, std::uint32_t field) {
    NodeRange<View> range;
    if (node.tree_ == nullptr || node.ref_ >= token_ref) return range;
    range.first_.tree_ = node.tree_;
    range.first_.at_ = node.tree_->nodes[node.ref_ - 1].end_of_children;
    range.first_.end_ = node.tree_->nodes[node.ref_].end_of_children;
    range.first_.field_ = field;
    range.first_.settle();
    return range;
  }
};

}  // namespace detail

template <class View>
View NodeRange<View>::Iterator::operator*() const {
  return View(detail::ViewAccess::view(tree_, tree_->children[at_]));
}

inline NodeRange<NodeView> NodeView::children() const {
  return detail::ViewAccess::children<NodeView>(*this, detail::FlatTree::none);
}

}  // namespace adjoin
