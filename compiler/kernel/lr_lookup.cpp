#include "compiler/kernel/lr_lookup.hpp"

#include <fmt/core.h>

namespace adjoin::kernel {

using detail::LrTable;

namespace {

/// A reduction that is alone in its cell always has a layer of its own.
std::vector<std::uint64_t> starts_by_layer(const LrTable& table,
                                           const std::vector<std::uint64_t>& by_production) {
  std::vector<std::uint64_t> starts;
  for (const LrTable::Layer layer : table.layers) {
    const detail::LrAction action = table.decode(layer.link % 2 == 0 ? layer.cell : 0, 0);
    starts.push_back(action.kind == detail::LrAction::reduce ? by_production[action.target] : 0);
  }
  return starts;
}

}  // namespace

LrLookup::LrLookup(Module& module, const LrTable& table, const lr::Names& names, const std::string& prefix)
    : table_(table), prefix_(prefix) {
  share_cells(module, names);
  lists_ = &share_table(module, prefix + "_lists", "The actions of each conflict, and a 0.", table.lists);
  std::vector<std::uint64_t> starts;
  std::vector<std::uint64_t> lengths;
  for (const detail::LrProduction production : module.layout.lr.productions) {
    starts.push_back(table.goto_starts[production.left]);
    lengths.push_back(production.length);
  }
  Table& by_production =
      add_table(module, prefix + "_goto_starts", "Where the gotos of a production start.", starts);
  for (const std::string& production : names.productions)
    by_production.row_names.push_back(fmt::format("p{}: {}", by_production.row_names.size(), production));
  goto_starts_ = &by_production;
  if (layers_ != nullptr) {
    layer_gotos_ = &add_table(module, prefix + "_layer_gotos", "The same for the reduction of each layer.",
                              starts_by_layer(table, starts));
  }
  if (table.has_lengths == 0) lengths_ = &add_table(module, prefix + "_lengths", "By production.", lengths);
  gotos_ = &share_table(module, prefix + "_gotos", "From such a start, by state: the next row.", table.gotos);
}

void LrLookup::share_cells(Module& module, const lr::Names& names) {
  const std::string fields = fmt::format(
      "From the lowest bit: 2 for other, shift, reduce or empty; {} for the next row or the production; then "
      "{}"
      "the production's length.",
      table_.target_bits, table_.names_states != 0 ? "the state to push, or " : "");
  if (table_.layers.empty()) {
    Table& cells = share_table(module, prefix_ + "_cells", "By token, then row. " + fields, table_.cells);
    cells.row_names = names.columns;
    for (std::size_t state = 0; table_.names_states == 0 && state < names.states.size(); ++state)
      cells.note.append("\n").append(names.states[state]);
    cells_ = &cells;
    return;
  }
  cells_ =
      &share_table(module, prefix_ + "_cells", "From a layer's start, by token. " + fields, table_.cells);
  sets_ = &share_table(module, prefix_ + "_sets", "Sets of tokens, as bits.", table_.sets);
  Table& layers =
      share_table(module, prefix_ + "_layers",
                  "Its set of tokens; its cell, or where its cells start; twice the next layer, plus 1 "
                  "if it has cells.",
                  table_.layers);
  layers.row_names = names.states;
  while (layers.row_names.size() < table_.layers.size())
    layers.row_names.push_back(fmt::format("layer {}", layers.row_names.size()));
  layers_ = &layers;
}

Expr LrLookup::column_of(const Expr& terminal) const {
  return layers_ == nullptr ? terminal * named(prefix_ + "_rows", table_.rows) : terminal;
}

LrLookup::Found LrLookup::find(FunctionBuilder& f, const Expr& column, const Expr& row) const {
  if (layers_ == nullptr) return {f.let("cell", address(*cells_).at(column + row))};
  const Expr cell = f.let("cell", 0);
  const Expr layer = f.let("layer", row);
  f.repeat_while(truth(true), [&] {
    const Expr place = f.let("place", layer * decltype(table_.layers)::columns);
    const Expr link = f.let("link", address(*layers_).at(place + 2));
    const Expr bit = f.let("bit", address(*layers_).at(place) + column);
    f.when(test_bit(address(*sets_), bit), [&] {
      f.assign(cell, address(*layers_).at(place + 1));
      f.when(unequal(link & 1, 0), [&] { f.assign(cell, address(*cells_).at(cell + column)); });
      f.leave();
    });
    f.assign(layer, link >> 1);
    f.when(equal(layer, 0), [&] { f.leave(); });
  });
  return {cell, f.let("gotos", address(*layer_gotos_).at(layer))};
}

void LrLookup::take_first(FunctionBuilder& f, const Found& found) const {
  f.assign(found.cell, address(*lists_).at(found.cell >> LrTable::code_bits));
  if (found.gotos.empty()) return;
  f.when(less_equal(LrTable::reduce, code(found.cell)),
         [&] { f.assign(found.gotos, address(*goto_starts_).at(target(found.cell))); });
}

Expr LrLookup::code(const Expr& cell) { return cell & named("lr_code_mask", LrTable::code_mask); }

Expr LrLookup::target(const Expr& cell) const {
  return (cell >> LrTable::code_bits) &
         named(prefix_ + "_target_mask", (std::uint64_t{1} << table_.target_bits) - 1);
}

Expr LrLookup::extra(const Expr& cell) const { return cell >> (LrTable::code_bits + table_.target_bits); }

Expr LrLookup::length(const Expr& cell, const Expr& production) const {
  return lengths_ == nullptr ? extra(cell) : address(*lengths_).at(production);
}

Expr LrLookup::go(const Found& found, const Expr& production, const Expr& state) const {
  return address(*gotos_).at((found.gotos.empty() ? address(*goto_starts_).at(production) : found.gotos) +
                             state);
}

}  // namespace adjoin::kernel
