#include "replay.hpp"

#include <algorithm>

#include "../forest/derivations.hpp"
#include "../forest/derived_tree.hpp"

namespace adjoin::detail::lr {

Replay::Replay(const LanguageData& language, Tabulation<true>& table, Pile<TreeRef>& orphans)
    : language_(language),
      tables_(language.program->layout.lr),
      trace_(table.trace),
      graph_(table.graph),
      orphans_(orphans),
      reader_(language, table.trace, table.graph),
      preferred_(*language.description),
      weights_(language.network) {}

void Replay::reset(const Input& input, FirstTree& first, Budget& budget) {
  input_ = &input;
  first_ = &first;
  budget_ = &budget;
  tasks_.clear();
  weights_.clear();
}

inline void Replay::shift(u32 terminal) {
  start_symbol();
  builder().add_token(terminal, position_, position_ + 1, input_->implies(terminal, position_));
  ++position_;
}

inline void Replay::reduce(u32 production) {
  const u32 length = production_of(tables_, production).length;
  length == 0 ? start_symbol() : marks_.resize(marks_.size() - length + 1);
  if (const u32 kind = tables_.kinds[production]; kind != none)
    builder().add_node(kind, marks_.back().first_orphan, marks_.back().position, position_);
}

std::span<const TreeRef> Replay::orphans_of(const Trace::Finished& symbol) const {
  const TreeRef* first = symbol.first_orphan < first_moved_
                             ? orphans_.begin() + symbol.first_orphan
                             : moved_.begin() + (symbol.first_orphan - first_moved_);
  return {first, symbol.last_orphan - symbol.first_orphan};
}

/// Those of the lowest segment come before all else, so they are still in place, however long a list is.
u32 Replay::add_finished(const Trace::Finished& symbol) {
  if (symbol.first_orphan < first_moved_) {
    assert(symbol.first_orphan == orphans_.size());
    orphans_.resize(symbol.last_orphan);
  } else {
    orphans_.append(orphans_of(symbol));
  }
  return symbol.end;
}

/// False, with no task added, if the constituent has several causes.
inline bool Replay::expand(u32 constituent) {
  const Trace::Cause& cause = trace_.first_cause(constituent);
  if (cause.next != none) return false;
  if (cause.reduction == none) {
    expand_chain(cause, trace_.vertices[constituent]);
    return true;
  }
  const u32 production = trace_.vertices[cause.reduction].production;
  const u32 first = tasks_.push({production}) + 1;
  for (u32 vertex = cause.reduction, left = production_of(tables_, production).length; left > 0; --left) {
    const Trace::Cause& step = trace_.first_cause(vertex);
    if (step.next != none) {
      tasks_.resize(first - 1);
      return false;
    }
    tasks_.push({.cause = step.constituent});
    vertex = step.reduction;
  }
  std::reverse(tasks_.begin() + first, tasks_.end());
  return true;
}

/// All the symbols under the chain's start come first, then that start, and then the reductions.
void Replay::expand_chain(const Trace::Cause& cause, const Trace::Vertex& goal) {
  const Trace::Vertex& start = trace_.vertices[cause.constituent];
  const u32 first = tasks_.size();
  for (Reduced at{start.symbols, start.node}; at.left != goal.symbols || at.node != goal.node;) {
    const Forced step =
        *graph_.follow(tables_, tables_.exact, at, cause.terminal, [&](u32 empty) { tasks_.push({empty}); });
    tasks_.push({step.production});
    at = step.result;
  }
  std::reverse(tasks_.begin() + first, tasks_.end());
  tasks_.push({.cause = cause.constituent});
  for (u32 node = start.node; node != goal.node; node = graph_.nodes[node].link.below)
    tasks_.push({.cause = graph_.nodes[node].link.cause});
}

/// Makes a finished edge number `leaves_`. A reading may take an empty leaf for another like it, so those
/// cannot stay in place.
void Replay::list_leaf(NodeId node, Edge& edge) {
  Trace::Finished leaf = trace_.finished[edge.index];
  if (!language_.description->weights.empty())
    island_.finished_weights.push_back(weights_.log_weight(*first_->tree, orphans_of(leaf)));
  if (island_.nodes[node].from == leaf.end && leaf.first_orphan < first_moved_) {
    const u32 first = first_moved_ + moved_.size();
    moved_.append(orphans_of(leaf));
    leaf = {leaf.height, first, first_moved_ + moved_.size(), leaf.end};
  }
  edge.index = leaves_.push(leaf);
}

void Replay::build_reading(const std::vector<Edge>& reading) {
  start_symbol();
  const auto finish = [this](u32 index) { return add_finished(leaves_[index]); };
  build_island(language_, *input_, {reading, reader_.words(), position_, finish}, builder(), *budget_);
}

void Replay::add_first_reading(u32 constituent, Meter& meter) {
  reader_.read_island(constituent, island_, meter);
  island_.finished_weights.clear();
  for (NodeId node = 0; node < island_.nodes.size(); ++node) {
    Edge& edge = island_.edges[island_.bounds[node]];
    if (edge.kind == Edge::Kind::finished) list_leaf(node, edge);
  }
  Forest forest(language_.network, *input_, island_, *budget_);
  const auto derivations = derivations_of(forest, *language_.description);
  const std::vector<Edge>& reading = *derivations->next();
  first_->add_island(forest, reading, !language_.description->weights.empty());
  build_reading(reading);
}

/// The readings that lose are not counted, so they need not be read.
void Replay::add_preferred_reading(u32 constituent, Meter& meter) {
  reader_.open(constituent, island_, meter);
  const auto add_edges = [this](NodeId node, std::vector<Edge>& edges) {
    reader_.add_edges(node, edges);
    if (edges.back().kind == Edge::Kind::finished) list_leaf(node, edges.back());
  };
  const std::vector<Edge>& reading = preferred_.derivation_of(island_.root, add_edges, *budget_);
  reader_.close();
  build_reading(reading);
}

void Replay::add_island(u32 constituent) {
  Meter meter(*budget_);
  leaves_.clear();
  language_.description->is_ordered() ? add_preferred_reading(constituent, meter)
                                      : add_first_reading(constituent, meter);
  position_ = trace_.vertices[constituent].end;
}

std::span<const Mark> Replay::build(const Unbuilt& unbuilt) {
  first_moved_ = unbuilt.first_moved;
  moved_.clear();
  moved_.append(orphans_.slice(first_moved_, orphans_.size()));
  orphans_.resize(unbuilt.start.first_orphan);
  position_ = unbuilt.start.position;
  marks_.clear();
  for (const u32 cause : unbuilt.causes) tasks_.push({.cause = cause});
  while (!tasks_.empty()) {
    const Task task = tasks_.pop();
    if (task.production != none) {
      reduce(task.production);
    } else if (is_constituent(task.cause)) {
      if (!expand(task.cause)) add_island(task.cause);
    } else if (is_finished(task.cause)) {
      start_symbol();
      position_ = add_finished(trace_.finished_of(task.cause));
    } else {
      shift(task.cause - first_token_cause);
    }
  }
  return marks_.slice(0, marks_.size());
}

}  // namespace adjoin::detail::lr
