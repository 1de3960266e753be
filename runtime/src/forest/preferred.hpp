// The derivation that a backtracking parser finds first
// -----------------------------------------------------
// Such a parser takes, at each decision, the first option from which the input can be finished. A forest
// knows which those are, so the same walk needs no backtracking.
//
// A *call* derives one of several nodes that have one symbol and one start: its *goals*. Going back from
// them gives all the steps of that symbol's automaton that lead to one. Going forward again, the step of
// lowest rank is taken at each state. If that is over a nonterminal, it may end in several places; those
// children are the goals of the next call, and the one that it derives tells where to go on.
//
//     S -> A B;  A -> "x" | "x" "x";  B -> "x"*;          on  x x x
//
//     call {S 0-3}          its steps over A lead to a goal from 1 and from 2
//       call {A 0-1, A 0-2}     the first alternative leads to A 0-1
//       call {B 1-3}
//
// Left recursion is a loop. A step `E -> E . "+" E` is tried when an `E` has been derived, as one more
// *turn*, and not at the entry. So the left children belong to the same call as their parent.
//
// Children that lose are never looked into. The walk meets edges in postorder.
#pragma once

#include <functional>
#include <vector>

#include <adjoin/detail/forest.hpp>

#include "../support/pile.hpp"

namespace adjoin::detail {

/// It reuses its memory from one forest to the next.
class Preferred {
 public:
  /// As `Forest::add_edges`. The forest must have no cycle.
  using AddEdges = std::function<void(NodeId, std::vector<Edge>&)>;

  /// Of an ordered grammar. It must outlive this object.
  explicit Preferred(const Description& description) : description_(description) {}

  /// The edges in preorder, which last until the next call.
  const std::vector<Edge>& derivation_of(NodeId root, const AddEdges& add_edges, Budget& budget);

 private:
  struct Step {
    NodeId from = no_node;  // none at the entry
    u32 rank = 0;
    NodeId to = no_node;
    Edge edge;  // of `to`; a turn has its child as `from`
  };

  /// Its goals and its steps are the last ones, when it is the last call.
  struct Call {
    u32 first_goal = 0;
    u32 first_step = 0;
    NodeId at = no_node;
    u32 waiting = 0;  // the first of the steps that the next call chooses among
  };

  [[nodiscard]] Description::Preference preference(const Edge& edge) const;
  bool find_steps(u32 first_goal, u32 bound);
  void enter(u32 first_goal, u32 bound);
  [[nodiscard]] bool is_at_goal(const Call& call) const;
  void take(Call& call, const Step& step);
  void go_on();
  void leave();
  void put_in_preorder();

  const Description& description_;
  const AddEdges* add_edges_ = nullptr;
  Meter* meter_ = nullptr;
  Pile<Call> calls_;
  Pile<NodeId> goals_;
  Pile<Step> steps_;
  std::vector<u32> visits_;  // by node: the stamp of the last search that reached it
  u32 stamp_ = 0;
  Pile<u32> pending_;
  std::vector<Edge> edges_;
  Pile<Edge> postorder_;
  Pile<u32> sizes_;
  std::vector<Edge> derivation_;
};

/// Leaves the forest of an ordered grammar with its one derivation.
void keep_preferred(Forest& forest, const Description& description);

}  // namespace adjoin::detail
