#include "compiler/analysis/conflicts.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "compiler/lr/ambiguous_sentence.hpp"

namespace adjoin::analysis {
namespace {

using lr::LalrTable;
using Action = LalrTable::Action;

/// No one conflict takes more than this share of the budget, and no one cell more than this share of that.
constexpr std::size_t shares_of_budget = 20;
constexpr std::size_t shares_of_conflict = 3;

struct Cell {
  std::size_t distance = 0;
  std::uint32_t state = 0;
  std::array<Action, 2> actions;
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// The reductions, the items that shift, and whether it accepts.
using Choice = std::tuple<std::vector<std::uint32_t>, std::vector<LalrTable::Item>, bool>;

Choice choice_in(const LalrTable& table, std::span<const Action> cell) {
  Choice choice;
  auto& [reductions, shifts, accepts] = choice;
  for (const Action& action : cell) {
    if (action.kind == Action::Kind::reduce) reductions.push_back(action.target);
    if (action.kind == Action::Kind::shift) shifts = table.states[action.target].kernel;
    if (action.kind == Action::Kind::accept) accepts = true;
  }
  for (LalrTable::Item& item : shifts) --item.dot;
  return choice;
}

std::map<Choice, std::vector<Cell>> cells_by_choice(const LalrTable& table, const lr::ShortestPaths& paths) {
  std::map<Choice, std::vector<Cell>> cells;
  for (std::uint32_t state = 0; state < table.size(); ++state) {
    if (table.conflicts_of(state) == table.no_terminals()) continue;
    lr::for_each_cell(table.actions_of(state), [&](std::span<const Action> cell) {
      if (cell.size() == 1) return;
      const std::size_t distance = paths.distance(state) + paths.length_of({true, cell[0].terminal});
      cells[choice_in(table, cell)].push_back({distance, state, {cell[0], cell[1]}});
    });
  }
  return cells;
}

/// Returns the cell that the ambiguity is for, or else the nearest.
const Cell& search(Conflict& conflict, const std::vector<Cell>& cells, const LalrTable& table,
                   const lr::ShortestPaths& paths, std::size_t& budget) {
  const std::size_t for_each_cell = budget / std::min(cells.size(), shares_of_conflict) + 1;
  for (const Cell& cell : cells) {
    if (budget == 0) break;
    const std::size_t allowed = std::min(budget, for_each_cell);
    std::size_t left = allowed;
    conflict.ambiguity = find_ambiguous_sentence(table, paths, cell.state, cell.actions, left);
    budget -= allowed - left;
    if (conflict.ambiguity) return cell;
  }
  return cells.front();
}

void describe_cells(Conflict& conflict, const std::vector<Cell>& cells, std::uint32_t terminal,
                    const lr::ShortestPaths& paths) {
  std::vector<std::uint32_t>& terminals = conflict.terminals;
  for (const Cell& cell : cells) {
    if (cell.actions[0].terminal != terminal) terminals.push_back(cell.actions[0].terminal);
  }
  std::sort(terminals.begin(), terminals.end());
  terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());
  terminals.insert(terminals.begin(), terminal);
  const auto nearest = std::find_if(cells.begin(), cells.end(),
                                    [&](const Cell& cell) { return cell.actions[0].terminal == terminal; });
  lr::Steps steps;
  for (const std::uint32_t state : paths.path_to(nearest->state)) {
    if (state != 0) steps.push_back(lr::Step::pushing(paths.symbol_of(state)));
  }
  conflict.prefix = paths.expand(steps);
}

}  // namespace

std::vector<Conflict> find_conflicts(const LalrTable& table, std::size_t budget) {
  std::vector<Conflict> conflicts;
  if (table.conflicts == 0) return conflicts;
  const lr::ShortestPaths paths(table);
  std::map<Choice, std::vector<Cell>> choices = cells_by_choice(table, paths);
  const std::size_t most = budget / shares_of_budget;
  for (auto& [choice, cells] : choices) {
    // Most searches end early, so each may take several times its part of what is left.
    const std::size_t allowed = std::min({most, budget, 4 * budget / (choices.size() - conflicts.size())});
    Conflict& conflict =
        conflicts.emplace_back(Conflict{std::get<1>(choice), std::get<2>(choice), std::get<0>(choice)});
    std::sort(cells.begin(), cells.end());
    std::size_t left = allowed;
    describe_cells(conflict, cells, search(conflict, cells, table, paths, left).actions[0].terminal, paths);
    budget -= allowed - left;
  }
  return conflicts;
}

}  // namespace adjoin::analysis
