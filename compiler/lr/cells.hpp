// What all forms of an LR table share: how a cell is written, and how sparse rows are laid over each other.
#pragma once

#include <utility>
#include <vector>

#include <adjoin/detail/lr_tables.hpp>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

inline std::size_t column_count(const LalrTable& lalr) { return std::size_t{lalr.error_terminal()} + 1; }

class CellWriter {
 public:
  /// Sets the fields of `table` that say how to read a cell. Its `rows` and `names_states` must be set.
  CellWriter(const LalrTable& lalr, detail::LrTable& table);

  /// Whether a cell has room for a state besides a row.
  [[nodiscard]] bool has_room_for_states() const;
  /// The target of a shift is a row.
  [[nodiscard]] std::uint32_t cell_of(LalrTable::Action action, std::uint32_t state = 0) const;
  /// The cell that has the actions of all these.
  std::uint32_t join(const std::vector<std::uint32_t>& cells);

 private:
  const LalrTable& lalr_;
  detail::LrTable& table_;
  support::Interner<std::uint32_t> lists_;
  std::vector<std::uint32_t> cell_of_list_;
};

/// Sparse rows in one array. A reader asks only for entries that exist, so a row may fill the gaps of others,
/// and share their entries where those are equal.
class Comb {
 public:
  /// An index, and its value, which is not 0.
  struct Entry {
    std::uint32_t index = 0;
    std::uint32_t value = 0;
    friend bool operator==(const Entry&, const Entry&) = default;
  };
  using Row = std::vector<Entry>;

  /// Returns the place of index 0. The row is sorted.
  std::uint32_t place(const Row& row);
  [[nodiscard]] const std::vector<std::uint32_t>& values() const { return values_; }

 private:
  std::vector<std::uint32_t> values_;
  std::size_t first_gap_ = 0;
};

/// Sets the table's gotos. `columns` has the next rows of each nonterminal, by state.
void pack_gotos(const std::vector<Comb::Row>& columns, detail::LrTable& table);

}  // namespace adjoin::lr
