// What a Follower may do to a plain stack: go back to a snapshot, forget what is built, or reduce early.
#include <algorithm>

#include "plain_stack.hpp"

namespace adjoin::detail::lr {

void PlainStack::take_snapshot(const TreeArrays& tree, Snapshot& snapshot) const {
  assert(is_all_plain());
  snapshot.prefix.position = position_;
  snapshot.prefix.row = row_;
  snapshot.prefix.states.assign(states_.begin() + 1, states_.end());
  snapshot.marks.assign(marks_.begin(), marks_.end());
  snapshot.orphans = orphans.size();
  snapshot.nodes = tree.nodes.size();
}

/// The orphans of that time were not copied, as a long list has many. Those that have found a parent since
/// lie along the left edge of the first new orphan.
void PlainStack::restore_orphans(const Snapshot& snapshot, const TreeArrays& tree) {
  const auto is_old = [&](TreeRef ref) {
    return ref >= token_ref ? ref - token_ref < snapshot.prefix.position : ref < snapshot.nodes;
  };
  u32 kept = std::min(orphans.size(), snapshot.orphans);
  while (kept > 0 && !is_old(orphans[kept - 1])) --kept;
  TreeRef parent = kept < snapshot.orphans ? orphans[kept] : 0;
  for (orphans.resize(kept); orphans.size() < snapshot.orphans;) {
    for (const TreeRef child : tree.children_of(parent)) {
      parent = child;
      if (!is_old(child) || orphans.size() == snapshot.orphans) break;
      orphans.push(child);
    }
  }
}

void PlainStack::roll_back(const Snapshot& snapshot, TreeArrays& tree) {
  restore_orphans(snapshot, tree);
  tree.nodes.resize(snapshot.nodes);
  tree.children.resize(tree.nodes.back().end_of_children);
  reset();
  orphans.resize(snapshot.orphans);
  states_.append(snapshot.prefix.states);
  marks_.clear();
  marks_.append(snapshot.marks);
  row_ = snapshot.prefix.row;
  position_ = snapshot.prefix.position;
}

void PlainStack::forget(TreeArrays& tree, Forgetting& forgetting) {
  assert(is_all_plain());
  forgetting.kept = 0;
  program_.layout.lr.exact.for_each_action(program_.layout.terminals, row_, [&](const LrAction& action) {
    if (action.kind == LrAction::accept) forgetting.kept = orphans.back();  // it may be the root
  });
  forgetting.apply(tree);
  // Only the top of a deep stack has anything left to move.
  u32 entry = marks_.size();
  while (entry > 0 &&
         (marks_[entry - 1].first_orphan > 0 || (forgetting.shift > 0 && marks_[entry - 1].position > 0)))
    --entry;
  u32 kept = 0;
  for (u32 orphan = 0; orphan <= orphans.size(); ++orphan) {
    for (; entry < marks_.size() && marks_[entry].first_orphan == orphan; ++entry)
      marks_[entry] = {kept, forgetting.moved(marks_[entry].position)};
    const TreeRef ref = orphan < orphans.size() ? forgetting.renumbered(orphans[orphan]) : 0;
    if (ref != 0) orphans[kept++] = ref;
  }
  orphans.resize(kept);
  position_ -= forgetting.shift;
  segments_.back().mirrored = changed_from_ = 0;
  has_forgotten = true;
}

/// The production that is the row's only action, whatever comes next.
u32 PlainStack::only_reduction(u32 row) {
  constexpr u32 unknown = none - 1;
  const LrTables& tables = program_.layout.lr;
  only_reductions_.resize(tables.states, unknown);
  u32& only = only_reductions_[row];
  for (u32 terminal = 0; only == unknown && terminal <= program_.layout.terminals; ++terminal) {
    const LrAction first = tables.exact.action(terminal, row);
    if (first.kind == LrAction::error) continue;
    only = first.kind == LrAction::reduce ? first.target : none;
    while (only != none && ++terminal <= program_.layout.terminals) {
      const LrAction other = tables.exact.action(terminal, row);
      if (other.kind != LrAction::error && (other.kind != first.kind || other.target != only)) only = none;
    }
  }
  return only == unknown ? none : only;
}

bool PlainStack::reduce_without_lookahead(TreeArrays& tree) {
  const LrTables& tables = program_.layout.lr;
  const u32 number = only_reduction(row_);
  if (number == none) return false;
  const Production production = production_of(tables, number);
  if (height() + 1 < segments_.back().base + production.length) return false;
  // In a pruned table, a row's lack of an action may be all that rejects the next token.
  if (tables.prunes != 0) unchecked_rows_.push(row_);
  states_.push(row_);
  marks_.push({orphans.size(), position_});
  states_.resize(states_.size() - production.length);
  marks_.resize(states_.size());
  row_ = tables.exact.go(production.left, states_.back());
  const Mark start = marks_.back();
  if (const u32 kind = tables.kinds[number]; kind != none)
    TreeBuilder(tree, orphans).add_node(kind, start.first_orphan, start.position, position_);
  return true;
}

bool PlainStack::early_reductions_allow(const Input& input) {
  const Layout& layout = program_.layout;
  const auto allows = [&](u32 terminal) {
    return std::all_of(unchecked_rows_.begin(), unchecked_rows_.end(), [&](u32 row) {
      return layout.lr.exact.action(terminal, row).kind != LrAction::error;
    });
  };
  bool allowed = unchecked_rows_.empty() || (position_ == input.length && allows(layout.terminals));
  if (!allowed && position_ < input.length)
    for_each_terminal(layout, input.tokens[position_],
                      [&](u32 terminal) { allowed = allowed || allows(terminal); });
  unchecked_rows_.clear();
  return allowed;
}

}  // namespace adjoin::detail::lr
