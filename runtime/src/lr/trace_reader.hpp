// From the trace of a constituent to its forest.
#pragma once

#include <vector>

#include <adjoin/detail/forest.hpp>

#include "../input/language_data.hpp"
#include "../support/hash_table.hpp"
#include "trace.hpp"

namespace adjoin::detail::lr {

class TraceReader {
 public:
  TraceReader(const LanguageData& language, Trace& trace, const Graph& graph);

  /// Its word edges number `words()`, and the index of a `finished` edge is that in the trace.
  void read_island(u32 constituent, StoredForest& forest, Meter& meter);
  [[nodiscard]] std::span<const InputEdge> words() const { return words_; }

  /// An island that is read only as far as it is looked at: `forest` gets the nodes, and `add_edges` gives
  /// the edges of one, some perhaps twice. `close` ends it.
  void open(u32 root, StoredForest& forest, Meter& meter);
  void add_edges(NodeId node, std::vector<Edge>& edges);
  void close();

  /// The forest is then the one that a chart gives, with its nodes in the same order.
  void read_whole(u32 root, const Input& input, StoredForest& forest, Meter& meter);

 private:
  /// Where a symbol starts.
  struct Origin {
    u32 position = 0;
    u32 node = none;  // none under the empty symbols of a chain that was skipped
  };
  /// A symbol of a production: a node of the forest, or a token.
  struct Child {
    u32 cause = none;
    NodeId node = no_node;  // if it is known
    Origin origin;
  };
  struct Step {
    u32 vertex;
    NodeId prefix;
  };
  struct HeadedEdge {
    NodeId head;
    Edge edge;
  };

  /// Of a node of an open island: where its lists start in `links_`.
  struct NodeLists {
    u32 unread = none;  // constituents
    u32 edges = none;
  };
  struct ListLink {
    u32 item;
    u32 next;
  };

  void read_constituent(u32 id);
  void link_news();
  void read(u32 root, StoredForest& forest, Meter& meter);
  [[nodiscard]] Origin origin_of(u32 node) const;
  NodeId node_of(u32 symbol, const Origin& origin, u32 end);
  NodeId want(u32 constituent);
  NodeId add_step(u32 place, const Origin& origin, NodeId prefix, const Child& child, u32 end);
  NodeId add_exit(u32 production, const Origin& origin, NodeId prefix, u32 end, NodeId result);
  void read_reduction(u32 finished, NodeId result);
  void read_chain(const Trace::Cause& cause, u32 top);
  NodeId reduce_children(u32 production, const Origin& origin, u32 end);
  void file_edges();
  [[nodiscard]] bool order_needs_ranks() const;
  void rank_nodes(bool by_end_alone);

  const LrTables& tables_;
  const LanguageData& language_;
  Trace& trace_;
  const Graph& graph_;
  std::vector<u32> symbols_;  // of the network, by nonterminal of the table
  bool by_span_;

  StoredForest* forest_ = nullptr;
  Meter* meter_ = nullptr;
  HashTable<3> ids_;
  Pile<u32> wanted_;
  Pile<u32> marked_;
  Pile<Step> steps_;
  Pile<Child> children_;
  Pile<HeadedEdge> edges_;
  Pile<NodeLists> lists_;
  Pile<ListLink> links_;
  u32 linked_edges_ = 0;
  std::vector<InputEdge> words_;
  std::vector<NodeId> ranks_;
};

}  // namespace adjoin::detail::lr
