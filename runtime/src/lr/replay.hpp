// Building the subtrees of symbols that were tabulated.
#pragma once

#include "../forest/first_tree.hpp"
#include "../forest/preferred.hpp"
#include "plain_stack.hpp"
#include "subtree_weights.hpp"
#include "trace_reader.hpp"

namespace adjoin::detail::lr {

/// A constituent with one cause is built by the shifts and reductions that the kernel would have made. One
/// with several is an island, and is built from the first derivation of its forest.
class Replay {
 public:
  Replay(const LanguageData& language, Tabulation<true>& table, Pile<TreeRef>& orphans);

  /// For a new input. All of these must last until the next.
  void reset(const Input& input, FirstTree& first, Budget& budget);

  /// Call when the nodes of the tree have new numbers.
  void forget_weights() { weights_.clear(); }

  /// Returns where each of the symbols starts, from the lowest up.
  std::span<const Mark> build(const Unbuilt& unbuilt);

  [[nodiscard]] std::size_t bytes() const { return tasks_.bytes() + moved_.bytes() + weights_.bytes(); }

 private:
  /// A reduction; or what a link of the trace stands for, to be built.
  struct Task {
    u32 production = none;
    u32 cause = none;
  };

  [[nodiscard]] TreeBuilder builder() const { return {*first_->tree, orphans_}; }
  void start_symbol() { marks_.push({orphans_.size(), position_}); }
  void shift(u32 terminal);
  void reduce(u32 production);
  [[nodiscard]] std::span<const TreeRef> orphans_of(const Trace::Finished& symbol) const;
  u32 add_finished(const Trace::Finished& symbol);
  bool expand(u32 constituent);
  void expand_chain(const Trace::Cause& cause, const Trace::Vertex& goal);
  void list_leaf(NodeId node, Edge& edge);
  void build_reading(const std::vector<Edge>& reading);
  void add_first_reading(u32 constituent, Meter& meter);
  void add_preferred_reading(u32 constituent, Meter& meter);
  void add_island(u32 constituent);

  const LanguageData& language_;
  const LrTables& tables_;
  const Trace& trace_;
  const Graph& graph_;
  Pile<TreeRef>& orphans_;
  const Input* input_ = nullptr;
  FirstTree* first_ = nullptr;
  Budget* budget_ = nullptr;

  Pile<Task> tasks_;
  Pile<Mark> marks_;
  u32 position_ = 0;
  Pile<TreeRef> moved_;
  u32 first_moved_ = 0;

  TraceReader reader_;
  StoredForest island_;
  Pile<Trace::Finished> leaves_;
  Preferred preferred_;
  SubtreeWeights weights_;
};

}  // namespace adjoin::detail::lr
