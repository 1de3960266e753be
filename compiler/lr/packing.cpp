// Rows as layers
//
// Hundreds of keywords that may also be names give thousands of rows with hundreds of cells each. But those
// cells are of few sorts, and each sort is one layer, which costs a set of columns:
//
//   a reduction, before all its terminals            one cell
//   the shift that its terminal has in most rows     the first run of cells, which all rows share
//   one action before many terminals                 one cell
//   whatever is left                                 a run of its own, in the gaps of the others
//
// Equal sets are stored once. All sets of one column are windows on a single bit.
#include "compiler/lr/packing.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "compiler/lr/cells.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using detail::LrTable;
using Action = LalrTable::Action;

/// Each layer costs a parser one more test, so it must take at least this many cells out of a run.
constexpr std::size_t least_cells_for_layer = 24;
/// Past this many columns a set is so large that a few cells are better off with a layer each.
constexpr std::size_t many_columns = 2'048;
constexpr std::size_t few_cells = 4;

/// The cells of a state that have an action, or only those with a shift or a choice.
Comb::Row cells_of(const LalrTable& lalr, std::uint32_t state, CellWriter& writer, bool with_reductions) {
  Comb::Row row;
  std::vector<std::uint32_t> parts;
  for_each_cell(lalr.actions_of(state), [&](std::span<const Action> actions) {
    if (!with_reductions && actions.size() == 1 && actions[0].kind == Action::Kind::reduce) return;
    parts.clear();
    for (const Action& action : actions) parts.push_back(writer.cell_of(action));
    row.push_back({actions[0].terminal, writer.join(parts)});
  });
  return row;
}

class Layering {
 public:
  Layering(const LalrTable& lalr, CellWriter& writer)
      : lalr_(lalr),
        writer_(writer),
        words_(lalr.no_terminals().size()),
        sets_(2 * words_),
        layers_(lalr.size()),
        chain_of_list_(lalr.shift_lists.size()) {
    support::set_bit(sets_, lone_bit());
    find_usual_shifts();
  }

  void write(LrTable& table) {
    for (std::uint32_t state = 0; state < lalr_.size(); ++state) {
      support::check_limits();
      const std::optional<Layer> first = chain_of(state);
      layers_[state] = first ? *first : Layer{set_of(lalr_.no_terminals())};
    }
    table.layers = layers_;
    table.sets = sets_;
    table.cells = runs_.values();
  }

 private:
  using Layer = LrTable::Layer;
  /// Its first layer, which is in the table only once another leads to it.
  using Chain = std::optional<Layer>;

  [[nodiscard]] std::uint32_t lone_bit() const { return 64 * words_; }

  [[nodiscard]] std::uint32_t cell_of(LalrTable::Shift shift) const {
    return writer_.cell_of({shift.terminal, Action::Kind::shift, shift.target});
  }

  /// By the vote of Boyer and Moore, which finds a majority wherever there is one.
  void find_usual_shifts() {
    usual_.resize(column_count(lalr_));
    std::vector<std::size_t> leads(usual_.size());
    for (std::uint32_t list = 0; list < lalr_.shift_lists.size(); ++list) {
      for (const LalrTable::Shift shift : lalr_.shift_lists[list]) {
        std::size_t& lead = leads[shift.terminal];
        if (lead == 0) usual_[shift.terminal] = cell_of(shift);
        lead = usual_[shift.terminal] == cell_of(shift) ? lead + 1 : lead - 1;
      }
    }
    Comb::Row row;
    for (std::uint32_t column = 0; column < usual_.size(); ++column) {
      if (usual_[column] != 0) row.push_back({column, usual_[column]});
    }
    usual_start_ = runs_.place(row);
  }

  std::uint32_t set_of(const support::Bits& columns) {
    const std::uint32_t id = known_sets_.intern(columns);
    if (id < set_places_.size()) return set_places_[id];
    std::vector<std::uint32_t> members;
    support::for_each_bit(columns, [&](std::uint32_t column) { members.push_back(column); });
    if (members.size() == 1) return set_places_.emplace_back(lone_bit() - members[0]);
    set_places_.push_back(64 * sets_.size());
    sets_.insert(sets_.end(), columns.begin(), columns.end());
    return set_places_.back();
  }

  std::uint32_t set_of(const Comb::Row& cells) {
    if (cells.size() == 1) return lone_bit() - cells[0].index;
    support::Bits columns(words_);
    for (const Comb::Entry& cell : cells) support::set_bit(columns, cell.index);
    return set_of(columns);
  }

  void prepend(Chain& chain, Layer layer) {
    if (chain) {
      const auto [entry, added] =
          later_layers_.try_emplace({chain->set, chain->cell, chain->link}, layers_.size());
      if (added) layers_.push_back(*chain);
      layer.link += 2 * entry->second;
    }
    chain = layer;
  }

  /// Takes those cells out of `row`, if there are enough of them or no others.
  template <class Fits>
  static Comb::Row take(Comb::Row& row, const Fits& fits) {
    Comb::Row taken;
    std::copy_if(row.begin(), row.end(), std::back_inserter(taken), fits);
    if (taken.size() < std::min(least_cells_for_layer, row.size())) return {};
    std::erase_if(row, fits);
    return taken;
  }

  static std::uint32_t commonest_cell(const Comb::Row& row) {
    std::map<std::uint32_t, std::size_t> counts;
    for (const Comb::Entry& cell : row) ++counts[cell.value];
    const auto rarer = [](const auto& a, const auto& b) { return a.second < b.second; };
    return std::max_element(counts.begin(), counts.end(), rarer)->first;
  }

  void prepend_run(Chain& chain, const Comb::Row& row) {
    if (row.size() <= few_cells && usual_.size() > many_columns) {
      for (const Comb::Entry& cell : row) prepend(chain, {set_of(Comb::Row{cell}), cell.value});
    } else if (!row.empty()) {
      const std::uint32_t id = known_runs_.intern(row);
      if (id == run_places_.size()) run_places_.push_back(runs_.place(row));
      prepend(chain, {set_of(row), run_places_[id], 1});
    }
  }

  Chain chain_of(Comb::Row row) {
    Chain chain;
    if (row.size() > 1) {
      const Comb::Row usual =
          take(row, [&](const Comb::Entry& cell) { return usual_[cell.index] == cell.value; });
      if (!usual.empty()) prepend(chain, {set_of(usual), usual_start_, 1});
    }
    while (!row.empty()) {
      const std::uint32_t value = commonest_cell(row);
      const Comb::Row equal = take(row, [&](const Comb::Entry& cell) { return cell.value == value; });
      if (equal.empty()) break;
      prepend(chain, {set_of(equal), value});
    }
    prepend_run(chain, row);
    return chain;
  }

  Chain chain_of_shifts(std::uint32_t list) {
    if (chain_of_list_[list]) return chain_of_list_[list];
    Comb::Row row;
    for (const LalrTable::Shift shift : lalr_.shift_lists[list])
      row.push_back({shift.terminal, cell_of(shift)});
    return chain_of_list_[list] = chain_of(std::move(row));
  }

  /// Reductions come first, since they are most of what a parser does.
  Chain chain_of(std::uint32_t id) {
    const LalrTable::State& state = lalr_.states[id];
    const support::Bits conflicts = lalr_.conflicts_of(id);
    const bool is_plain = !state.accepts && conflicts == lalr_.no_terminals();
    Chain chain = is_plain ? chain_of_shifts(state.shifts) : chain_of(cells_of(lalr_, id, writer_, false));
    for (const LalrTable::Reduction& reduction : state.reductions) {
      support::Bits ahead = lalr_.lookaheads[reduction.ahead];
      for (std::size_t word = 0; word < words_; ++word) ahead[word] &= ~conflicts[word];
      if (ahead != lalr_.no_terminals())
        prepend(chain, {set_of(ahead), writer_.cell_of({0, Action::Kind::reduce, reduction.production})});
    }
    return chain;
  }

  const LalrTable& lalr_;
  CellWriter& writer_;
  std::size_t words_;  // of a set

  support::Bits sets_;
  support::Interner<std::uint64_t> known_sets_;
  std::vector<std::uint32_t> set_places_;

  Comb runs_;
  support::Interner<Comb::Entry> known_runs_;
  std::vector<std::uint32_t> run_places_;
  std::vector<std::uint32_t> usual_;  // by column
  std::uint32_t usual_start_ = 0;

  std::vector<Layer> layers_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>, std::uint32_t> later_layers_;
  std::vector<Chain> chain_of_list_;
};

std::vector<std::uint32_t> all_cells(const LalrTable& lalr, CellWriter& writer) {
  std::vector<std::uint32_t> cells(lalr.size() * column_count(lalr));
  for (std::uint32_t state = 0; state < lalr.size(); ++state) {
    for (const Comb::Entry& cell : cells_of(lalr, state, writer, true))
      cells[std::size_t{cell.index} * lalr.size() + state] = cell.value;
  }
  return cells;
}

}  // namespace

LrTable exact_table(const LalrTable& lalr, bool layered) {
  LrTable table;
  table.rows = lalr.size();
  CellWriter writer(lalr, table);
  if (layered) {
    Layering(lalr, writer).write(table);
  } else {
    table.cells = all_cells(lalr, writer);
  }
  std::vector<Comb::Row> columns(lalr.productions.nonterminals);
  for (std::uint32_t state = 0; state < lalr.size(); ++state) {
    for (const LalrTable::Goto& next : lalr.states[state].gotos)
      columns[next.nonterminal].push_back({state, next.target});
  }
  pack_gotos(columns, table);
  return table;
}

}  // namespace adjoin::lr
