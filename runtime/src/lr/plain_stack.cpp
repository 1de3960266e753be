#include "plain_stack.hpp"

#include <algorithm>
#include <array>

#include "bare_stack.hpp"

namespace adjoin::detail::lr {
namespace {

constexpr u64 most_fuel = 1 << 12;

/// Whether empty symbols may lead from a node back to itself, as under hidden left recursion. It looks at
/// only a few nodes, and says yes if there are more.
bool may_loop(const Graph& graph, u32 node) {
  std::array<u32, 16> open{node};
  std::size_t size = 1;
  bool loops = false;
  for (std::size_t next = 0; next < size && !loops; ++next) {
    graph.for_each_link(open[next], [&](const Link& link) {
      if (is_finished(link.cause) || graph.nodes[link.below].position != graph.nodes[node].position) return;
      loops = loops || link.below == node || size == open.size();
      if (!loops) open[size++] = link.below;
    });
  }
  return loops;
}

}  // namespace

void PlainStack::reset() {
  states_.clear();
  states_.push(0);
  marks_.clear();
  marks_.push({});
  orphans.clear();
  row_ = position_ = changed_from_ = 0;
  choices = 0;
  positions_.clear();
  unchecked_rows_.clear();
  segments_.clear();
  segments_.push({.graph = Checkpoint::at_start()});
}

bool PlainStack::run(const Input& input, u32 stop, TreeArrays& tree, Meter& meter) {
  // A short input gets short arrays, since a program may keep very many of their trees. Those that are
  // used again have their room already.
  const u64 fuel = std::min<u64>(std::max(64 + tree.nodes.size() + position_, tree.nodes.room()), most_fuel);
  const u64 most_orphans = orphans.size() + fuel + Stack::always_copied;
  states_.reserve(states_.size() + fuel);
  marks_.reserve(marks_.size() + fuel);
  orphans.reserve(most_orphans);
  tree.nodes.reserve(tree.nodes.size() + fuel);
  tree.children.reserve(tree.children.size() + most_orphans);
  const u32 base = segments_.back().base;
  Stack stack{.tokens = input.tokens.data(),
              .length = input.length,
              .position = position_,
              .stop = stop,
              .row = row_,
              .states = &states_[base],
              .height = height() - base,
              .fuel = fuel,
              .marks = &marks_[base].first_orphan,
              .orphans = orphans.begin(),
              .orphan_count = orphans.size(),
              .nodes = tree.nodes.begin(),
              .node_count = tree.nodes.size(),
              .children = tree.children.begin(),
              .child_count = tree.children.size(),
              .choices = choices};
  program_.build_tree(&stack);
  states_.resize(base + stack.height + 1);
  marks_.resize(states_.size());
  orphans.resize(stack.orphan_count);
  tree.nodes.resize(stack.node_count);
  tree.children.resize(stack.child_count);
  choices = stack.choices;
  row_ = static_cast<u32>(stack.row);
  position_ = static_cast<u32>(stack.position);
  meter.tick(fuel - stack.fuel + 1);
  return stack.fuel == 0 || stack.position == stack.stop;
}

std::optional<bool> PlainStack::can_take(u32 terminal) {
  const LrTables& tables = program_.layout.lr;
  return stack_takes(tables, tables.exact, states_.slice(segments_.back().base, states_.size()), row_,
                     terminal, spare_states_);
}

/// The cause of the symbol over an entry.
u32 PlainStack::finish_symbol(Trace& trace, u32 of) const {
  const Mark end = of < height() ? marks_[of + 1] : Mark{orphans.size(), position_};
  return first_finished_cause +
         trace.finished.push({of, marks_[of].first_orphan, end.first_orphan, end.position});
}

void PlainStack::mirror(Tabulation<true>& table) {
  Segment& segment = segments_.back();
  u32 kept = std::min(segment.mirrored, height());
  while (kept > segment.base && marks_[kept].position >= changed_from_) --kept;
  Checkpoint graph = segment.graph;
  graph.nodes += kept - segment.base;
  graph.finished += kept - segment.base;
  table.truncate(graph);
  positions_.resize(segment.positions);

  u32 below = kept == segment.base ? segment.floor : graph.nodes - 1;
  for (u32 entry = kept + 1; entry <= height(); ++entry) {
    const u32 cause = finish_symbol(table.trace, entry - 1);
    below = table.graph.nodes.push({states_[entry], marks_[entry].position, {below, none, cause}});
  }
  table.agenda.clear();
  table.agenda.push({row_, below, finish_symbol(table.trace, height())});
  segment.mirrored = height();
  segment.end_height = states_.size();
  segment.end_orphan = orphans.size();
  changed_from_ = position_;
}

/// Makes the entry above a finished symbol the top one. Returns where the symbol over that starts.
Mark PlainStack::land_on_entry(const Trace::Finished& under, u32 state) {
  while (segments_.back().base > under.height) segments_.pop();
  states_.resize(under.height + 1);
  states_.push(state);
  return {under.last_orphan, under.end};
}

/// Likewise for a floor, which starts a segment unless it has one.
Mark PlainStack::land_on_floor(u32 floor, const Graph& graph, Unbuilt& unbuilt) {
  const Node& node = graph.nodes[floor];
  while (segments_.back().graph.nodes > floor && segments_.back().floor != floor) segments_.pop();
  const Segment last = segments_.back();
  unbuilt.first_moved = last.end_orphan;
  if (last.floor == floor) {
    // Round a loop, an empty symbol can come before those that are finished.
    if (may_loop(graph, floor)) unbuilt.first_moved = marks_[last.base].first_orphan;
    states_.resize(last.base + 1);
    return marks_[last.base];
  }
  u32 positions = positions_.size();
  while (positions > last.positions + 1 && positions_[positions - 2].nodes > floor) --positions;
  segments_.push({floor, last.end_height, positions_[positions - 1], positions, last.end_height});
  states_.resize(last.end_height);
  states_.push(node.state);
  return {last.end_orphan, node.position};
}

void PlainStack::find_unbuilt(const Tabulation<true>& table, const Item& item, Unbuilt& unbuilt) {
  unbuilt.causes.clear();
  unbuilt.causes.push(item.cause);
  spare_states_.clear();
  const Node* node = &table.graph.nodes[item.below];
  u32 floor = item.below;  // the highest node at the position of `node`
  u32 above_floor = 0;
  while (node->link.next == none && !is_finished(node->link.cause)) {
    spare_states_.push(node->state);
    unbuilt.causes.push(node->link.cause);
    const Node* below = &table.graph.nodes[node->link.below];
    if (below->position < node->position) {
      floor = node->link.below;
      above_floor = spare_states_.size();
    }
    node = below;
  }
  if (node->link.next != none) {
    spare_states_.resize(above_floor);
    unbuilt.causes.resize(above_floor + 1);
    unbuilt.start = land_on_floor(floor, table.graph, unbuilt);
  } else {
    unbuilt.start = land_on_entry(table.trace.finished_of(node->link.cause), node->state);
    unbuilt.first_moved = segments_.back().end_orphan;
  }
  segments_.back().mirrored = std::min(segments_.back().mirrored, height());
}

void PlainStack::resume(const Item& item, std::span<const Mark> starts, u32 position) {
  marks_.resize(height());
  marks_.append(starts);
  while (!spare_states_.empty()) states_.push(spare_states_.pop());
  assert(states_.size() == marks_.size());
  row_ = item.row;
  position_ = changed_from_ = position;
}

}  // namespace adjoin::detail::lr
