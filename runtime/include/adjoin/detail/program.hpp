// A compiled recogniser, from either back end: its code, and how its chart is laid out.
#pragma once

#include <memory>
#include <vector>

#include <adjoin/detail/chart.hpp>
#include <adjoin/detail/lexer_tables.hpp>
#include <adjoin/detail/lr_tables.hpp>
#include <adjoin/detail/parts.hpp>
#include <adjoin/detail/record.hpp>
#include <adjoin/detail/scan.hpp>

namespace adjoin::detail {

/// Where a column of an item is: at a byte offset in the entry, or one of these.
enum ColumnPlace : u32 { in_row = 0xFFFFFFF0, in_row_start, in_row_end, is_absent };

struct StoreLayout {
  ADJOIN_FIELD(u32, entry_size) = 0;
  ADJOIN_FIELD(bool, shown) = false;    // its entries go to `Program::show`
  ADJOIN_FIELD(bool, counted) = false;  // it holds items of the schema, and the next two tell which
  ADJOIN_FIELD(u32, shape) = 0;
  ADJOIN_FIELD(Table<u32>, columns);
};

struct IndexLayout {
  ADJOIN_FIELD(u64, symbol_keys) = 0;  // the product of the sizes of its symbols' sorts; 0 if that is huge
  ADJOIN_FIELD(u32, positions) = 0;    // in its key
  ADJOIN_FIELD(u32, key_words) = 0;    // of a hashed key

  [[nodiscard]] bool is_always_direct() const {
    return positions == 0 && symbol_keys > 0 && symbol_keys <= 1 << 20;
  }
};

struct ViewLayout {
  ADJOIN_FIELD(u32, key_count) = 0;
  ADJOIN_FIELD(Table<u32>, keys);  // of each row
  ADJOIN_FIELD(Ranges, rows);      // of each owner, and then those of no owner
};

struct Layout {
  /// A symbol that may be right-recursive, and the bit of `ahead` by which it alone may end.
  struct Tail {
    ADJOIN_FIELD(u32, symbol) = 0;
    ADJOIN_FIELD(u32, outlook) = 0;
  };

  ADJOIN_FIELD(u32, terminals) = 0;
  ADJOIN_FIELD(bool, counts_steps) = false;
  ADJOIN_FIELD(bool, has_feet) = false;  // whether some row holds spans
  ADJOIN_FIELD(std::vector<StoreLayout>, stores);
  ADJOIN_FIELD(std::vector<IndexLayout>, indexes);
  ADJOIN_FIELD(std::vector<ViewLayout>, views);
  /// For each terminal, the owners that it may select; then those that need no word to do so.
  ADJOIN_FIELD(Ranges, candidates);
  /// For each owner, the further terminals that the input must have.
  ADJOIN_FIELD(Ranges, required);
  /// For each terminal and then the end of the input, its row of `ahead_words` words in `ahead_bits`.
  ADJOIN_FIELD(u32, ahead_words) = 0;
  ADJOIN_FIELD(Table<u32>, ahead_rows);
  ADJOIN_FIELD(Array<u64>, ahead_bits);
  ADJOIN_FIELD(Table<Tail>, tails);
  ADJOIN_FIELD(LrTables, lr);
  /// The sets of terminals that a lexer offers together.
  ADJOIN_FIELD(Ranges, ties);
  ADJOIN_FIELD(LexerTables, lexer);
};

/// It has a chart parser, an LR parser, or both; then the LR parser has the first try.
struct EntryPoints {
  ADJOIN_FIELD(void (*)(Chart* chart), recognize) = nullptr;
  /// Runs the `show` steps for the entries from `begin` to `end` of a store. It is called once
  /// with the number of stores, for the steps that have no antecedent.
  ADJOIN_FIELD(void (*)(Chart* chart, u64 store, u8* begin, u8* end), show) = nullptr;
  ADJOIN_FIELD(void (*)(Stack* stack), run_stack) = nullptr;
  ADJOIN_FIELD(void (*)(Stack* stack), build_tree) = nullptr;
  /// The lexer, unless the input is words.
  ADJOIN_FIELD(void (*)(Scan* scan), scan) = nullptr;
};

class ValueEngine;  // value_engine.hpp

struct Program : EntryPoints {
  Layout layout;
  Parts parts;
  std::shared_ptr<const ValueEngine> values;  // if it has a value kernel
  std::shared_ptr<const void> code;           // keeps a JIT's machine code alive
};

}  // namespace adjoin::detail
