// A stack of states alone, from which no tree is built.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <adjoin/detail/meter.hpp>

#include "graph.hpp"

namespace adjoin::detail::lr {

/// Runs the kernel for verdicts until it needs help or comes to `until`, and grows `states` for it. The meter
/// holds `other_bytes` too.
inline void run_for_verdict(const Program& program, Stack& stack, std::vector<u32>& states, u64 until,
                            Meter& meter, std::size_t other_bytes) {
  constexpr u64 tokens_between_polls = 1 << 16;
  while (true) {
    stack.states = states.data();
    stack.capacity = states.size();
    stack.stop = std::min(until, stack.position + tokens_between_polls);
    program.run_stack(&stack);
    const bool full = stack.height + 2 >= stack.capacity;
    if (stack.position == until || (!full && stack.position != stack.stop)) return;
    meter.tick(tokens_between_polls);
    meter.hold(other_bytes + 2 * stack.height * sizeof(u32));
    if (full) states.resize(2 * states.size());
  }
}

/// Whether the stack of `states` and `row` can shift the terminal, or accept. Nothing if it meets a conflict,
/// or would pop the first of the states. `pushed` is room to work in.
inline std::optional<bool> stack_takes(const LrTables& tables, const LrTable& table,
                                       std::span<const u32> states, u32 row, u32 terminal,
                                       Pile<u32>& pushed) {
  for (pushed.clear();;) {
    const LrAction action = table.action(terminal, row);
    if (action.kind == LrAction::several) return std::nullopt;
    if (action.kind != LrAction::reduce) return action.kind != LrAction::error;
    const Production production = production_of(tables, action.target);
    pushed.push(action.state);
    const u32 popped = std::min(production.length, pushed.size());
    pushed.resize(pushed.size() - popped);
    if (states.size() <= production.length - popped) return std::nullopt;
    states = states.first(states.size() - (production.length - popped));
    row = table.go(production.left, pushed.empty() ? states.back() : pushed.back());
  }
}

}  // namespace adjoin::detail::lr
