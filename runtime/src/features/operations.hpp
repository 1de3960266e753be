// What the edges of a forest do to feature structures, memoised.
//
// The roots of a graph, by what it belongs to:
//
// | of                       | 0                   | 1        | 2      | 3 and on                 |
// | ------------------------ | ------------------- | -------- | ------ | ------------------------ |
// | a rule under way         | left side           | its name | values | the children to come     |
// | a piece under way        | what others see     | top      | bottom | the children to come     |
// | a node and its stack     | what others see     | top      | bottom | the top of right trees   |
// | an auxiliary tree        | bottom of the foot  | top      | bottom |                          |
// | a child                  | what others see     |          |        |                          |
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "term_values.hpp"
#include "workspace.hpp"

namespace adjoin::detail::features {

/// A set of graphs. Equal sets have equal ids, but the order of ids depends on earlier inputs.
using Set = std::uint32_t;
inline constexpr Set no_graphs = 0;

enum class Operation : std::uint8_t {
  step,         // a rule or piece takes its next child
  skip,         // a rule passes a terminal
  stack,        // a node takes an auxiliary tree
  stack_right,  // the same for a right tree of a `tig`, around which left trees may come
  close,        // a node takes no more trees, and becomes a child
  finish,       // a rule becomes a child
  start,        // a child meets the start features
  first,        // these two give an operand as it is
  second,
};

class Operations {
 public:
  explicit Operations(const Description& description) : workspace_(description), terms_(description) {}

  /// The results for all pairs that unify. An operation with one operand takes `no_graphs` as its second.
  Set apply(Operation operation, Set first, Set second, Meter& meter) {
    if (operation >= Operation::first) return operation == Operation::first ? first : second;
    return results_[static_cast<std::size_t>(operation)].memo(
        first, second, [&] { return compute(operation, first, second, meter); });
  }
  /// For two single graphs: all that keeps them from unifying.
  Conflicts conflicts(Operation operation, Set first, Set second);

  Set single(Words graph) { return 2 * graphs_.intern(graph) + 1; }
  /// `members` are single graphs or `no_graphs`, in any order; they are changed.
  Set gather(std::vector<Set>& members);
  /// Single graphs, and for `no_graphs` itself.
  [[nodiscard]] std::vector<Set> members(Set set) const;
  [[nodiscard]] Words graph(Set single) const { return graphs_[single / 2]; }

  Workspace& workspace() { return workspace_; }
  TermValues& terms() { return terms_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  Set compute(Operation operation, Set first, Set second, Meter& meter);
  [[nodiscard]] bool may_unify(Operation operation, Set first, Set second) const;
  bool unify(Operation operation, Set first, Set second, Conflicts* conflicts);
  Set unify_singles(Operation operation, Set first, Set second, Meter& meter);

  Workspace workspace_;
  TermValues terms_;
  Interner graphs_;
  Interner sets_;  // of two graphs or more
  std::array<PairMap, static_cast<std::size_t>(Operation::first)> results_;
  std::vector<Ref> first_roots_;
  std::vector<Ref> second_roots_;
  std::vector<Ref> kept_;
};

}  // namespace adjoin::detail::features
