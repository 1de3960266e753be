// Unification on the packed forest
// --------------------------------
// A call is a node of the skeleton in a context. Its items are the distinct sets of graphs that its
// derivations give. A derivation gives one set, with a graph for each choice of readings that unifies so
// far, so it belongs to one item and counts once, as in a subset construction. In a `cfg` the set holds
// the rules that still match, and an exit makes an item of each of those that are different derivations.
//
// Calls are made from the root down, and items flow up. A join is an edge of the skeleton under one call.
// It pairs each item of its left child with each of its right child when the later of the two arrives, so
// cycles need no care, and it calls its right child only once the left one has an item.
//
// Edges are taken in sorted order and sets are only ever compared for equality. So items are numbered
// alike under every strategy, whatever earlier inputs have left in the tables.
#include "unify_forest.hpp"

#include <string>
#include <utility>

#include "anchors.hpp"
#include "item_edges.hpp"
#include "rules.hpp"

namespace adjoin::detail::features {
namespace {

class Unification {
 public:
  using Trace = std::function<void(const Attempt&)>;

  Unification(Forest& skeleton, const Description& description, Contexts& contexts)
      : skeleton_(skeleton),
        description_(description),
        contexts_(contexts),
        operations_(contexts.operations()),
        anchors_(skeleton, description, contexts),
        meter_(skeleton.budget()),
        cache_meter_(skeleton.budget()) {
    meter_.hold(skeleton.size() * sizeof(edges_of_[0]));
    edges_of_.resize(skeleton.size());
  }

  /// Returns the root's item, or `none`. Without `edges`, it stops as soon as there is one.
  std::uint32_t run(ItemEdges* edges, const Trace* trace = nullptr) {
    found_ = edges;
    trace_ = trace;
    const std::uint32_t root = call(skeleton_.root(), contexts_.root());
    while (!agenda_.empty() && (edges != nullptr || calls_[root].last_item == none)) {
      const Task task = agenda_.back();
      agenda_.pop_back();
      task.is_item ? publish(task.id) : expand(task.id);
      account();
    }
    return calls_[root].last_item;
  }

 private:
  struct Call {
    NodeId node = 0;
    ContextId context = 0;
    std::uint32_t last_item = none;  // of those that are published
    std::uint32_t last_as_left = none;
    std::uint32_t last_as_right = none;
    std::uint32_t items = 0;
  };

  struct Item {
    Set graphs = no_graphs;
    std::uint32_t call = 0;
    std::uint32_t before = none;
    std::uint32_t rounds = 0;  // how many steps of its first derivation, from the top, add no word
  };

  struct Join {
    std::uint32_t call = 0;
    std::uint32_t edge = none;  // none if the child is the same node in another context
    Operation operation = Operation::first;
    bool swapped = false;
    ContextId right_context = none;
    Set given = no_graphs;  // the operand that no child supplies
    std::uint32_t left = none;
    std::uint32_t right = none;
    std::uint32_t before_as_left = none;
    std::uint32_t before_as_right = none;
  };

  struct Task {
    std::uint32_t id = 0;
    bool is_item = false;
  };

  void account() {
    meter_.tick();
    if (++unaccounted_ < 32 && !agenda_.empty()) return;
    unaccounted_ = 0;
    cache_meter_.hold(contexts_.bytes());
    meter_.hold(bytes_of(edges_of_, edges_, calls_, items_, joins_, agenda_) + call_ids_.bytes() +
                item_ids_.bytes() + (found_ != nullptr ? found_->bytes() : 0));
    if (std::max({edges_.size(), calls_.size(), items_.size(), joins_.size()}) > none / 2)
      throw LimitError(Limit::size, "with features, the forest has more than 2^31 nodes or edges");
  }

  std::uint32_t call(NodeId node, ContextId context) {
    const std::uint32_t id = call_ids_.insert(node, context, size_of(calls_));
    if (id < calls_.size()) return id;
    calls_.push_back({node, context});
    agenda_.push_back({id, false});
    return id;
  }

  void expand(std::uint32_t id) {
    const NodeId node = calls_[id].node;
    const Context context = contexts_[calls_[id].context];
    if (context.operation == Operation::close || context.operation == Operation::start) {
      const Set given = context.operation == Operation::start ? contexts_.start_features() : no_graphs;
      await_left({.call = id, .operation = context.operation, .given = given}, call(node, context.before));
      return;
    }
    if (edges_of_[node].second == 0) {
      edges_of_[node].first = size_of(edges_);
      skeleton_.add_edges(node, edges_);
      std::sort(edges_.begin() + edges_of_[node].first, edges_.end());
      edges_of_[node].second = size_of(edges_);
    }
    for (std::uint32_t edge = edges_of_[node].first; edge < edges_of_[node].second; ++edge)
      expand_edge({id, edge}, calls_[id].context, context);
  }

  void expand_edge(Join join, ContextId id, const Context& context) {
    const Edge& edge = edges_[join.edge];
    switch (edge.kind) {
      case Edge::Kind::exit: expand_exit(join, id); break;
      case Edge::Kind::wrap:
        add_join({join.call, join.edge, Operation::stack, true, id}, Contexts::anywhere);
        break;
      case Edge::Kind::word:
        if (description_.kind == Description::cfg) join.operation = Operation::skip;
        if (anchors_.allows(edge, context.word)) add_join(join, id);
        break;
      case Edge::Kind::foot: add_join(join, id); break;
      case Edge::Kind::finished: break;  // a grammar with features has no islands
      case Edge::Kind::child:
        add_join({join.call, join.edge, context.operation, context.swapped, context.child}, context.before);
        break;
    }
  }

  void expand_exit(Join join, ContextId site) {
    const std::uint32_t exit = edges_[join.edge].index;
    const auto& action = skeleton_.network().actions[skeleton_.network().exits[exit].action];
    if (description_.kind == Description::cfg) {
      join.operation = Operation::finish;
      add_join(join, contexts_.of_rules(exit));
    } else if (action.kind == Description::pass) {
      add_join(join, site + Contexts::passed);
    } else if (action.kind != Description::piece) {
      add_join(join,
               site + (action.kind == Description::left ? Contexts::under_left : Contexts::under_right));
    } else if (action.shape == none) {
      add_join(join, contexts_[site].before);
    } else {
      const NodeId node = calls_[join.call].node;
      for (const ContextId tree : anchors_.trees_within(action.shape, skeleton_.node(node))) {
        if (contexts_[tree].graphs != no_graphs) {
          add_join(join, tree);
        } else if (trace_ != nullptr) {
          (*trace_)({.node = node, .word = contexts_[tree].word, .shape = action.shape});
        }
      }
    }
  }

  void add_join(Join join, ContextId left_context) {
    const Edge& edge = edges_[join.edge];
    if (edge.left != no_node) return await_left(join, call(edge.left, left_context));
    if (left_context != none) join.given = contexts_[left_context].graphs;
    if (edge.right == no_node) return combine(join, none, none);
    joins_.push_back(join);
    meet_left(size_of(joins_) - 1, none);
  }

  void await_left(Join join, std::uint32_t left) {
    const std::uint32_t id = size_of(joins_);
    join.left = left;
    join.before_as_left = std::exchange(calls_[left].last_as_left, id);
    joins_.push_back(join);
    for (std::uint32_t item = calls_[left].last_item; item != none; item = items_[item].before)
      meet_left(id, item);
  }

  void meet_left(std::uint32_t id, std::uint32_t left) {
    Join& join = joins_[id];
    if (join.right_context == none) return combine(join, left, none);
    if (join.right == none) {
      join.right = call(edges_[join.edge].right, join.right_context);
      join.before_as_right = std::exchange(calls_[join.right].last_as_right, id);
    }
    for (std::uint32_t item = calls_[join.right].last_item; item != none; item = items_[item].before)
      combine(join, left, item);
  }

  void publish(std::uint32_t item) {
    const std::uint32_t owner = items_[item].call;
    items_[item].before = std::exchange(calls_[owner].last_item, item);
    for (std::uint32_t id = calls_[owner].last_as_right; id != none; id = joins_[id].before_as_right) {
      const Join& join = joins_[id];
      if (join.left == none) {
        combine(join, none, item);
        continue;
      }
      for (std::uint32_t left = calls_[join.left].last_item; left != none; left = items_[left].before)
        combine(join, left, item);
    }
    for (std::uint32_t id = calls_[owner].last_as_left; id != none; id = joins_[id].before_as_left)
      meet_left(id, item);
  }

  void combine(const Join& join, std::uint32_t left, std::uint32_t right) {
    Set first = left == none ? join.given : items_[left].graphs;
    Set second = right != none ? items_[right].graphs : left != none ? join.given : no_graphs;
    if (join.operation == Operation::finish) return finish_rules(join, left, first);
    if (join.swapped) std::swap(first, second);
    const Set result = operations_.apply(join.operation, first, second, cache_meter_);
    if (trace_ != nullptr) report(join, {.first = first, .second = second, .failed = result == no_graphs});
    if (result != no_graphs)
      derive(join, result, left, right, join.edge == none ? 0 : edges_[join.edge].token);
    account();
  }

  void finish_rules(const Join& join, std::uint32_t left, Set rules) {
    for (const Set rule : contexts_.finished_rules(rules)) {
      derive(join, operations_.apply(Operation::finish, rule, no_graphs, cache_meter_), left, none,
             name_of_rule(operations_, rule));
    }
  }

  void derive(const Join& join, Set graphs, std::uint32_t left, std::uint32_t right, std::uint32_t token) {
    const std::uint32_t item = item_ids_.insert(join.call, graphs, size_of(items_));
    if (item == items_.size()) {
      items_.push_back({graphs, join.call});
      agenda_.push_back({item, true});
      if (found_ != nullptr) found_->add_item(calls_[join.call].node);
      if (description_.cyclic != 0) check_growth(items_.back(), left, right);
    }
    if (found_ == nullptr) return;
    if (join.edge == none) return found_->add_alias(item, left);
    found_->add_edge(item, {edges_[join.edge].kind, edges_[join.edge].index, left, right, token});
  }

  void check_growth(Item& item, std::uint32_t left, std::uint32_t right) {
    const auto yield = [&](const Item& of) { return skeleton_.node(calls_[of.call].node).yield(); };
    for (const std::uint32_t child : {left, right}) {
      if (child != none && yield(items_[child]) == yield(item))
        item.rounds = std::max(item.rounds, items_[child].rounds + 1);
    }
    if (++calls_[item.call].items <= growth_limit || item.rounds <= growth_limit) return;
    throw LimitError(Limit::size,
                     "a feature structure keeps growing in a cycle of the grammar: the limit is " +
                         std::to_string(growth_limit) + " structures for one constituent");
  }

  void report(const Join& join, Attempt attempt) {
    attempt.operation = join.operation;
    attempt.node = calls_[join.call].node;
    attempt.word = contexts_[calls_[join.call].context].word;
    attempt.first_node = join.edge == none ? attempt.node : edges_[join.edge].left;
    attempt.second_node = join.edge == none ? no_node : edges_[join.edge].right;
    if (join.swapped) std::swap(attempt.first_node, attempt.second_node);
    (*trace_)(attempt);
  }

  Forest& skeleton_;
  const Description& description_;
  Contexts& contexts_;
  Operations& operations_;
  Anchors anchors_;
  Meter meter_;
  Meter cache_meter_;
  std::uint32_t unaccounted_ = 0;
  ItemEdges* found_ = nullptr;
  const Trace* trace_ = nullptr;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges_of_;  // by node: a range of `edges_`
  std::vector<Edge> edges_;
  std::vector<Call> calls_;
  std::vector<Item> items_;
  std::vector<Join> joins_;
  std::vector<Task> agenda_;
  PairMap call_ids_;
  PairMap item_ids_;
};

}  // namespace

bool unifies(Forest& skeleton, const Description& description, Contexts& contexts) {
  return Unification(skeleton, description, contexts).run(nullptr) != none;
}

std::optional<StoredForest> unify_forest(Forest& skeleton, const Description& description,
                                         Contexts& contexts) {
  ItemEdges edges;
  const std::uint32_t root = Unification(skeleton, description, contexts).run(&edges);
  if (root == none) return std::nullopt;
  return edges.forest_below(root, skeleton);
}

void trace_attempts(Forest& skeleton, const Description& description, Contexts& contexts,
                    const std::function<void(const Attempt&)>& visit) {
  Unification(skeleton, description, contexts).run(nullptr, &visit);
}

}  // namespace adjoin::detail::features
