// The tabulated part of an LR parser: one position at a time, with all stacks at once.
//
// An item is a row on top of a node. A reduction pops one symbol at a time, and each (reduction,
// symbols left, node) is done once at a position, which keeps the parser cubic. A node of the present
// position can gain a link after a reduction has passed through it; the node notes such reductions
// and plays them again, which makes empty rules, hidden left recursion and cycles come out right.
//
// Right recursion would cost a walk down the whole stack at each position. As Leo (1991) does for
// Earley's algorithm, a node remembers where a chain of forced reductions ends. With
// S -> L ","; L -> "n" | "n" "," L; every comma may end the list, so before the last comma of `n , n , n , n
// ,`:
//
//     0 ─ n ─ ,1 ─ n ─ ,2 ─ n ─ ,3 ─ n
//
// the last n reduces to L on ,3 and that forces L on ,2 and so on down to L on 0. The node ,3 then notes
// that its L ends as L on 0, and the next comma takes one step to reach that note.
#pragma once

#include <compare>
#include <span>
#include <vector>

#include <adjoin/detail/meter.hpp>

#include "../input/ties.hpp"
#include "../support/hash_table.hpp"
#include "trace.hpp"

namespace adjoin::detail::lr {

struct Item {
  u32 row = 0;
  u32 below = 0;
  u32 cause = none;
};

/// A terminal that starts at the present position, and where it ends.
struct Lookahead {
  u32 terminal = 0;
  u32 to = 0;
};

/// Sets `ahead` to what a sequence has at a position: a terminal, those of a tie, nothing, or the end.
inline void look_ahead(const Layout& layout, std::span<const u32> tokens, u32 position,
                       std::vector<Lookahead>& ahead) {
  ahead.clear();
  if (position == tokens.size()) return ahead.push_back({layout.terminals, position});
  for_each_terminal(layout, tokens[position], [&](u32 terminal) {
    ahead.push_back({terminal, position + 1});
  });
}

/// Past this much work, rows of bits do it faster.
inline bool is_past_linear(u64 steps, u64 tokens) { return steps > 96 * tokens + 2048; }

/// A reduction to `left` that has come down to `node`, and has `symbols` more to pop.
struct Pending {
  u32 left = 0;
  u32 symbols = 0;
  u32 node = 0;
  friend auto operator<=>(const Pending&, const Pending&) = default;
};

/// How large a tabulation was at some time. What it has added since can be dropped.
struct Checkpoint {
  u32 nodes = 0;
  u32 links = 0;
  u32 vertices = 0;
  u32 causes = 0;
  u32 finished = 0;

  /// That of a table with just its bottom node.
  static Checkpoint at_start() { return {.nodes = 1}; }
};

/// With `Traces` it reads the exact table and fills `trace`; without, the one for verdicts.
template <bool Traces>
class Tabulation {
 public:
  /// With `open_floor`, node 0 stands for stacks that are not known, and what reaches it goes to `pending`.
  explicit Tabulation(const LrTables& tables, bool open_floor = false)
      : Tabulation(tables, Traces ? tables.exact : tables.for_verdicts(), open_floor) {}
  Tabulation(const LrTables& tables, const LrTable& table, bool open_floor = false)
      : tables_(tables),
        table_(table),
        floor_(open_floor ? 0 : none),
        node_of_(tables.states),
        reduced_for_(Traces ? tables.productions.size() : 0) {}

  static constexpr u64 steps_between_checks = 512;

  struct Shift {
    u32 to;
    Item item;
  };

  /// Leaves just a bottom node, 0.
  void reset() {
    graph.nodes.clear();
    graph.links.clear();
    graph.nodes.push({});
    trace.vertices.clear();
    trace.causes.clear();
    trace.finished.clear();
    agenda.clear();
    shifts.clear();
    pending.clear();
    resumed.clear();
    reductions_.clear();
    shortcuts_.clear();
    free_shortcut_ = none;
    accepted = false;
    steps = next_check_ = 0;
  }

  /// Leaves just this stack, as the one item of the agenda.
  void start(const PlainPrefix& prefix) {
    reset();
    for (const u32 state : prefix.states) graph.nodes.push({state, 0, {graph.nodes.size() - 1}});
    agenda.push({prefix.row, graph.nodes.size() - 1});
  }

  /// Takes the items of `agenda` and all that follow from them, and adds to `shifts`. `on_item` is
  /// called for each, and `on_step` now and then; if that returns false, the work is left undone.
  template <class OnItem, class OnStep>
  void close(u32 position, std::span<const Lookahead> ahead, const OnItem& on_item, const OnStep& on_step) {
    if (tables_.prunes == 0 || ahead.size() < 2) return close_together(position, ahead, on_item, on_step);
    // A reduction that one terminal allows must not clear the way for another.
    const std::vector<Item> items(agenda.begin(), agenda.end());
    const std::vector<Pending> reductions(resumed.begin(), resumed.end());
    for (const Lookahead& next : ahead) {
      agenda.clear();
      agenda.append(items);
      resumed.clear();
      resumed.append(reductions);
      close_together(position, {&next, 1}, on_item, on_step);
    }
  }

  /// Whether some stack of the agenda can shift the terminal, or accept. It changes nothing.
  bool can_take(u32 terminal, Meter& meter) {
    const Checkpoint before = checkpoint();
    kept_items_.clear();
    kept_items_.append(agenda.slice(0, agenda.size()));
    const Lookahead next{terminal, 0};
    close(
        none, {&next, 1}, [](const Item&) {},
        [&] {
          meter.tick(steps_between_checks);
          return true;
        });
    const bool taken = std::exchange(accepted, false) || !shifts.empty();
    shifts.clear();
    std::swap(agenda, kept_items_);
    truncate(before);
    return taken;
  }

  [[nodiscard]] Checkpoint checkpoint() const {
    return {graph.nodes.size(), graph.links.size(), trace.vertices.size(), trace.causes.size(),
            trace.finished.size()};
  }

  /// For a checkpoint between two positions.
  void truncate(const Checkpoint& to) {
    for (u32 node = to.nodes; node < graph.nodes.size(); ++node) {
      for (u32 note = graph.nodes[node].notes; note != none;)
        note = std::exchange(shortcuts_[note].next, std::exchange(free_shortcut_, note));
    }
    graph.nodes.resize(to.nodes);
    graph.links.resize(to.links);
    trace.vertices.resize(to.vertices);
    trace.causes.resize(to.causes);
    trace.finished.resize(to.finished);
  }

  [[nodiscard]] std::size_t bytes() const {
    return graph.nodes.bytes() + graph.links.bytes() + trace.bytes() + shortcuts_.bytes() + seen_.bytes();
  }

  Graph graph;
  Trace trace;
  Pile<Item> agenda;
  Pile<Shift> shifts;
  Pile<Pending> pending;
  Pile<Pending> resumed;  // `close` starts with these
  bool accepted = false;
  Item accepting;  // if it has
  u64 steps = 0;

 private:
  /// A shorter chain is walked again, as that is cheaper than noting it.
  static constexpr u32 shortest_noted_chain = 4;
  // In a key of `seen_`, in place of a reduction's symbols.
  static constexpr u32 constituent_key = none;
  static constexpr u32 shift_key = none - 1;

  struct Reduction {
    u32 kind;  // in a trace the production, else just its left side
    u32 symbols;
    u32 node;
    u32 vertex;
  };
  struct Passed {
    Reduction reduction;
    u32 next;
  };
  struct Shortcut {
    u32 left;
    u32 terminal;
    Reduced end;
    u32 next;
  };

  template <class OnItem, class OnStep>
  void close_together(u32 position, std::span<const Lookahead> ahead, const OnItem& on_item,
                      const OnStep& on_step) {
    position_ = position;
    ahead_ = ahead;
    first_node_ = graph.nodes.size();
    seen_.clear();
    passed_.clear();
    while (resumed.size() > 0) {
      const Pending next = resumed.pop();
      reduce(next.left, next.symbols, next.node, {});
    }
    while (agenda.size() > 0 || reductions_.size() > 0) {
      if (steps >= next_check_) {
        next_check_ = steps + steps_between_checks;
        if (!on_step()) return;
      }
      if (reductions_.size() > 0) {
        pop(reductions_.pop());
        continue;
      }
      const Item item = agenda.pop();
      on_item(item);
      ++items_taken_;
      for (const Lookahead& next : ahead) act(item, next);
    }
    for (u32 i = 0; i < passed_.size(); ++i) graph.nodes[passed_[i].reduction.node].notes = none;
  }

  /// Several terminals ahead may ask one item for the same reduction, which must not give it two causes.
  bool is_new_reduction(u32 production) {
    return !Traces || std::exchange(reduced_for_[production], items_taken_) != items_taken_;
  }

  void act(const Item& item, const Lookahead& next) {
    table_.for_each_action(next.terminal, item.row, [&](const LrAction& action) {
      ++steps;
      if (action.kind == LrAction::shift) {
        shift(item, next, action.state, action.target);
      } else if (action.kind == LrAction::reduce && is_new_reduction(action.target)) {
        const Production production = production_of(tables_, action.target);
        const u32 which = Traces ? action.target : production.left;
        production.length == 0 ? reduce(which, 0, settle(item, action.state), {})
                               : reduce(which, production.length - 1, item.below, {none, item.cause});
      } else if (action.kind == LrAction::accept) {
        accepted = true;
        accepting = item;
      }
    });
  }

  void shift(const Item& item, const Lookahead& next, u32 state, u32 row) {
    const u32 node = settle(item, state);
    if (!seen_.insert({shift_key, static_cast<u32>(&next - ahead_.data()), node}).second) return;
    const Item shifted{row, node, first_token_cause + next.terminal};
    next.to == position_ ? agenda.push(shifted) : shifts.push({next.to, shifted});
  }

  /// The node of this state at the present position, with a link for the item.
  u32 settle(const Item& item, u32 state) {
    u32& id = node_of_[state];
    if (id < first_node_ || id >= graph.nodes.size() || graph.nodes[id].state != state) {
      return id = graph.nodes.push({state, position_, {item.below, none, item.cause}});
    }
    Link& first = graph.nodes[id].link;
    if (first.below == item.below) return id;
    first = {item.below, graph.links.push(first), item.cause};
    for (u32 at = graph.nodes[id].notes; at != none; at = passed_[at].next) {
      const Reduction waiting = passed_[at].reduction;
      reduce(waiting.kind, waiting.symbols - 1, item.below, {waiting.vertex, item.cause});
    }
    return id;
  }

  /// The vertex of a key, and whether it is new.
  std::pair<u32, bool> vertex(const HashTable<3>::Key& key, const Trace::Vertex& fresh,
                              const Trace::Cause& cause) {
    ++steps;
    const auto [id, added] = seen_.insert(key, trace.vertices.size());
    if constexpr (Traces) {
      if (added && trace.vertices.push(fresh) == first_finished_cause)
        throw LimitError(Limit::size, "the LR parser has more than 2^30 items");
      trace.add_cause(*id, cause);
    }
    return {*id, added};
  }

  void reduce(u32 kind, u32 symbols, u32 node, const Trace::Cause& cause) {
    if (!Traces && node == floor_) {
      pending.push({kind, symbols});
      return;
    }
    if (!Traces && symbols == 0) return complete({kind, node}, {});
    const auto [id, added] = vertex({symbols, kind, node}, {kind, symbols, node, position_}, cause);
    if (!added) return;
    if (symbols > 0) {
      reductions_.push({kind, symbols, node, id});
    } else {
      complete({production_of(tables_, kind).left, node}, {id});
    }
  }

  void pop(const Reduction& reduction) {
    if (reduction.node >= first_node_) {
      u32& notes = graph.nodes[reduction.node].notes;
      notes = passed_.push({reduction, notes});
    }
    graph.for_each_link(reduction.node, [&](const Link& link) {
      reduce(reduction.kind, reduction.symbols - 1, link.below, {reduction.vertex, link.cause});
    });
  }

  void complete(Reduced done, Trace::Cause cause) {
    for (bool may_skip = tables_.chains[done.left] != 0 && done.node < first_node_ && ahead_.size() == 1 &&
                         floor_ == none;
         ; may_skip = false) {
      const auto [id, added] =
          vertex({constituent_key, done.left, done.node}, {none, done.left, done.node, position_}, cause);
      if (!added) return;
      const Reduced end = may_skip ? end_of_chain(done) : done;
      if (end.left == done.left && end.node == done.node) {
        agenda.push({table_.go(done.left, graph.nodes[done.node].state), done.node, id});
        return;
      }
      cause = {none, id, ahead_[0].terminal};
      done = end;
    }
  }

  Reduced end_of_chain(Reduced at) {
    const u32 terminal = ahead_[0].terminal;
    for (chain_.clear();; ++steps) {
      u32 note = graph.nodes[at.node].notes;
      while (note != none && (shortcuts_[note].left != at.left || shortcuts_[note].terminal != terminal)) {
        note = shortcuts_[note].next;
      }
      const auto next = note == none ? graph.follow(tables_, table_, at, terminal, [](u32) {}) : std::nullopt;
      if (note != none) at = shortcuts_[note].end;
      if (!next) break;
      if (next->result.node != at.node) chain_.push(at);  // a run of unit reductions is short
      at = next->result;
    }
    for (u32 i = 0; chain_.size() >= shortest_noted_chain && i < chain_.size(); ++i) {
      u32& notes = graph.nodes[chain_[i].node].notes;
      if (free_shortcut_ == none) free_shortcut_ = shortcuts_.push({.next = none});
      const u32 note = std::exchange(free_shortcut_, shortcuts_[free_shortcut_].next);
      shortcuts_[note] = {chain_[i].left, terminal, at, std::exchange(notes, note)};
    }
    return at;
  }

  const LrTables& tables_;
  const LrTable& table_;
  u32 floor_;
  /// By state; valid only if that node is of the present position and has the state.
  std::vector<u32> node_of_;
  std::vector<u64> reduced_for_;  // by production, the last item
  u64 items_taken_ = 0;
  u32 position_ = 0;
  u32 first_node_ = 0;
  u64 next_check_ = 0;
  std::span<const Lookahead> ahead_;
  HashTable<3> seen_;  // at the present position
  Pile<Reduction> reductions_;
  Pile<Passed> passed_;
  Pile<Shortcut> shortcuts_;
  u32 free_shortcut_ = none;  // those of dropped nodes are a list
  Pile<Item> kept_items_;
  Pile<Reduced> chain_;
};

}  // namespace adjoin::detail::lr
