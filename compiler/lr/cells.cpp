#include "compiler/lr/cells.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {

using detail::LrTable;

CellWriter::CellWriter(const LalrTable& lalr, LrTable& table) : lalr_(lalr), table_(table) {
  std::size_t longest = 0;
  for (const Production& rule : lalr.productions.all) longest = std::max(longest, rule.right.size());
  table.target_bits = std::bit_width(std::max<std::size_t>(table.rows, lalr.productions.all.size()));
  table.has_lengths = LrTable::code_bits + table.target_bits + std::bit_width(longest) < 32 ? 1 : 0;
  table.lists = std::vector<std::uint32_t>(LrTable::first_list);
}

bool CellWriter::has_room_for_states() const {
  return LrTable::code_bits + table_.target_bits + std::bit_width(lalr_.size()) < 32;
}

std::uint32_t CellWriter::cell_of(LalrTable::Action action, std::uint32_t state) const {
  if (action.kind == LalrTable::Action::Kind::accept) return LrTable::accepting_cell;
  std::uint32_t code = LrTable::shift;
  std::uint32_t extra = state;
  if (action.kind == LalrTable::Action::Kind::reduce) {
    const std::size_t length = lalr_.productions.all[action.target].right.size();
    code = length == 0 ? LrTable::empty : LrTable::reduce;
    if (length > 0) extra = table_.has_lengths != 0 ? length : 0;
  }
  return code | (action.target | extra << table_.target_bits) << LrTable::code_bits;
}

std::uint32_t CellWriter::join(const std::vector<std::uint32_t>& cells) {
  if (cells.size() <= 1) return cells.empty() ? 0 : cells[0];
  const std::uint32_t list = lists_.intern(cells);
  if (list == cell_of_list_.size()) {
    cell_of_list_.push_back(table_.lists.size() << LrTable::code_bits);
    table_.lists.insert(table_.lists.end(), cells.begin(), cells.end());
    table_.lists.push_back(0);
  }
  return cell_of_list_[list];
}

// The first place that fits is sought in growing steps, so a row takes a few hundred tries at most.
std::uint32_t Comb::place(const Row& row) {
  if (row.empty()) return 0;
  support::check_limits();
  const auto start_for = [&](std::size_t place) {
    return place - std::min<std::size_t>(place, row[0].index);
  };
  const std::size_t first = start_for(first_gap_);
  std::size_t start = first;
  const auto collides = [&](const Entry& entry) {
    const std::uint32_t there = start + entry.index < values_.size() ? values_[start + entry.index] : 0;
    return there != 0 && there != entry.value;
  };
  while (std::any_of(row.begin(), row.end(), collides))
    start = std::min(start + 1 + (start - first) / 64, start_for(values_.size()));
  values_.resize(std::max(values_.size(), start + row.back().index + 1));
  for (const Entry& entry : row) values_[start + entry.index] = entry.value;
  while (first_gap_ < values_.size() && values_[first_gap_] != 0) ++first_gap_;
  return start;
}

void pack_gotos(const std::vector<Comb::Row>& columns, LrTable& table) {
  std::vector<std::uint32_t> fullest_first(columns.size());
  std::iota(fullest_first.begin(), fullest_first.end(), 0);
  std::stable_sort(fullest_first.begin(), fullest_first.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return columns[a].size() > columns[b].size(); });
  Comb comb;
  std::vector<std::uint32_t> starts(columns.size());
  for (const std::uint32_t nonterminal : fullest_first)
    starts[nonterminal] = comb.place(columns[nonterminal]);
  table.goto_starts = starts;
  table.gotos = comb.values();
}

}  // namespace adjoin::lr
