// What a value kernel works on, and the tables of its plan. compiler/kernel/lower_values.cpp describes the
// first three records to the compiler; a change here changes the ABI.
//
// The words of this file
// ----------------------
// An item covers one span, or two with a gap between them. Its *level* is how much of the input it covers,
// and its *shape* is its positions less the first. A *name* is an item without its positions, such as
// `node[NP]`, and a *way* is a step of the schema with all but its positions filled in. Names that must have
// equal values share a *slot*. A *row* holds the values of one slot and shape, for every start:
//
//     NP, 3 wide:   [0..3] [1..4] [2..5] [3..6] ...
//
// A step does the same at every start, so it works on `value_lanes` values of a row at once.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include <adjoin/detail/record.hpp>

namespace adjoin::detail {

inline constexpr u32 value_lanes = 8;
inline constexpr u32 no_value = ~u32{0};

struct ValueSlot {
  u32 rows;  // where its part of `ValueChart::rows` starts
  /// The lengths that the first and the second span have in the rows so far.
  u32 least0;
  u32 most0;
  u32 least1;
  u32 most1;
};

/// `head` gains the product of three values; the first three fields are slots.
struct ValueStep {
  u32 head;
  u32 left;
  u32 right;
  u32 weight;
};

struct ValueChart {
  u64 length;
  u64 level;
  u64 cursor;  // where the next new row goes
  /// Rows are places in these two. At place 0 stands the row of zeros.
  double* inside;
  double* outside;
  u32* rows;  // by slot, then by shape
  /// The number of the shape with two spans and no gap, by `first * (length + 1) + second`.
  const u32* shapes;
  ValueSlot* slots;
  const ValueStep* steps;
  const double* weights;
  double* counts;       // `value_lanes` for each weight
  const double* masks;  // `value_lanes` ones of the semiring, then as many zeros
  u32* pairs;           // room for the places of two rows, for each way to split a shape
};

/// How a step's positions lie. They are numbered from left to right, and the head has the first and the last.
struct ValueForm {
  /// Two or four numbers of positions, or none; the rest are `no_value`.
  using Atom = std::array<u32, 4>;

  u32 positions = 0;
  Atom head{no_value, no_value, no_value, no_value};
  Atom left{no_value, no_value, no_value, no_value};
  Atom right{no_value, no_value, no_value, no_value};
  /// Bit k tells that position k + 1 lies after position k, or directly after it.
  u32 apart = 0;
  u32 adjacent = 0;
  u32 anchored = 0;  // the first position is the input's

  static u32 spans(const Atom& atom) { return atom[0] == no_value ? 0 : atom[2] == no_value ? 1 : 2; }
  /// A bit for each stretch between neighbouring positions that the atom covers.
  static u32 covered(const Atom& atom) {
    const auto bits = [&](std::size_t from) {
      return atom[from] == no_value ? 0 : (1U << atom[from + 1]) - (1U << atom[from]);
    };
    return bits(0) | bits(2);
  }
  friend bool operator==(const ValueForm&, const ValueForm&) = default;
};

struct ValueTables {
  struct Slot {
    u32 gapped;
    u32 longest;    // the most tokens that it covers, or `no_value`
    u32 transient;  // no later level reads it
    u32 anchored;   // its items start at the first position
    u32 fused;      // it has no rows: those that copy it do its steps themselves
  };
  /// Steps of one form, none of which needs another's result.
  struct Run {
    u32 form;
    u32 end;  // of its steps
    u32 longest;
    u32 transient;
  };
  /// Runs that are done together. If it has loops, they are repeated until nothing changes.
  struct Stage {
    u32 end_of_runs;
    u32 end_of_loops;
  };
  /// A slot that depends on itself within a level. Its steps write to `next`.
  struct Loop {
    u32 slot;
    u32 next;
  };
  struct Name {
    u32 relation;
    u32 slot;
    u32 end_of_ways;
    u32 end_of_symbols;
  };
  struct Way {
    u32 rule;
    u32 row;  // of the rule's first fact
    u32 form;
    u32 left;  // names
    u32 right;
    u32 weight;
    u32 loops;  // it may lie on a cycle
  };

  // For the kernel.
  ADJOIN_FIELD(Table<ValueForm>, forms);
  ADJOIN_FIELD(Table<Slot>, slots);
  ADJOIN_FIELD(Table<ValueStep>, steps);
  ADJOIN_FIELD(Table<Run>, runs);
  ADJOIN_FIELD(Table<Stage>, stages);
  ADJOIN_FIELD(Table<Loop>, loops);
  /// Weight 0 is the semiring's one; the others are the rows of the weighted facts.
  ADJOIN_FIELD(u32, weights) = 1;

  // For reading proofs off the values. A name without ways is given by the input.
  ADJOIN_FIELD(Table<Name>, names);
  ADJOIN_FIELD(Table<u32>, symbols);
  ADJOIN_FIELD(Table<Way>, ways);
  ADJOIN_FIELD(Strings, rules);
  ADJOIN_FIELD(Table<u32>, tokens);  // the name of each terminal, or `no_value`
  ADJOIN_FIELD(u32, goal) = 0;
};

/// `best` takes maxima of sums of logarithms, `sum` sums of products, and `outside` runs `sum` backwards.
enum class Pass : u8 { best, sum, outside };
inline constexpr std::size_t pass_count = 3;

struct ValueKernel {
  /// Does the steps from `first` up to `last` at the chart's level.
  using Function = void (*)(ValueChart* chart, u64 first, u64 last);

  ValueTables tables;
  std::vector<Function> functions;   // by form, then by pass
  std::shared_ptr<const void> code;  // keeps a JIT's machine code alive
};

}  // namespace adjoin::detail
