#include "stack_sets.hpp"

#include <algorithm>

namespace adjoin::detail {
namespace {

u64 mixed(u64 below, u32 state) {
  const u64 hash = (below + state + 1) * 0x9E3779B97F4A7C15;
  return hash ^ hash >> 31U;
}

}  // namespace

StackSet StackSets::start(const PlainPrefix& prefix) {
  const u64 steps = table_.steps;
  table_.start(prefix);
  table_.steps = steps;
  items_.clear();
  items_.push(table_.agenda.pop());
  shapes_.clear();
  return {0, 1};
}

void StackSets::close(StackSet set, u32 position) {
  table_.accepted = false;
  table_.shifts.clear();
  table_.agenda.clear();
  table_.agenda.append(items_.slice(set.first, set.first + set.size));
  table_.close(
      position, ahead_, [](const lr::Item&) {},
      [&] {
        meter_.hold(table_.bytes() + items_.bytes() + shapes_.bytes());
        meter_.tick(lr::Tabulation<false>::steps_between_checks);
        return true;
      });
}

StackSet StackSets::after(StackSet set, u32 token, u32 position) {
  ahead_.clear();
  for_each_terminal(layout_, token, [&](u32 terminal) { ahead_.push_back({terminal, position + 1}); });
  const lr::Checkpoint before = table_.checkpoint();
  close(set, position);
  if (table_.shifts.empty()) table_.truncate(before);
  const StackSet next{items_.size(), table_.shifts.size()};
  for (const auto& shift : table_.shifts) items_.push(shift.item);
  return next;
}

bool StackSets::accepts(StackSet set) {
  ahead_.assign(1, {layout_.terminals, 0});
  const lr::Checkpoint before = table_.checkpoint();
  close(set, 0);
  table_.truncate(before);
  return table_.accepted;
}

StackSets::Shape StackSets::shape_of_node(u32 node) const {
  Shape shape{0, lr::none};
  table_.graph.for_each_link(node, [&](const lr::Link& link) {
    if (link.below == lr::none) return;
    shape.hash += mixed(shapes_[link.below].hash, table_.graph.nodes[node].state);
    if (link.below < node) shape.depth = std::min(shape.depth, shapes_[link.below].depth + 1);
  });
  return node == 0 ? Shape{} : shape;
}

StackSets::Shape StackSets::shape_of(StackSet set) {
  // After empty symbols a node may stand on a later one, so the new nodes are gone through twice.
  const u32 first = shapes_.size();
  while (shapes_.size() < table_.graph.nodes.size()) shapes_.push({});
  for (int round = 0; round < 2; ++round) {
    for (u32 node = first; node < shapes_.size(); ++node) shapes_[node] = shape_of_node(node);
  }
  Shape shape{0, lr::none};
  for (const lr::Item& item : items_.slice(set.first, set.first + set.size)) {
    shape.hash += mixed(shapes_[item.below].hash, item.row);
    shape.depth = std::min(shape.depth, shapes_[item.below].depth);
  }
  return shape;
}

std::vector<lr::Node> StackSets::one_stack(StackSet set) const {
  const lr::Item& item = items_[set.first];
  std::vector<lr::Node> stack{{item.row, lr::none}};
  for (u32 node = item.below; node != 0;) {
    stack.push_back(table_.graph.nodes[node]);
    table_.graph.for_each_link(std::exchange(node, lr::none),
                               [&](const lr::Link& link) { node = std::min(node, link.below); });
  }
  std::reverse(stack.begin(), stack.end());
  return stack;
}

void StackSets::truncate(const Checkpoint& to) {
  table_.truncate(to.table);
  items_.resize(to.items);
  shapes_.resize(std::min(shapes_.size(), to.table.nodes));
}

}  // namespace adjoin::detail
