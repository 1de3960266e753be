#include "compiler/kernel/fact_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace adjoin::kernel {

using IndexKind = plan::FactIndex::Kind;

detail::Ranges make_ranges(std::size_t count,
                           const std::vector<std::pair<std::uint32_t, std::uint32_t>>& pairs) {
  std::vector<std::uint32_t> starts(count + 2);
  std::vector<std::uint32_t> values(pairs.size());
  for (const auto& pair : pairs) ++starts[pair.first + 2];
  for (std::size_t i = 2; i < starts.size(); ++i) starts[i] += starts[i - 1];
  for (const auto& pair : pairs) values[starts[pair.first + 1]++] = pair.second;
  starts.pop_back();
  return {starts, values};
}

FactTables::FactTables(Context& context, std::size_t owners) : context_(context) {
  for (std::uint32_t id = 0; id < context.plan.fact_indexes.size(); ++id) {
    const plan::FactIndex& index = context.plan.fact_indexes[id];
    if (index.kind != IndexKind::selection) continue;
    const plan::FactRows& rows = context.plan.facts.at(index.table);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> owned;
    for (std::uint32_t row = 0; row < rows.size; ++row) {
      const std::uint32_t end = rows.owner_starts[row + 1];
      if (rows.owner_starts[row] == end) owned.emplace_back(owners, row);
      for (std::uint32_t i = rows.owner_starts[row]; i < end; ++i) owned.emplace_back(rows.owners[i], row);
    }
    context.module.layout.views.push_back(
        {static_cast<std::uint32_t>(index.key_count), keys_of_rows(index), make_ranges(owners + 1, owned)});
    // The capital keeps it apart from the names of stores and indexes.
    views_[id] = fmt::format("Selected{}", views_.size());
    context.tables->add(views_[id], context.abi.view, 0,
                        "of " + context.plan.system.tables[index.table].name);
  }
}

std::uint32_t FactTables::sort_size(const plan::FactIndex& index, std::uint32_t column) const {
  const schema::System& system = context_.plan.system;
  return system.sorts[system.tables[index.table].sorts[column]].size;
}

std::vector<std::uint32_t> FactTables::keys_of_rows(const plan::FactIndex& index) const {
  const plan::FactRows& rows = context_.plan.facts.at(index.table);
  std::vector<std::uint32_t> keys(rows.size);
  for (const std::uint32_t column : index.key) {
    const std::uint32_t radix = sort_size(index, column);
    for (std::uint32_t row = 0; row < rows.size; ++row) keys[row] = keys[row] * radix + rows.at(row, column);
  }
  return keys;
}

Expr FactTables::key_number(const plan::FactIndex& index, const std::vector<Expr>& key) const {
  Expr number = 0;
  for (std::size_t i = 0; i < key.size(); ++i) number = number * sort_size(index, index.key[i]) + key[i];
  return number;
}

const Table& FactTables::add(const plan::FactIndex& index, const std::string& part, const std::string& note,
                             const std::vector<std::uint64_t>& values, Type least) {
  const schema::System& system = context_.plan.system;
  const schema::Table& table = system.tables[index.table];
  std::string sorts;
  for (const schema::SortId sort : table.sorts)
    sorts += (sorts.empty() ? "" : ", ") + system.sorts[sort].name;
  std::string key;
  for (const std::uint32_t column : index.key)
    key += fmt::format("{}{}", key.empty() ? "" : ", ", column + 1);
  return add_table(context_.module, context_.globals.fresh("fact_" + table.name + "_" + part),
                   fmt::format("{}({}), keyed by columns ({}): {}.", table.name, sorts, key, note), values,
                   least);
}

FactTables::Arrays FactTables::make_arrays(const plan::FactIndex& index) {
  const plan::FactRows& rows = context_.plan.facts.at(index.table);
  const std::vector<std::uint32_t> keys = keys_of_rows(index);
  Arrays arrays;
  if (index.kind == IndexKind::bits) {
    std::vector<std::uint64_t> words((index.key_count + 63) / 64);
    for (const std::uint32_t key : keys) words[key / 64] |= std::uint64_t{1} << key % 64;
    arrays.lookup = &add(index, "bits", "a bit for each key", words, u64);
    return arrays;
  }

  std::vector<std::uint32_t> places(rows.size);  // of each row, in the arrays of columns
  for (std::uint32_t row = 0; row < rows.size; ++row)
    places[row] = index.kind == IndexKind::function ? keys[row] : row;
  if (index.kind == IndexKind::ranges) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> keyed;
    for (std::uint32_t row = 0; row < rows.size; ++row) keyed.emplace_back(keys[row], row);
    const detail::Ranges lists = make_ranges(index.key_count, keyed);
    for (std::uint32_t place = 0; place < rows.size; ++place) places[lists.values[place]] = place;
    arrays.lookup =
        &add(index, "starts", "where each key's rows start", {lists.starts.begin(), lists.starts.end()});
  }
  for (std::uint32_t column = 0; column < rows.width; ++column) {
    if (std::count(index.key.begin(), index.key.end(), column) > 0) continue;
    const bool by_key = index.kind == IndexKind::function;
    std::vector<std::uint64_t> values(by_key ? index.key_count : rows.size, sort_size(index, column));
    for (std::uint32_t row = 0; row < rows.size; ++row) values[places[row]] = rows.at(row, column);
    const std::string note =
        by_key ? fmt::format("column {} of each key's row, or {}", column + 1, sort_size(index, column))
               : fmt::format("column {} of each row", column + 1);
    arrays.columns[column] = &add(index, fmt::format("column{}", column + 1), note, values);
  }
  return arrays;
}

const FactTables::Arrays& FactTables::arrays(std::uint32_t index) {
  if (!arrays_.contains(index)) arrays_[index] = make_arrays(context_.plan.fact_indexes[index]);
  return arrays_[index];
}

Expr FactTables::holds(FunctionBuilder& f, std::uint32_t id, const std::vector<Expr>& key) {
  const Expr number = key_number(context_.plan.fact_indexes[id], key);
  return test_bit(address(*arrays(id).lookup), key.size() > 1 ? f.let("key", number) : number);
}

void FactTables::for_each_row(Routine& f, std::uint32_t id, const std::vector<Expr>& key,
                              const Visit& visit) {
  const plan::FactIndex& index = context_.plan.fact_indexes[id];
  const Arrays& tables = arrays(id);
  const Expr number = key.size() > 1 ? f.let("key", key_number(index, key)) : key_number(index, key);
  const auto visit_place = [&](const Expr& place) {
    std::map<std::uint32_t, Expr> values;
    for (const auto& column : tables.columns) values[column.first] = address(*column.second).at(place);
    visit(values);
  };
  if (index.kind == IndexKind::function) {
    const auto& first = *tables.columns.begin();
    const bool total = context_.plan.facts.at(index.table).size == index.key_count;
    f.when(total ? truth(true) : unequal(address(*first.second).at(number), sort_size(index, first.first)),
           [&] { visit_place(number); });
  } else if (index.kind == IndexKind::ranges) {
    const Expr starts = address(*tables.lookup);
    f.count("row", starts.at(number), starts.at(number + 1), visit_place);
  } else {
    const Expr view = f.tables[views_.at(id)];
    f.loop(
        "row", view["head"].at(number), [](const Expr& row) { return unequal(row, 0); },
        [&](const Expr& row) { return view["next"].at(row - 1); },
        [&](const Expr& row) { visit_place(row - 1); });
  }
}

}  // namespace adjoin::kernel
