// A reduction by A -> X replaces the top of the stack and nothing else, so the state below and the
// next token settle where a chain of them ends. The row of a transition therefore lists, for each
// token, the actions at the ends of its chains. An identifier in C then takes one step and not 17.
#include "compiler/lr/skipping.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "compiler/lr/cells.hpp"

namespace adjoin::lr {
namespace {

using detail::LrTable;
using Action = LalrTable::Action;

/// The cells that skipping may look at, and that its table may have.
constexpr std::size_t max_skipping_work = 30'000'000;
constexpr std::size_t max_skipping_cells = 2'000'000;
/// A grammar without a chain this long gains too little for a second table, unless that is small.
constexpr std::size_t long_chain = 8;
constexpr std::size_t few_skipping_cells = 4'000;

/// Of unit productions, counting a cycle as one.
std::size_t longest_chain(const Productions& productions) {
  support::Digraph::Arcs units;
  for (const Production& rule : productions.all) {
    if (rule.right.size() == 1 && !rule.right[0].terminal) units.emplace_back(rule.left, rule.right[0].id);
  }
  const std::vector<std::uint32_t> ranks = support::find_components({productions.nonterminals, units});
  for (auto& [left, child] : units) std::tie(left, child) = std::pair(ranks[left], ranks[child]);
  std::sort(units.begin(), units.end());
  std::vector<std::size_t> lengths(productions.nonterminals);
  for (const auto& [left, child] : units) lengths[left] = std::max(lengths[left], lengths[child] + 1);
  return *std::max_element(lengths.begin(), lengths.end());
}

class SkippingBuilder {
 public:
  explicit SkippingBuilder(const LalrTable& lalr)
      : lalr_(lalr), columns_(column_count(lalr)), visited_(lalr.size()) {
    for (std::uint32_t state = 0; state < lalr.size(); ++state) actions_.push_back(lalr.actions_of(state));
  }

  LrTable build(std::size_t most_cells) {
    const std::size_t states = lalr_.size();
    for (std::uint32_t state = 0; state < states; ++state) add_row(LalrTable::none, state);
    std::vector<Comb::Row> gotos(lalr_.productions.nonterminals);
    for (std::uint32_t state = 0; state < states; ++state) {
      for (const LalrTable::Goto& next : lalr_.states[state].gotos) {
        gotos[next.nonterminal].push_back({state, row_of(state, next.target)});
        if (work_ > max_skipping_work) return {};
      }
      for (const Action& action : actions_[state]) {
        if (action.kind == Action::Kind::shift) row_of(state, action.target);
      }
      if (work_ > max_skipping_work || rows_.size() * columns_ > most_cells) return {};
    }
    LrTable table;
    table.rows = rows_.size();
    table.names_states = 1;
    CellWriter writer(lalr_, table);
    if (!writer.has_room_for_states()) return {};
    pack_gotos(gotos, table);
    const std::vector<std::uint32_t> cells = write_lists(writer);
    for (std::size_t column = 0; column < columns_; ++column) {
      for (const Row& row : rows_) table.cells.push_back(cells[row[column]]);
    }
    return table;
  }

 private:
  /// A state, the kind of action that it takes, and the next state or the production.
  using Move = std::array<std::uint32_t, 3>;
  using Row = std::vector<std::uint32_t>;  // numbers of lists of moves

  [[nodiscard]] bool is_unit(const Action& action) const {
    return action.kind == Action::Kind::reduce && lalr_.productions.all[action.target].right.size() == 1;
  }

  void add_moves(std::uint32_t below, std::uint32_t top, std::uint32_t terminal, std::vector<Move>& moves) {
    const std::size_t visit = ++work_;
    std::vector<std::uint32_t>& open = open_;
    for (open.assign(1, top); !open.empty();) {
      const std::uint32_t state = open.back();
      open.pop_back();
      if (std::exchange(visited_[state], visit) == visit) continue;
      ++work_;
      const auto& actions = actions_[state];
      for (auto at = std::lower_bound(actions.begin(), actions.end(), Action{terminal});
           at != actions.end() && at->terminal == terminal; ++at) {
        if (below != LalrTable::none && is_unit(*at)) {
          open.push_back(lalr_.go(below, lalr_.productions.all[at->target].left).target);
          continue;
        }
        const bool pops =
            at->kind == Action::Kind::reduce && !lalr_.productions.all[at->target].right.empty();
        moves.push_back({pops ? 0 : state, static_cast<std::uint32_t>(at->kind), at->target});
      }
    }
  }

  /// With no state below, the row is the top state's own, and has its number.
  std::uint32_t add_row(std::uint32_t below, std::uint32_t top) {
    Row row(columns_);
    std::vector<Move> moves;
    std::uint32_t done = LalrTable::none;
    for (const Action& action : actions_[top]) {
      if (std::exchange(done, action.terminal) == action.terminal) continue;
      moves.clear();
      add_moves(below, top, action.terminal, moves);
      std::sort(moves.begin(), moves.end());
      moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
      row[action.terminal] = lists_.try_emplace(moves, lists_.size()).first->second;
    }
    const auto [entry, added] = row_numbers_.try_emplace(row, rows_.size());
    if (!added && below != LalrTable::none) return entry->second;
    rows_.push_back(std::move(row));
    return rows_.size() - 1;
  }

  std::uint32_t row_of(std::uint32_t below, std::uint32_t top) {
    const auto& actions = actions_[top];
    if (std::none_of(actions.begin(), actions.end(), [&](const Action& a) { return is_unit(a); })) return top;
    const auto [entry, added] = transitions_.try_emplace({below, top});
    if (added) entry->second = add_row(below, top);
    return entry->second;
  }

  /// Returns the cell of each list.
  std::vector<std::uint32_t> write_lists(CellWriter& writer) {
    std::vector<std::uint32_t> cells(lists_.size());
    for (const auto& [moves, number] : lists_) {
      std::vector<std::uint32_t> parts;
      for (const auto& [state, code, target] : moves) {
        const auto kind = static_cast<Action::Kind>(code);
        parts.push_back(
            writer.cell_of({0, kind, kind == Action::Kind::shift ? row_of(state, target) : target}, state));
      }
      cells[number] = writer.join(parts);
    }
    return cells;
  }

  const LalrTable& lalr_;
  std::vector<std::vector<Action>> actions_;  // by state
  std::size_t columns_;
  std::size_t work_ = 0;
  std::vector<std::size_t> visited_;
  std::vector<std::uint32_t> open_;
  std::map<std::vector<Move>, std::uint32_t> lists_{{{}, 0}};
  std::vector<Row> rows_;
  std::map<Row, std::uint32_t> row_numbers_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> transitions_;
};

}  // namespace

LrTable skipping_table(const LalrTable& lalr) {
  const std::size_t most_cells =
      longest_chain(lalr.productions) < long_chain ? few_skipping_cells : max_skipping_cells;
  if (lalr.size() * column_count(lalr) > most_cells) return {};
  return SkippingBuilder(lalr).build(most_cells);
}

}  // namespace adjoin::lr
