// The sorts and facts that a schema declares itself, and the rows that files give them.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/schema/scope.hpp"

namespace adjoin::schema {

void Scope::open_sort(const std::string& name) {
  const auto spellings = std::make_shared<std::vector<std::string>>();
  open_sorts_[add_sort(name, {0, [spellings](Value value) { return (*spellings)[value]; }})] = spellings;
}

void Scope::declare(const FactSyntax& fact) {
  const Name& name = fact.name;
  if (tables_.contains(name.text) || facts.relations.contains(name.text) || name.text == "position" ||
      name.text == "input")
    fail(name.location, fmt::format("the name `{}` is taken", name.text), "give this fact another");
  constexpr std::size_t most_columns = 24;
  if (fact.sorts.size() > most_columns)
    fail(name.location, fmt::format("a fact has at most {} columns", most_columns));
  Table table{.name = name.text, .weighted = fact.weighted, .of_input = fact.of_input};
  for (const Name& column : fact.sorts) {
    table.sorts.push_back(sort(column));
    if (table.sorts.back() == position_sort && !fact.of_input)
      fail(column.location, "only a fact of the input has positions", "declare an `input fact`");
  }
  const auto rows = std::make_shared<Rows>();
  table.fill = [rows](Rows& filled) { filled = *rows; };
  own_rows[tables_[name.text] = system.tables.size()] = rows;
  system.tables.push_back(std::move(table));
}

/// A grammar spells its terminals with their quotes, and so the quotes say which of two values is meant.
Value Scope::value(SortId id, const Spelling& spelling) {
  NamedSort& own = system.sorts[id];
  if (id == position_sort) fail(spelling.location, "a position is a variable, `0` or `n`");
  const auto [entry, added] = values_.try_emplace(id);
  auto& values = entry->second;
  for (Value value = 0; added && value < own.size; ++value) values.try_emplace(own.spell(value), value);
  const std::string in_quotes = '"' + spelling.text + '"';
  for (const std::string& text :
       {spelling.quoted ? in_quotes : spelling.text, spelling.quoted ? spelling.text : in_quotes}) {
    if (const auto found = values.find(text); found != values.end()) return found->second;
  }
  if (schema_.lacks_grammar && !open_sorts_.contains(id)) {
    own.spell = [](Value) { return "…"; };
    return 0;
  }
  if (!open_sorts_.contains(id)) {
    std::vector<std::string> known;
    known.reserve(values.size());
    for (const auto& value : values) known.push_back(value.first);
    fail(spelling.location, fmt::format("the sort `{}` has no value `{}`", own.name, spelling.text),
         support::suggest(spelling.text, known));
  }
  open_sorts_[id]->push_back(spelling.text);
  return values[spelling.text] = own.size++;
}

void Scope::add_row(std::span<const Spelling> row) {
  const auto found = tables_.find(row[0].text);
  if (found == tables_.end() || !own_rows.contains(found->second)) {
    std::vector<std::string> names;
    for (const auto& own : own_rows) names.push_back(system.tables[own.first].name);
    fail(row[0].location, fmt::format("the schema declares no fact `{}`", row[0].text),
         support::suggest(row[0].text, names));
  }
  Table& table = system.tables[found->second];
  if (table.of_input)
    fail(row[0].location, fmt::format("`{}` comes with each input", table.name),
         "put its rows after a line `input`, among the inputs");
  const std::optional<double> weight = weight_of_row(row, table.sorts.size(), table.weighted, diagnostics_);
  if (!weight) throw Abandoned{};
  std::vector<Value> cells;
  for (std::size_t i = 0; i < table.sorts.size(); ++i) cells.push_back(value(table.sorts[i], row[i + 1]));
  const auto [entry, added] = row_weights_.try_emplace({found->second, cells}, *weight);
  if (entry->second != *weight)
    fail(row[0].location,
         fmt::format("this row is repeated with different weights, {} and {}", entry->second, *weight));
  if (!added) return;
  Rows& rows = *own_rows[found->second];
  rows.cells.insert(rows.cells.end(), cells.begin(), cells.end());
  rows.owners.emplace_back();
  if (table.weighted) table.weights.push_back(*weight);
}

void Scope::read_rows(const std::shared_ptr<const support::Source>& source) {
  constexpr int most_errors = 20;  // each may search a sort for a hint
  int errors = 0;
  for_each_row(source, diagnostics_, [&](std::span<const Spelling> row) {
    try {
      if (errors < most_errors) add_row(row);
    } catch (const Abandoned&) {
      ++errors;
    }
  });
}

}  // namespace adjoin::schema
