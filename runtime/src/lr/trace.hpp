// What each reduction of a tabulated run came from. Verdicts do without it.
#pragma once

#include "graph.hpp"

namespace adjoin::detail::lr {

struct Trace {
  /// A constituent over `node`..`end`; or a reduction that has come down to `node`, with `symbols` left to
  /// pop.
  struct Vertex {
    u32 production = none;  // none for a constituent
    u32 symbols = 0;        // of a constituent: its nonterminal
    u32 node = 0;
    u32 end = 0;
    u32 first_cause = none;
    u32 mark = none;  // the TraceReader's
  };

  struct Cause {
    /// Of a reduction: the same one a symbol earlier, or none. Of a constituent: its finished reduction,
    /// or none if a chain was skipped.
    u32 reduction = none;
    u32 constituent = none;  // the cause of the symbol that was popped, or the start of the chain
    u32 terminal = none;     // before which the chain was skipped
    u32 next = none;
  };

  /// A symbol of the plain stack, whose subtrees are built.
  struct Finished {
    u32 height = 0;
    u32 first_orphan = 0;
    u32 last_orphan = 0;  // one past it
    u32 end = 0;
  };

  void add_cause(u32 vertex, Cause cause) {
    cause.next = vertices[vertex].first_cause;
    vertices[vertex].first_cause = causes.push(cause);
  }
  [[nodiscard]] const Cause& first_cause(u32 vertex) const { return causes[vertices[vertex].first_cause]; }
  [[nodiscard]] const Finished& finished_of(u32 cause) const {
    return finished[cause - first_finished_cause];
  }
  [[nodiscard]] std::size_t bytes() const { return vertices.bytes() + causes.bytes() + finished.bytes(); }

  Pile<Vertex> vertices;
  Pile<Cause> causes;
  Pile<Finished> finished;
};

}  // namespace adjoin::detail::lr
