// From a trace to a forest
// ------------------------
// A reduction pops its symbols from the right, so a trace shares the ends of productions. A forest is in
// terms of the network's states, which share their beginnings. For S -> A B C over 0..9:
//
//     trace    S(0..9) = A(0..2) [B C](2..9)        [B C](2..9) = B(2..5) C(5..9)
//     forest   S(0..9) = [A B C](0..9)              [A B C](0..9) = [A B](0..5) C(5..9), and so on
//
// Each reduction is therefore walked from its start, which is known only once it is finished.
//
// Nodes with one symbol and span are one node, unless precedence has pruned the table, which then derives
// different things from different states. Such a grammar's network shares only beginnings, and there a node
// is known by the node of the graph on which it starts.
#include "trace_reader.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace adjoin::detail::lr {
namespace {

bool shares_only_beginnings(const NetworkIndex& network) {
  for (std::size_t state = network.first_state; state < network.flags.size(); ++state) {
    if (network.incoming[state].size() > 1) return false;
  }
  return true;
}

using EdgeIterator = std::vector<Edge>::iterator;

/// Of the edges of one node, removes the exits whose `dprec` is below another's. Returns the new end.
EdgeIterator drop_outranked(EdgeIterator first, EdgeIterator last, const Table<u32>& dprecs) {
  const auto dprec_of = [&](const Edge& edge) {
    return edge.kind == Edge::Kind::exit ? dprecs[edge.index] : 0;
  };
  u32 highest = 0;
  std::for_each(first, last, [&](const Edge& edge) { highest = std::max(highest, dprec_of(edge)); });
  return std::remove_if(first, last,
                        [&](const Edge& edge) { return dprec_of(edge) != 0 && dprec_of(edge) < highest; });
}

}  // namespace

TraceReader::TraceReader(const LanguageData& language, Trace& trace, const Graph& graph)
    : tables_(language.program->layout.lr),
      language_(language),
      trace_(trace),
      graph_(graph),
      symbols_(tables_.chains.size()),
      by_span_(tables_.prunes == 0 || !shares_only_beginnings(language.network)) {
  for (u32 number = 0; number < tables_.exits.size(); ++number) {
    const Production production = production_of(tables_, number);
    const u32 exit = tables_.exits[number];
    symbols_[production.left] = exit != none
                                    ? language.network.exits[exit].nonterminal
                                    : tables_.prefixes[production.first_prefix + production.length - 1];
  }
}

inline TraceReader::Origin TraceReader::origin_of(u32 node) const {
  return {graph_.nodes[node].position, node};
}

inline NodeId TraceReader::node_of(u32 symbol, const Origin& origin, u32 end) {
  constexpr u32 of_graph = u32{1} << 31;
  const u32 start = by_span_ || origin.position == end ? origin.position : of_graph | origin.node;
  const auto [id, added] = ids_.insert({symbol, start, end}, static_cast<u32>(forest_->nodes.size()));
  if (added) forest_->nodes.push_back({end, symbol, origin.position});
  return *id;
}

inline NodeId TraceReader::want(u32 constituent) {
  Trace::Vertex& vertex = trace_.vertices[constituent];
  if (vertex.mark != none) return vertex.mark;
  wanted_.push(constituent);
  marked_.push(constituent);
  return vertex.mark = node_of(symbols_[vertex.symbols], origin_of(vertex.node), vertex.end);
}

/// Returns the state after `child`, which is at `place` in the table's prefixes.
inline NodeId TraceReader::add_step(u32 place, const Origin& origin, NodeId prefix, const Child& child,
                                    u32 end) {
  const u32 transition = tables_.transitions[place];
  NodeId node = is_constituent(child.cause) ? want(child.cause) : child.node;
  if (is_finished(child.cause)) {
    const u32 symbol =
        transition == none ? tables_.prefixes[place] : language_.description->transitions[transition].symbol;
    node = node_of(symbol, child.origin, end);
    edges_.push({node, {Edge::Kind::finished, child.cause - first_finished_cause}});
  }
  if (transition == none) return node;  // a production that goes on from a state
  const NodeId head = node_of(tables_.prefixes[place], origin, end);
  if (node != no_node) {
    const bool is_word = forest_->nodes[node].symbol < language_.network.first_foot;
    edges_.push({head, {is_word ? Edge::Kind::word : Edge::Kind::child, transition, prefix, node}});
    return head;
  }
  const auto [word, added] =
      ids_.insert({child.cause, child.origin.position, end}, static_cast<u32>(words_.size()));
  if (added) words_.push_back({child.cause - first_token_cause, child.origin.position, end});
  edges_.push({head, {Edge::Kind::word, transition, prefix, no_node, *word}});
  return head;
}

/// Returns the node of the production's left side, which is `result` if that is known.
inline NodeId TraceReader::add_exit(u32 production, const Origin& origin, NodeId prefix, u32 end,
                                    NodeId result) {
  const u32 exit = tables_.exits[production];
  if (exit == none) return prefix;
  if (result == no_node) result = node_of(language_.network.exits[exit].nonterminal, origin, end);
  edges_.push({result, {Edge::Kind::exit, exit, prefix}});
  return result;
}

void TraceReader::read_reduction(u32 finished, NodeId result) {
  const Trace::Vertex last = trace_.vertices[finished];
  const Production production = production_of(tables_, last.production);
  const Origin origin = origin_of(last.node);
  if (production.length == 0) add_exit(last.production, origin, no_node, last.end, result);
  if (production.length > 0) steps_.push({finished, no_node});
  while (!steps_.empty()) {
    const Step step = steps_.pop();
    const Trace::Vertex vertex = trace_.vertices[step.vertex];
    for (u32 at = vertex.first_cause; at != none; at = trace_.causes[at].next) {
      const Trace::Cause& cause = trace_.causes[at];
      const bool is_last = cause.reduction == none;
      const u32 end = is_last ? last.end : graph_.nodes[trace_.vertices[cause.reduction].node].position;
      const NodeId prefix = add_step(production.first_prefix + vertex.symbols, origin, step.prefix,
                                     {cause.constituent, no_node, origin_of(vertex.node)}, end);
      if (is_last) {
        add_exit(last.production, origin, prefix, end, result);
      } else if (std::exchange(trace_.vertices[cause.reduction].mark, finished) != finished) {
        steps_.push({cause.reduction, prefix});
        marked_.push(cause.reduction);
      }
    }
  }
}

/// Takes the production's symbols off `children_`, and returns the node that they make.
NodeId TraceReader::reduce_children(u32 number, const Origin& origin, u32 end) {
  const Production production = production_of(tables_, number);
  const u32 first = children_.size() - production.length;
  NodeId prefix = no_node;
  for (u32 i = 0; i < production.length; ++i) {
    const u32 child_end = i + 1 < production.length ? children_[first + i + 1].origin.position : end;
    prefix = add_step(production.first_prefix + i, origin, prefix, children_[first + i], child_end);
  }
  children_.resize(first);
  return add_exit(number, origin, prefix, end, no_node);
}

void TraceReader::read_chain(const Trace::Cause& cause, u32 top) {
  const Trace::Vertex goal = trace_.vertices[top];
  Reduced at{trace_.vertices[cause.constituent].symbols, trace_.vertices[cause.constituent].node};
  NodeId inner = want(cause.constituent);
  while (at.left != goal.symbols || at.node != goal.node) {
    children_.push({none, inner, origin_of(at.node)});
    const Forced step = *graph_.follow(tables_, tables_.exact, at, cause.terminal, [&](u32 empty) {
      const Origin origin{goal.end, none};
      children_.push({none, reduce_children(empty, origin, goal.end), origin});
    });
    const u32 after = children_.size();
    for (u32 node = at.node, left = step.before; left > 0; --left) {
      const Link& link = graph_.nodes[node].link;
      children_.push({link.cause, no_node, origin_of(link.below)});
      node = link.below;
    }
    std::reverse(children_.begin(), children_.begin() + after);
    std::reverse(children_.begin(), children_.end());
    inner = reduce_children(step.production, origin_of(step.result.node), goal.end);
    at = step.result;
  }
}

void TraceReader::open(u32 root, StoredForest& forest, Meter& meter) {
  forest_ = &forest;
  meter_ = &meter;
  forest.nodes.clear();
  ids_.clear();
  wanted_.clear();
  marked_.clear();
  steps_.clear();
  children_.clear();
  edges_.clear();
  words_.clear();
  lists_.clear();
  links_.clear();
  linked_edges_ = 0;
  forest.root = want(root);
}

void TraceReader::read_constituent(u32 id) {
  const u32 before = edges_.size();
  for (u32 at = trace_.vertices[id].first_cause; at != none; at = trace_.causes[at].next) {
    const Trace::Cause& cause = trace_.causes[at];
    cause.reduction == none ? read_chain(cause, id)
                            : read_reduction(cause.reduction, trace_.vertices[id].mark);
  }
  meter_->tick(edges_.size() - before);
  meter_->hold(2 * edges_.bytes() + marked_.bytes() + ids_.bytes() + bytes_of(forest_->nodes) +
               lists_.bytes());
}

void TraceReader::read(u32 root, StoredForest& forest, Meter& meter) {
  open(root, forest, meter);
  while (!wanted_.empty()) read_constituent(wanted_.pop());
}

/// Puts each constituent that is wanted, and each new edge, on a list of its node.
void TraceReader::link_news() {
  while (lists_.size() < forest_->nodes.size()) lists_.push({});
  while (!wanted_.empty()) {
    const u32 id = wanted_.pop();
    u32& first = lists_[trace_.vertices[id].mark].unread;
    first = links_.push({id, first});
  }
  for (; linked_edges_ < edges_.size(); ++linked_edges_) {
    u32& first = lists_[edges_[linked_edges_].head].edges;
    first = links_.push({linked_edges_, first});
  }
}

void TraceReader::add_edges(NodeId node, std::vector<Edge>& edges) {
  for (link_news(); lists_[node].unread != none; link_news()) {
    const ListLink unread = links_[lists_[node].unread];
    lists_[node].unread = unread.next;
    read_constituent(unread.item);
  }
  const std::size_t before = edges.size();
  const Edge* leaf = nullptr;
  for (u32 at = lists_[node].edges; at != none; at = links_[at].next) {
    const Edge& edge = edges_[links_[at].item].edge;
    if (edge.kind == Edge::Kind::finished) {
      leaf = &edge;
    } else if (edges.size() == before || edge != edges.back()) {
      edges.push_back(edge);
    }
  }
  // If an empty symbol was found again after it was finished, an order needs its edges, to rank it.
  if (leaf != nullptr && edges.size() == before) edges.push_back(*leaf);
}

/// An empty symbol may stand both over a floor and under it, and so in a later island.
void TraceReader::close() {
  for (const u32 vertex : marked_) trace_.vertices[vertex].mark = none;
}

/// Groups the edges by their head. Productions that share a beginning have found its edges more than once.
void TraceReader::file_edges() {
  std::vector<u32>& bounds = forest_->bounds;
  std::vector<Edge>& edges = forest_->edges;
  bounds.assign(forest_->nodes.size() + 2, 0);
  for (const HeadedEdge& found : edges_) ++bounds[found.head + 2];
  std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
  edges.resize(edges_.size());
  for (const HeadedEdge& found : edges_) edges[bounds[found.head + 1]++] = found.edge;
  bounds.pop_back();
  auto first = edges.begin();
  auto kept = first;
  for (std::size_t node = 1; node < bounds.size(); ++node) {
    const auto end = edges.begin() + bounds[node];
    const auto last = tables_.dprecs.empty() ? end : drop_outranked(first, end, tables_.dprecs);
    if (last - first > 1) std::sort(first, last);
    // An empty symbol may be found again after it was finished, which shows that it has one derivation.
    if (last[-1].kind == Edge::Kind::finished) first = last - 1;
    *kept++ = *first;
    for (++first; first != last; ++first) {
      if (*first != kept[-1]) *kept++ = *first;
    }
    bounds[node] = static_cast<u32>(kept - edges.begin());
    first = end;
  }
  edges.erase(kept, edges.end());
  meter_->tick(edges.size());
}

/// Edges that take the same transition are told apart, and so put in order, by the ids of their children.
bool TraceReader::order_needs_ranks() const {
  const std::vector<u32>& bounds = forest_->bounds;
  for (std::size_t node = 1; node < bounds.size(); ++node) {
    for (u32 edge = bounds[node - 1] + 1; edge < bounds[node]; ++edge) {
      if (forest_->edges[edge].index == forest_->edges[edge - 1].index) return true;
    }
  }
  return false;
}

/// The order of edges depends only on where their children end, so an island's nodes go by that alone.
void TraceReader::rank_nodes(bool by_end_alone) {
  const std::vector<detail::Node> nodes = forest_->nodes;
  std::vector<u64> order;  // the end, and then the id
  order.reserve(nodes.size());
  for (NodeId id = 0; id < nodes.size(); ++id) order.push_back(u64{nodes[id].to} << 32U | id);
  std::sort(order.begin(), order.end(), [&](u64 a, u64 b) {
    if (by_end_alone) return a < b;
    meter_->tick();
    return std::tie(nodes[static_cast<NodeId>(a)], a) < std::tie(nodes[static_cast<NodeId>(b)], b);
  });
  ranks_.resize(nodes.size());
  for (NodeId rank = 0; rank < nodes.size(); ++rank) {
    forest_->nodes[rank] = nodes[static_cast<NodeId>(order[rank])];
    ranks_[static_cast<NodeId>(order[rank])] = rank;
  }
  for (HeadedEdge& found : edges_) {
    for (NodeId* id : {&found.head, &found.edge.left, &found.edge.right}) {
      if (*id != no_node) *id = ranks_[*id];
    }
  }
  forest_->root = ranks_[forest_->root];
}

void TraceReader::read_island(u32 constituent, StoredForest& forest, Meter& meter) {
  read(constituent, forest, meter);
  close();
  file_edges();
  if (!order_needs_ranks()) return;
  rank_nodes(true);
  file_edges();
}

void TraceReader::read_whole(u32 root, const Input& input, StoredForest& forest, Meter& meter) {
  read(root, forest, meter);
  for (HeadedEdge& found : edges_) {
    if (found.edge.kind != Edge::Kind::word) continue;
    const InputEdge& word = words_[found.edge.token];
    auto edge = std::partition_point(input.edges.begin(), input.edges.end(),
                                     [&](const InputEdge& other) { return other.from < word.from; });
    while (edge->terminal != word.terminal || edge->to != word.to) ++edge;
    found.edge.token = static_cast<u32>(edge - input.edges.begin());
  }
  rank_nodes(false);
  file_edges();
}

}  // namespace adjoin::detail::lr
