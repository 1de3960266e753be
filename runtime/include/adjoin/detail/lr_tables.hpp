// What an LR parser's kernel and its tabulation share.
#pragma once

#include <algorithm>
#include <cstdint>

#include <adjoin/detail/recognizer.hpp>
#include <adjoin/detail/record.hpp>
#include <adjoin/detail/tree_layout.hpp>

namespace adjoin::detail {

struct LrAction {
  enum Kind : u32 { error, accept, several, shift, reduce };
  Kind kind = error;
  u32 target = 0;  // the next row, or the production
  /// What a shift or an empty reduction pushes.
  u32 state = 0;
};

/// The actions and gotos of an LR parser, which its kernels read in place.
///
/// A row stands for the symbol on top of the stack, whose state is settled only by the action that is taken.
/// The first rows are the states' own. The columns are the terminals, the end of the input, an unknown
/// word, and `error`. A cell holds its whole action:
///
///     | extra | target: `target_bits` | code: 2 bits |
///
/// `extra` is the length of a reduction. For a shift or an empty reduction it is the state to push, unless
/// each row is a state. With the code `other`, the rest is 0 for an error, 1 to accept, or else where
/// `lists` has the cell's several actions.
///
/// A small table has all its cells. In a large one, a row is a chain of layers, and a cell comes from the
/// first layer whose set has the column. Rows share sets, the ends of chains, and runs of cells:
///
///     s7    {"," ")"}: reduce by p12  ->  {"+" "*"}: cells[40 + column]  ->  keywords: cells[0 + column]
///     s9    {";"}: reduce by p3  -------------------------------------------^
struct LrTable {
  enum Code : u32 { other, shift, reduce, empty };
  static constexpr u32 code_bits = 2;
  static constexpr u32 code_mask = (1U << code_bits) - 1;
  static constexpr u32 accepting_cell = 1U << code_bits;
  static constexpr u32 first_list = 2;

  struct Layer {
    u32 set = 0;   // the bit of `sets` for the first column
    u32 cell = 0;  // or where its cells start
    /// Twice the next layer, or 0 at the end; plus 1 if its cells go by column.
    u32 link = 0;
  };

  ADJOIN_FIELD(u32, rows) = 0;
  ADJOIN_FIELD(u32, target_bits) = 0;
  ADJOIN_FIELD(u32, names_states) = 0;  // 0 if each row is a state
  ADJOIN_FIELD(u32, has_lengths) = 0;   // 0 if some production is too long for `extra`
  /// Without layers, by column and then by row.
  ADJOIN_FIELD(Table<u32>, cells);
  ADJOIN_FIELD(Table<Layer>, layers);  // the first of each row, and then the others
  ADJOIN_FIELD(Array<u64>, sets);
  /// Cells of one action each, with a 0 after each list. A shift comes first, and then the productions in
  /// order.
  ADJOIN_FIELD(Table<u32>, lists);
  /// For each nonterminal, where its next rows start in `gotos`, by state. One fills the gaps of another.
  ADJOIN_FIELD(Table<u32>, goto_starts);
  ADJOIN_FIELD(Table<u32>, gotos);

  [[nodiscard, gnu::always_inline]] u32 cell(std::size_t column, std::size_t row) const {
    return layers.empty() ? cells[column * rows + row] : cell_in_layers(column, row);
  }

  [[nodiscard]] u32 cell_in_layers(std::size_t column, std::size_t row) const {
    for (Layer layer = layers[row];; layer = layers[layer.link / 2]) {
      const std::size_t bit = layer.set + column;
      if ((sets[bit / 64] >> bit % 64 & 1) != 0)
        return layer.link % 2 == 0 ? layer.cell : cells[layer.cell + column];
      if (layer.link < 2) return 0;
    }
  }

  [[nodiscard]] LrAction decode(u32 cell, u32 row) const {
    const u32 code = cell & code_mask;
    if (code == other) return {static_cast<LrAction::Kind>(std::min(cell >> code_bits, first_list))};
    return {code == shift ? LrAction::shift : LrAction::reduce, cell >> code_bits & ((1U << target_bits) - 1),
            names_states != 0 ? cell >> (code_bits + target_bits) : row};
  }

  [[nodiscard]] LrAction action(std::size_t column, u32 row) const { return decode(cell(column, row), row); }

  /// `visit` gets no `several`. It gets one `error` if the cell has no action.
  template <class Visit>
  void for_each_action(std::size_t column, u32 row, const Visit& visit) const {
    u32 next = cell(column, row);
    u32 place = 0;  // `lists` starts with zeros
    if ((next & code_mask) == other && next > accepting_cell) next = lists[place = next >> code_bits];
    do {
      visit(decode(next, row));
    } while (place != 0 && (next = lists[++place]) != 0);
  }

  /// The state must have a goto on the nonterminal.
  [[nodiscard]] u32 go(u32 nonterminal, u32 state) const { return gotos[goto_starts[nonterminal] + state]; }
};

struct LrProduction {
  u32 left = 0;
  u32 length = 0;
  u32 first_prefix = 0;  // the place of its first symbol in `prefixes` and `transitions`
};

struct LrTables {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  ADJOIN_FIELD(u32, states) = 0;  // 0 if there is no LR parser
  /// Set if a plain stack might never stop, so that the input is tabulated throughout.
  ADJOIN_FIELD(u32, cyclic) = 0;
  ADJOIN_FIELD(LrTable, exact);  // has only the states' own rows
  /// It skips unit reductions, so it gives only verdicts. It has no rows unless it is worth its size.
  ADJOIN_FIELD(LrTable, fast);
  ADJOIN_FIELD(Table<LrProduction>, productions);
  /// By production: the network's exit, or `none` if it ends in a state; and the kind of its node, if it has
  /// one.
  ADJOIN_FIELD(Table<u32>, exits);
  ADJOIN_FIELD(Table<u32>, kinds);
  /// The network's transition on each symbol of a production; `none` for a state from which it goes on.
  ADJOIN_FIELD(Table<u32>, transitions);
  /// Set if actions were taken out, so that the table allows fewer derivations than the network has.
  ADJOIN_FIELD(u32, prunes) = 0;
  /// Set if the derivation that takes the first action of each cell, as Bison does, comes before all others.
  ADJOIN_FIELD(u32, prefers_first) = 0;
  /// Set if a chart that the program has is no other way to the same result, but needs this parser's consent.
  ADJOIN_FIELD(u32, filters_chart) = 0;
  /// Set if some production has yacc's `error`, a word class without words. Only recovery reads its column.
  ADJOIN_FIELD(u32, has_error_rules) = 0;
  /// By exit, or empty. Of two derivations of a symbol that both have one above 0, only the higher stays.
  ADJOIN_FIELD(Table<u32>, dprecs);
  ADJOIN_FIELD(Table<u32>, prefixes);  // the network's state after each symbol of a production
  ADJOIN_FIELD(Table<u32>, chains);    // for each nonterminal, 1 if it may be right-recursive

  [[nodiscard]] const LrTable& for_verdicts() const { return fast.rows > 0 ? fast : exact; }
};

/// A kernel runs on this until it needs help: at a cell without exactly one shift or reduction,
/// at `stop`, when a reduction goes below `states[0]`, or when an array is full.
struct Stack {
  const std::uint32_t* tokens;
  std::uint64_t length;
  std::uint64_t position;
  std::uint64_t stop;
  std::uint64_t row;
  std::uint32_t* states;  // those under the row
  std::uint64_t height;   // the index of the last of them
  std::uint64_t capacity;

  // For building a tree. That kernel minds `fuel` in place of `capacity`: no step adds more than one entry to
  // any array, where `children` counts as holding the orphans too.
  std::uint64_t fuel;
  std::uint32_t* marks;  // at twice the height, the first orphan and position of the symbol over that state
  TreeRef* orphans;      // the tokens and nodes that have no parent yet
  std::uint64_t orphan_count;
  TreeNode* nodes;
  std::uint64_t node_count;
  TreeRef* children;
  std::uint64_t child_count;
  /// If not 0, that kernel takes the first action of a cell with several, and adds 1 here. See
  /// `prefers_first`.
  std::uint64_t choices;

  /// A reduction copies this many orphans to `children` even if it has fewer, which saves a branch.
  static constexpr std::uint64_t always_copied = 3;
};

}  // namespace adjoin::detail
