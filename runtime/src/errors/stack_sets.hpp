// An LR parser that can go on from any point that it has passed, so that repairs can be tried side by side.
#pragma once

#include <vector>

#include "../input/token_source.hpp"
#include "../lr/tabulation.hpp"

namespace adjoin::detail {

/// All the stacks that some tokens lead to. They lie in one graph, which only grows, so a set is a value.
struct StackSet {
  u32 first = 0;  // its items
  u32 size = 0;

  [[nodiscard]] bool is_alive() const { return size > 0; }
};

class StackSets {
 public:
  /// Two sets with the same hash have the same states, and so take the same tokens from here on.
  struct Shape {
    u64 hash = 0;
    u32 depth = 0;
  };
  struct Checkpoint {
    lr::Checkpoint table;
    u32 items = 0;
  };

  StackSets(const Layout& layout, Budget& budget)
      : layout_(layout), table_(layout.lr, layout.lr.exact), meter_(budget) {}

  /// Forgets all sets, and makes one of a plain stack.
  StackSet start(const PlainPrefix& prefix);
  /// After a terminal, a tie or an unknown token, which stands at `position`.
  StackSet after(StackSet set, u32 token, u32 position);
  bool accepts(StackSet set);

  Shape shape_of(StackSet set);
  /// One of its stacks, from the initial state up to the top. The top has the position `none`.
  [[nodiscard]] std::vector<lr::Node> one_stack(StackSet set) const;

  [[nodiscard]] Checkpoint checkpoint() const { return {table_.checkpoint(), items_.size()}; }
  /// Forgets the sets that were made since.
  void truncate(const Checkpoint& to);

  /// The same on every machine.
  [[nodiscard]] u64 steps() const { return table_.steps; }
  [[nodiscard]] u32 end_of_input() const { return layout_.terminals; }

 private:
  void close(StackSet set, u32 position);
  [[nodiscard]] Shape shape_of_node(u32 node) const;

  const Layout& layout_;
  lr::Tabulation<false> table_;
  Meter meter_;
  Pile<lr::Item> items_;
  Pile<Shape> shapes_;  // of the first nodes of the graph
  std::vector<lr::Lookahead> ahead_;
};

/// Lets a lexer ask what any of some sets can take.
class AnyStackSet final : public ParseContext {
 public:
  explicit AnyStackSet(StackSets& stacks) : stacks_(stacks) {}

  bool can_take(TokenId terminal) override {
    return std::any_of(sets.begin(), sets.end(), [&](StackSet set) {
      return terminal == stacks_.end_of_input() ? stacks_.accepts(set)
                                                : stacks_.after(set, terminal, 0).is_alive();
    });
  }

  std::vector<StackSet> sets;

 private:
  StackSets& stacks_;
};

}  // namespace adjoin::detail
