// Fields, found after the parse
// -----------------------------
// A parser's automata forget which symbol of which alternative a child stood for, and must, or fields would
// change the count and the order of trees. So each finished node's children are matched against the rules as
// written, by backtracking, and the first way that fits names them:
//
//     S -> first=X* last=X ;      children X X X      first first first, and no X is left: back one step
//                                                     first first last
//
// Nearly every node fits at once. Where the steps outgrow the children, the match starts again and remembers
// each state that it has tried at each child, which makes it linear. And for most nodes the compiler has
// found that the number of children alone tells their fields, so these are not looked at.
#include "fields.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "../input/language_data.hpp"
#include "../support/hash_table.hpp"
#include "tree_data.hpp"

namespace adjoin::detail {
namespace {

class ChildMatcher {
 public:
  ChildMatcher(const TreeData& tree, const NodeTypes& types, TreeFields& out)
      : tree_(tree), types_(types), flat_(out.flat), fields_(out.fields.begin()) {}

  /// Names the node's children, and returns its rule. If they fit none, as after an error, they get no names.
  u32 match(TreeRef node, u32 first_move) {
    first_ = tree_.nodes[node - 1].end_of_children;
    end_ = tree_.nodes[node].end_of_children;
    std::size_t steps = 16 * std::size_t{end_ - first_} + 64;
    u32 rule = search(first_move, [&](Place) { return steps > 0 && --steps > 0; });
    if (steps == 0) rule = search_remembering(first_move);
    if (rule == NodeTypes::none) std::fill(fields_ + first_, fields_ + end_, 0);
    return rule;
  }

 private:
  using Move = NodeTypes::Move;
  struct Place {
    u32 move;
    u32 child;
  };

  /// What a move must read there. Children that are no symbol of the grammar are passed over.
  u32 look(u32& child) const {
    for (; child < end_; ++child) {
      const TreeRef ref = flat_.children[child];
      u32 kind = tree_.node(ref).kind;
      if (kind == TreeNode::missing_kind) kind = tree_.node(tree_.children_of(ref).front()).kind;
      if (kind >= TreeNode::first_token_kind) return Move::reading(true, kind - TreeNode::first_token_kind);
      if (kind < flat_.kinds && flat_.kind_types[kind] != NodeTypes::none)
        return Move::reading(false, types_.types[flat_.kind_types[kind]].symbol);
    }
    return Move::end;
  }

  /// `may_enter` is asked before each state.
  template <class MayEnter>
  u32 search(u32 first_move, const MayEnter& may_enter) {
    untried_.clear();
    Place at{first_move, first_};
    for (;; at = untried_.back(), untried_.pop_back()) {
      if (const u32 rule = advance(at, may_enter); rule != NodeTypes::none || untried_.empty()) return rule;
    }
  }

  /// Takes the first move that fits in each state, until the end or a dead end.
  template <class MayEnter>
  u32 advance(Place at, const MayEnter& may_enter) {
    for (u32 ahead = look(at.child);;) {
      const Move move = types_.moves[at.move++];
      if (move.reads != ahead && move.reads != Move::nothing) {
        if (move.is_last()) return NodeTypes::none;
        continue;
      }
      if (move.reads == Move::end) return move.next;
      if (!move.is_last()) untried_.push_back(at);
      if (move.reads != Move::nothing) {
        fields_[at.child++] = static_cast<u16>(move.field());
        ahead = look(at.child);
      }
      at.move = move.next;
      if (!may_enter(at)) return NodeTypes::none;
    }
  }

  u32 search_remembering(u32 first_move) {
    HashTable<2> tried;
    return search(first_move, [&](Place at) { return tried.insert({at.move, at.child}).second; });
  }

  const TreeData& tree_;
  const NodeTypes& types_;
  const FlatTree& flat_;
  u16* fields_;
  u32 first_ = 0;
  u32 end_ = 0;
  std::vector<Place> untried_;
};

void fill_fields(const TreeData& tree, TreeFields& out) {
  const NodeTypes& types = data_of(tree.language).description->node_types;
  const TreeRef first = std::max<TreeRef>(out.rules.size(), 1);  // a tree that is watched grows
  out.fields.reserve(tree.children.size() + NodeTypes::most_counted);
  out.fields.resize(tree.children.size());
  std::fill(out.fields.begin() + tree.nodes[first - 1].end_of_children, out.fields.end(), 0);
  out.rules.resize(tree.nodes.size());
  out.flat = {&tree,
              tree.nodes.begin(),
              tree.children.begin(),
              out.fields.begin(),
              types.kind_types.data(),
              static_cast<u32>(types.kind_types.size())};
  ChildMatcher matcher(tree, types, out);
  const u16* const counted = tree.may_break_rules || types.counted.empty() ? nullptr : types.counted.data();
  for (TreeRef node = first; node < tree.nodes.size(); ++node) {
    const u32 type = ViewAccess::type(ViewAccess::view(&out.flat, node));
    if (type == NodeTypes::none) continue;
    const u32 first_child = tree.nodes[node - 1].end_of_children;
    const u32 more = tree.nodes[node].end_of_children - first_child - 1;
    if (counted != nullptr && more < NodeTypes::most_counted) {
      const u16* const row =
          counted + (std::size_t{type} * NodeTypes::most_counted + more) * NodeTypes::counted_size;
      if (row[0] != 0) {
        out.rules[node] = row[0] - 1;
        // The zeros past its own children are what the next nodes start with.
        std::copy_n(row + 1, NodeTypes::most_counted, out.fields.begin() + first_child);
        continue;
      }
    }
    const u32 first_move = types.types[type].first_move;
    if (first_move != NodeTypes::none) out.rules[node] = matcher.match(node, first_move);
  }
}

}  // namespace

const FlatTree& flat_tree(const std::shared_ptr<const TreeData>& tree) {
  TreeFields& fields = tree->fields;
  if (fields.is_filled.load(std::memory_order_acquire)) return fields.flat;
  const std::lock_guard lock(tree->mutex);
  if (fields.is_filled.load(std::memory_order_relaxed)) return fields.flat;
  fill_fields(*tree, fields);
  fields.owner = tree;
  fields.is_filled.store(true, std::memory_order_release);
  return fields.flat;
}

}  // namespace adjoin::detail
