#include "preferred.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>
#include <utility>

namespace adjoin::detail {

inline Description::Preference Preferred::preference(const Edge& edge) const {
  if (edge.kind == Edge::Kind::finished) return {};
  if (edge.kind == Edge::Kind::exit) return {.rank = description_.exit_ranks[edge.index]};
  return description_.preferences[edge.index];
}

/// Tells whether some step starts at the entry.
bool Preferred::find_steps(u32 first_goal, u32 bound) {
  bool starts = false;
  const auto visit = [&, stamp = ++stamp_](NodeId node) {
    if (node == no_node) {
      starts = true;
      return;
    }
    if (node >= visits_.size()) visits_.resize(std::size_t{node} + node / 2 + 64);
    if (std::exchange(visits_[node], stamp) != stamp) pending_.push(node);
  };
  std::for_each(goals_.begin() + first_goal, goals_.end(), visit);
  // The goals come first, since a forest that is read on demand learns of their states' edges from them.
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (u32 next = 0; next < pending_.size(); ++next) {
    const NodeId node = pending_[next];
    edges_.clear();
    (*add_edges_)(node, edges_);
    for (const Edge& edge : edges_) {
      const Description::Preference when = preference(edge);
      if (when.level != 0 && when.level < bound) continue;
      steps_.push({when.level != 0 ? edge.right : edge.left, when.rank, node, edge});
      visit(steps_.back().from);
    }
    meter_->hold(bytes_of(visits_) + steps_.bytes() + goals_.bytes() + calls_.bytes() +
                 2 * postorder_.bytes());
  }
  pending_.clear();
  return starts;
}

void Preferred::enter(u32 first_goal, u32 bound) {
  const u32 first_step = steps_.size();
  calls_.push({first_goal, first_step});
  // An operator that is too loose can go to a caller, unless a restriction forbids the operand to end there.
  if (!find_steps(first_goal, bound)) {
    steps_.resize(first_step);
    if (!find_steps(first_goal, 0)) throw_faulty_schema();
  }
  std::sort(steps_.begin() + first_step, steps_.end(), [](const Step& a, const Step& b) {
    return std::tie(a.from, a.rank, a.edge.token, a.to) < std::tie(b.from, b.rank, b.edge.token, b.to);
  });
}

bool Preferred::is_at_goal(const Call& call) const {
  return std::find(goals_.begin() + call.first_goal, goals_.end(), call.at) != goals_.end();
}

inline void Preferred::take(Call& call, const Step& step) {
  postorder_.push(step.edge);
  call.at = step.to;
}

void Preferred::go_on() {
  Call& call = calls_.back();
  const Step* best = std::partition_point(steps_.begin() + call.first_step, steps_.end(),
                                          [&](const Step& step) { return step.from < call.at; });
  if (best == steps_.end() || best->from != call.at) return leave();
  const Description::Preference when = preference(best->edge);
  if (when.level != 0 && when.lazy != 0 && is_at_goal(call)) return leave();
  if (best->edge.right == no_node || when.level != 0) return take(call, *best);
  const u32 first_goal = goals_.size();
  for (const Step* step = best; step != steps_.end() && step->from == best->from && step->rank == best->rank;
       ++step) {
    if (step->edge.right != no_node) goals_.push(step->edge.right);
  }
  call.waiting = static_cast<u32>(best - steps_.begin());
  enter(first_goal, when.bound);
}

void Preferred::leave() {
  const Call done = calls_.pop();
  assert(is_at_goal(done));
  goals_.resize(done.first_goal);
  steps_.resize(done.first_step);
  if (calls_.empty()) return;
  u32 step = calls_.back().waiting;
  while (steps_[step].edge.right != done.at) ++step;
  take(calls_.back(), steps_[step]);
}

/// Backwards, postorder has each edge before its right subtree, and that before its left one.
void Preferred::put_in_preorder() {
  sizes_.clear();
  for (u32 index = 0; index < postorder_.size(); ++index) {
    u32 size = 1;
    if (postorder_[index].right != no_node) size += sizes_[index - size];
    if (postorder_[index].left != no_node) size += sizes_[index - size];
    sizes_.push(size);
  }
  derivation_.resize(postorder_.size());
  pending_.push(0);  // the places of the subtrees to come
  for (u32 index = sizes_.size(); index-- > 0;) {
    const u32 place = pending_.pop();
    const Edge& edge = derivation_[place] = postorder_[index];
    if (edge.left != no_node) pending_.push(place + 1);
    if (edge.right != no_node) pending_.push(place + sizes_[index] - sizes_[index - 1]);
  }
}

const std::vector<Edge>& Preferred::derivation_of(NodeId root, const AddEdges& add_edges, Budget& budget) {
  Meter meter(budget);
  add_edges_ = &add_edges;
  meter_ = &meter;
  visits_.clear();
  stamp_ = 0;
  calls_.clear();
  goals_.clear();
  steps_.clear();
  pending_.clear();
  postorder_.clear();
  goals_.push(root);
  for (enter(0, 0); !calls_.empty();) go_on();
  put_in_preorder();
  return derivation_;
}

void keep_preferred(Forest& forest, const Description& description) {
  StoredForest kept;
  kept.edges =
      Preferred(description)
          .derivation_of(
              forest.root(), [&](NodeId node, std::vector<Edge>& edges) { forest.add_edges(node, edges); },
              forest.budget());
  // Each edge gets a node of its own, which is numbered as the edge is.
  std::vector<NodeId*> open;
  for (NodeId id = 0; id < kept.edges.size(); ++id) {
    kept.nodes.push_back(forest.node(id == 0 ? forest.root() : std::exchange(*open.back(), id)));
    kept.bounds.push_back(id + 1);
    if (id > 0) open.pop_back();
    for (NodeId* child : {&kept.edges[id].right, &kept.edges[id].left}) {
      if (*child != no_node) open.push_back(child);
    }
  }
  forest.replace_with(std::move(kept));
}

}  // namespace adjoin::detail
