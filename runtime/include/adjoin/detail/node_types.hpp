// The rules of a `cfg` as written, from which a finished tree learns its fields and its rules.
#pragma once

#include <adjoin/detail/record.hpp>

namespace adjoin::detail {

/// A type is a symbol with one label, or with none. Its alternatives are an automaton over the symbols of a
/// node's children, in which a state is a run of moves that are tried in order.
struct NodeTypes {
  static constexpr u32 none = ~u32{0};

  struct Type {
    ADJOIN_FIELD(u32, symbol) = 0;
    ADJOIN_FIELD(u32, first_move) = none;  // none if it has one rule and no fields
    ADJOIN_FIELD(u32, first_rule) = 0;
  };

  struct Move {
    /// `end` reads the end of the children, and has the rule in `next`.
    enum Reads : u32 { end, nothing, first_symbol };
    enum Mark : u32 { last_of_state = 1, in_list = 2, one_field = 4 };

    ADJOIN_FIELD(u32, reads) = nothing;
    ADJOIN_FIELD(u32, mark) = 0;  // the sum of its Marks
    ADJOIN_FIELD(u32, next) = 0;

    static constexpr u32 reading(bool terminal, u32 id) { return first_symbol + 2 * id + (terminal ? 1 : 0); }
    [[nodiscard]] bool reads_terminal() const { return reads % 2 == 1; }
    [[nodiscard]] u32 symbol() const { return (reads - first_symbol) / 2; }
    /// Counts from 1; 0 is none.
    [[nodiscard]] u32 field() const { return mark / one_field; }
    [[nodiscard]] bool is_last() const { return (mark & last_of_state) != 0; }
  };

  /// A node with at most this many children may need no matching, if their number alone tells their fields.
  static constexpr u32 most_counted = 4;
  /// For a type and a number of children: 0, or else the rule plus 1. Then the field of each child.
  static constexpr u32 counted_size = 1 + most_counted;

  ADJOIN_FIELD(Table<Type>, types);      // sorted by symbol
  ADJOIN_FIELD(Strings, labels);         // of each type
  ADJOIN_FIELD(Array<u32>, kind_types);  // by TreeNode::kind
  ADJOIN_FIELD(Table<Move>, moves);
  ADJOIN_FIELD(Array<u16>, counted);  // by type, then by number of children from 1; empty without fields
  ADJOIN_FIELD(Strings, field_names);
  /// Rules are numbered symbol by symbol, each symbol's in the order in which they are written.
  ADJOIN_FIELD(Table<u32>, rule_types);
  ADJOIN_FIELD(Table<u32>, rule_starts);  // by symbol
};

}  // namespace adjoin::detail
