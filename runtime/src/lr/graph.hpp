// The stacks of a tabulated LR parser, sharing their common parts: a graph-structured stack.
#pragma once

#include <array>
#include <optional>

#include <adjoin/detail/program.hpp>

#include "../support/pile.hpp"

namespace adjoin::detail::lr {

inline constexpr u32 none = LrTables::none;

using Production = LrProduction;

/// Inlined whole, so that only the fields in use are decoded.
[[gnu::always_inline, gnu::flatten]] inline Production production_of(const LrTables& tables, u32 number) {
  return tables.productions[number];
}

/// In a trace, a symbol's cause is the vertex of a constituent; or one of these, plus the index of a finished
/// symbol or plus a terminal.
inline constexpr u32 first_finished_cause = u32{1} << 30;
inline constexpr u32 first_token_cause = u32{1} << 31;
inline bool is_constituent(u32 cause) { return cause < first_finished_cause; }
inline bool is_finished(u32 cause) { return cause >= first_finished_cause && cause < first_token_cause; }

struct Link {
  u32 below = none;
  u32 next = none;   // the node's next link
  u32 cause = none;  // in a trace, of the symbol that it stands for
};

struct Node {
  u32 state = 0;
  u32 position = 0;
  Link link;  // the first
  /// At the present position, the reductions that have passed through it; later, its shortcuts.
  u32 notes = none;
};

/// A nonterminal that starts at a node, and ends at the present position.
struct Reduced {
  u32 left;
  u32 node;
};

/// A reduction that is the only thing to do once a nonterminal is complete.
struct Forced {
  u32 production;
  u32 before;  // the number of its symbols before that nonterminal; those after it are empty
  Reduced result;
};

struct Graph {
  Pile<Node> nodes;
  Pile<Link> links;

  template <class Visit>
  void for_each_link(u32 node, const Visit& visit) const {
    for (Link link = nodes[node].link;; link = links[link.next]) {
      visit(link);
      if (link.next == none) return;
    }
  }

  /// One step of Leo's chains: if before this terminal all that can be done with `from` is one reduction
  /// along one path. `on_empty(production)` is called for the reductions that build the
  /// empty symbols at its end, in their order.
  template <class OnEmpty>
  std::optional<Forced> follow(const LrTables& tables, const LrTable& table, Reduced from, u32 terminal,
                               const OnEmpty& on_empty) const {
    std::array<u32, most_empty_reductions + 2> states;  // from that of `from.node` up
    states[0] = nodes[from.node].state;
    for (u32 left = from.left, height = 0, empties = 0; empties <= most_empty_reductions; ++empties) {
      const u32 row = table.go(left, states[height]);
      const LrAction action = table.action(terminal, row);
      if (action.kind != LrAction::reduce) break;
      const Production production = production_of(tables, action.target);
      if (production.length > height) {
        Forced step{action.target, production.length - 1 - height, {production.left, from.node}};
        for (u32 i = 0; i < step.before; ++i) {
          const Link& link = nodes[step.result.node].link;
          if (link.next != none) return std::nullopt;
          step.result.node = link.below;
        }
        return step;
      }
      states[height + 1] = action.state;
      height = height + 1 - production.length;
      left = production.left;
      on_empty(action.target);
    }
    return std::nullopt;
  }

  static constexpr u32 most_empty_reductions = 64;
};

}  // namespace adjoin::detail::lr
