// The stack on which the kernel builds a tree, and how it meets the graph of stacks.
//
// The kernel runs while there is one item, even if that stands on many stacks. Its stack then starts at
// the highest node of the graph that has several links, its floor; or above the empty symbols on that node,
// so that no island has an ambiguous empty symbol both finished and not. So the stack is in segments, each
// with a floor in the graph that grew on the segment before it:
//
//     segment 0        graph           segment 1
//     0 ─ a ─ b ──┬── c ── d ──┬── floor ─ f ─ g ─ row
//                 └──── e ─────┘
//
// To tabulate, the entries of the last segment get nodes, their mirrors. Those stay for the next time, so
// going over costs only what has changed. Once one item is left, the symbols above its floor are in every
// derivation; their subtrees are built, and the graph is cut back.
#pragma once

#include <optional>

#include "../tree/forgetting.hpp"
#include "tabulation.hpp"

namespace adjoin::detail::lr {

/// Where a symbol starts.
struct Mark {
  u32 first_orphan = 0;
  u32 position = 0;
};

/// The symbols that all stacks have on top, and that are still to be built.
struct Unbuilt {
  Pile<u32> causes;  // from the top down
  /// Orphans from here on are not where they will be. Those below are left in place.
  u32 first_moved = 0;
  Mark start;
};

/// A plain stack between two tokens, and how much of its tree was built then.
struct Snapshot {
  PlainPrefix prefix;
  std::vector<Mark> marks;
  u32 orphans = 0;
  u32 nodes = 0;
};

class PlainStack {
 public:
  explicit PlainStack(const Program& program) : program_(program) {}

  /// The table must be reset too.
  void reset();

  /// Runs the kernel, and returns false if that needs the tabulation. It also stops after a while, and
  /// at the position `stop`.
  bool run(const Input& input, u32 stop, TreeArrays& tree, Meter& meter);
  /// Whether the terminal can come next, if the stack alone tells that.
  [[nodiscard]] std::optional<bool> can_take(u32 terminal);

  /// Puts the stack into the table, as the one item of its agenda.
  void mirror(Tabulation<true>& table);
  /// Call after each position that is tabulated.
  void note_position(const Tabulation<true>& table) { positions_.push(table.checkpoint()); }

  /// Goes down from the only item to its floor or to the plain stack, and drops what is above that.
  void find_unbuilt(const Tabulation<true>& table, const Item& item, Unbuilt& unbuilt);
  /// Then, with the start of each of those symbols from the lowest up, makes the item the stack.
  void resume(const Item& item, std::span<const Mark> starts, u32 position);

  // For a Follower. Snapshots and forgetting need a stack that is all plain.
  [[nodiscard]] bool is_all_plain() const { return segments_.size() == 1; }
  void take_snapshot(const TreeArrays& tree, Snapshot& snapshot) const;
  /// Nothing may have been forgotten since. The table must be reset too.
  void roll_back(const Snapshot& snapshot, TreeArrays& tree);
  void forget(TreeArrays& tree, Forgetting& forgetting);
  /// Makes one reduction, if it is all that can happen next. Ask `early_reductions_allow` of the next token.
  bool reduce_without_lookahead(TreeArrays& tree);
  bool early_reductions_allow(const Input& input);

  [[nodiscard]] u32 position() const { return position_; }
  [[nodiscard]] u32 row() const { return row_; }
  [[nodiscard]] u32 height() const { return states_.size() - 1; }
  [[nodiscard]] std::size_t bytes() const {
    return states_.bytes() + marks_.bytes() + orphans.bytes() + segments_.bytes() + positions_.bytes();
  }

  Pile<TreeRef> orphans;
  u64 choices = 0;  // as in Stack
  bool has_forgotten = false;

 private:
  struct Segment {
    u32 floor = 0;       // a node
    u32 base = 0;        // the height of its entry
    Checkpoint graph;    // before the mirrors
    u32 positions = 0;   // how many lie under it
    u32 mirrored = 0;    // the height of the last entry that has a mirror
    u32 end_height = 0;  // these two are set when it is mirrored
    u32 end_orphan = 0;
  };

  void restore_orphans(const Snapshot& snapshot, const TreeArrays& tree);
  u32 only_reduction(u32 row);
  u32 finish_symbol(Trace& trace, u32 entry) const;
  Mark land_on_entry(const Trace::Finished& under, u32 state);
  Mark land_on_floor(u32 floor, const Graph& graph, Unbuilt& unbuilt);

  const Program& program_;
  Pile<u32> states_;  // under the row
  Pile<Mark> marks_;  // of the symbol over each state
  u32 row_ = 0;
  u32 position_ = 0;
  u32 changed_from_ = 0;  // an entry at an earlier position is as it was when it was last mirrored
  Pile<Segment> segments_;
  Pile<Checkpoint> positions_;  // the table after each position that is still in it
  Pile<u32> spare_states_;
  std::vector<u32> only_reductions_;  // by row
  Pile<u32> unchecked_rows_;
};

}  // namespace adjoin::detail::lr
