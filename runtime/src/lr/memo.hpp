// A deterministic push-down automaton over the tops of graphs of stacks, built as the input needs it.
//
// What a token does to the graph depends only on its top, and few tops occur in real input. So the graph
// is cut at waists, the nodes that all stacks pass through. The part above the last cut is the head; the
// pieces under it lie on a plain stack. A table gives, for a head and a token, the next head and the
// pieces to push, however many reductions and conflicts that takes. Where reductions go under the head,
// it gives a question instead, which the piece on top of the stack answers in the same way.
//
// On `[ [ 1 ] ]`, with h for "just after an opening bracket":
//
//     token   stack of pieces    head         the cell says
//     [                          h            go to h
//     [       [                  h            push the piece `[`, go to h
//     1       [                  h, number    go there
//     ]       [                  h, list ]    go there
//     ]                          h, list ]    a value is complete under the head: ask the piece `[`
//
// A cell is filled when it is first needed, by tabulating that one token on that one shape: a lesson.
#pragma once

#include "shapes.hpp"

namespace adjoin::detail::lr {

class Memo {
 public:
  explicit Memo(const Program& program);

  /// It learns only while `spent()` is under `effort`, and `bytes()` under `bytes`.
  struct Means {
    u64 effort = 0;
    std::size_t bytes = 0;
  };

  /// Takes over from the table's one item, and reads on from `position` as far as it can. `position` is
  /// then the first token that it has not read, and the table has the items before that; or it has none,
  /// if `may_end` and the input is accepted.
  void run(std::span<const u32> tokens, bool may_end, u32& position, Tabulation<false>& table, Means means,
           Meter& meter);

  /// In units of about the time that a plain stack takes for a token.
  [[nodiscard]] u64 spent() const { return spent_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  /// What `next` is unless it is a head, which is the place of its row in `cells_`.
  enum Code : u32 {
    unknown,
    stop,  // an error, or a graph that is too large for a shape
    accept,
    ask,      // `piece` is the question's shape
    several,  // `piece` is a place in `lists_`: the head, the pieces, and 0
    first_head
  };
  struct Cell {
    u32 next = unknown;
    u32 piece = 0;  // to push, unless it is 0
  };

  u32 enter(Tabulation<false>& table);
  void leave(u32 head, u32 base, Tabulation<false>& table);
  u32 read(const u32* tokens, u32 position, u32 end, u32& head);
  Cell resolve(u32 head, u32 token);
  Cell learn_answer(u32 question, u32 piece, u32 token);
  [[nodiscard]] bool may_learn() const { return spent_ < means_.effort && bytes() < means_.bytes; }
  Cell learn(u32 shape, u32 piece, u32 token);
  Cell cut();
  u32 head_of(u32 shape);
  /// A row ends with the columns of the end of the input and of an unknown word, which holds this.
  [[nodiscard]] u32 shape_of(u32 head) const { return cells_[head + end_ + 1].piece; }
  void make_room();

  const Layout& layout_;
  u32 end_;  // the column after those of terminals and ties
  Shapes shapes_;
  std::vector<u32> heads_;  // by shape; 0 if it has no row
  Pile<Cell> cells_;
  HashTable<2, Cell> answers_;  // by question and piece
  Pile<u32> lists_;
  std::vector<bool> recurs_;  // by state

  std::vector<u32> stack_;
  std::size_t height_ = 0;

  Tabulation<false> lesson_;
  Pile<Item> items_;
  std::vector<Lookahead> ahead_;
  Means means_;
  u64 spent_ = 0;
};

}  // namespace adjoin::detail::lr
