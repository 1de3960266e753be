#include "compiler/kernel/stores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace adjoin::kernel {
namespace {

std::string link_name(std::uint32_t index) { return fmt::format("next_{}", index); }

std::string camel_case(const std::string& name) {
  std::string text;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool starts = i == 0 || name[i - 1] == '_';
    if (name[i] != '_') text += starts ? static_cast<char>(std::toupper(name[i])) : name[i];
  }
  return text;
}

}  // namespace

Stores::Stores(Context& context) : context_(context) {
  const plan::Plan& plan = context.plan;
  chart_fields_.fresh("chart");
  for (schema::RelationId id = 0; id < plan.storage.size(); ++id) {
    if (plan.storage[id].primary || plan.storage[id].log) declare_store(id);
  }
  for (std::uint32_t index = 0; index < plan.indexes.size(); ++index) declare_index(index);
}

void Stores::declare_store(schema::RelationId id) {
  const plan::Plan& plan = context_.plan;
  const schema::Relation& relation = plan.system.relations[id];
  const plan::Storage& storage = plan.storage[id];
  Store store{static_cast<std::uint32_t>(stores_.size()), chart_fields_.fresh(relation.name)};
  Record& record = context_.module.records.emplace_back(
      Record{fmt::format("{}Entry{}", camel_case(store.name), store.number),
             fmt::format("Items of `{}` that differ only in the columns that their row holds.", store.name)});
  if (storage.log) record.add("log_row", context_.abi.row);
  if (!storage.log) record.add("entry_head", context_.abi.entry);
  for (std::uint32_t index = 0; index < plan.indexes.size(); ++index) {
    if (plan.indexes[index].relation == id && !is_primary(index))
      record.add(link_name(index), record.pointer());
  }

  detail::StoreLayout layout{0, false, relation.role == schema::Relation::Role::item,
                             relation.shape.value_or(0)};
  std::vector<std::uint32_t> columns;
  if (layout.counted) columns.resize(plan.system.shapes[layout.shape].sorts.size(), detail::is_absent);
  Names names;
  for (std::uint32_t i = 0; i < relation.columns.size(); ++i) {
    const schema::Column& column = relation.columns[i];
    std::uint32_t place = detail::in_row;
    if (std::count(storage.key.begin(), storage.key.end(), i) > 0) {
      const bool is_spelled = !column.name.empty() && column.name.find_first_of("_-") == std::string::npos;
      store.fields[i] = names.fresh(is_spelled ? column.name : plan.system.sorts[column.sort].name);
      place = record.add(store.fields[i], u32).fields.back().offset;
    } else if (storage.row.size() == 2) {
      place = i == storage.row[0] ? detail::in_row_start : detail::in_row_end;
      context_.module.layout.has_feet = true;
    }
    if (layout.counted) columns[column.place] = place;
  }
  layout.columns = columns;
  layout.entry_size = record.size;
  context_.module.layout.stores.push_back(std::move(layout));
  context_.tables->add(store.name, context_.abi.store);
  store.record = &record;
  stores_.emplace(id, std::move(store));
}

void Stores::declare_index(std::uint32_t id) {
  const plan::Index& index = context_.plan.indexes[id];
  const schema::System& system = context_.plan.system;
  const Store& store = stores_.at(index.relation);
  std::string name = store.name + (index.current ? "_now" : "") + (index.key.empty() ? "_all" : "_by");
  detail::IndexLayout layout{1, 0, static_cast<std::uint32_t>((index.key.size() + 1) / 2)};
  for (const std::uint32_t column : index.key) {
    name += "_" + store.fields.at(column);
    const schema::SortId sort = system.relations[index.relation].columns[column].sort;
    if (sort == schema::position_sort) {
      ++layout.positions;
    } else {
      layout.symbol_keys *= system.sorts[sort].size;
      if (layout.symbol_keys >> 32 != 0) layout.symbol_keys = 0;
    }
  }
  index_names_.push_back(chart_fields_.fresh(name));
  context_.tables->add(index_names_.back(), context_.abi.index);
  context_.module.layout.indexes.push_back(layout);
}

bool Stores::is_primary(std::uint32_t index) const {
  return context_.plan.storage[context_.plan.indexes[index].relation].primary == index;
}

Expr Stores::row_of(schema::RelationId relation, const Expr& entry) const {
  return context_.plan.storage[relation].log ? entry["log_row"] : entry["entry_head"]["row"];
}

std::vector<Expr> Stores::key_parameters(FunctionBuilder& f, schema::RelationId relation) const {
  std::vector<Expr> key;
  for (const auto& field : stores_.at(relation).fields) key.push_back(f.parameter(field.second, u64));
  return key;
}

std::vector<Expr> Stores::part_of_key(std::uint32_t index, const std::vector<Expr>& key) const {
  const plan::Columns& all = context_.plan.storage[context_.plan.indexes[index].relation].key;
  std::vector<Expr> part;
  for (const std::uint32_t column : context_.plan.indexes[index].key) {
    part.push_back(key[std::find(all.begin(), all.end(), column) - all.begin()]);
  }
  return part;
}

const Function& Stores::make_find_slot(std::uint32_t id) {
  const plan::Index& index = context_.plan.indexes[id];
  const schema::System& system = context_.plan.system;
  Routine f(context_, "slot_of_" + index_names_[id], {}, context_.abi.slot.pointer(), context_.hot);
  std::vector<Expr> key;
  for (const std::uint32_t column : index.key) {
    key.push_back(f.parameter(stores_.at(index.relation).fields.at(column), u64));
  }
  const Expr claim = f.parameter("claim", u64);

  // Positions are the high digits, so the slots of one position lie together.
  Expr number = 0;
  for (const bool positions : {true, false}) {
    for (std::size_t i = 0; i < key.size(); ++i) {
      const schema::SortId sort = system.relations[index.relation].columns[index.key[i]].sort;
      if ((sort == schema::position_sort) != positions) continue;
      number = (positions ? number << f.chart["shift"] : number * system.sorts[sort].size) + key[i];
    }
  }
  const Expr direct = f.tables[index_names_[id]]["direct"];
  if (context_.module.layout.indexes[id].is_always_direct()) {
    f.finish(direct.at(number));
    return f.add_to(context_.module);
  }
  f.when(not_null(direct), [&] { f.finish(direct.at(number)); });
  for (std::size_t i = 0; i < key.size(); i += 2) {
    f.assign(f.chart["key"].at(i / 2), i + 1 < key.size() ? key[i] | key[i + 1] << 32 : key[i]);
  }
  f.finish(call(*context_.abi.find_slot, {f.chart, id, claim}));
  return f.add_to(context_.module);
}

Expr Stores::find_slot(Routine& f, std::uint32_t index, std::vector<Expr> key, bool claim) {
  if (!find_slot_.contains(index)) find_slot_[index] = &make_find_slot(index);
  key.insert(key.begin(), f.tables);
  key.emplace_back(claim ? 1 : 0);
  return f.let("slot", call(*find_slot_[index], std::move(key)));
}

Expr Stores::is_filled(const Routine& f, std::uint32_t index, const Expr& slot) const {
  return equal(slot["stamp"], f.tables[index_names_[index]]["stamp"]);
}

void Stores::fill(Routine& f, std::uint32_t index, const Expr& slot, const Expr& entry) const {
  f.assign(slot["stamp"], f.tables[index_names_[index]]["stamp"]);
  f.assign(slot["entry"], cast(entry, u8.pointer()));
}

const Function& Stores::make_create(schema::RelationId relation) {
  const Store& store = stores_.at(relation);
  const Type type = store.record->pointer();
  Routine f(context_, "new_" + store.name, {}, type, context_.hot);
  const std::vector<Expr> key = key_parameters(f, relation);
  const Expr memory = f.tables[store.name];
  f.when(equal(memory["cursor"], memory["end"]), [&] {
    f.evaluate(call(*context_.abi.refill, {f.chart, store.number}));
  });
  const Expr entry = f.let("entry", cast(memory["cursor"], type));
  f.assign(memory["cursor"], memory["cursor"] + store.record->size);
  std::size_t i = 0;
  for (const auto& field : store.fields) f.assign(entry[field.second], key[i++]);
  for (std::uint32_t index = 0; index < index_names_.size(); ++index) {
    if (context_.plan.indexes[index].relation != relation || is_primary(index)) continue;
    const Expr slot = find_slot(f, index, part_of_key(index, key), true);
    const Expr next = f.let("next", null(type));
    f.when(is_filled(f, index, slot), [&] { f.assign(next, cast(slot["entry"], type)); });
    f.assign(entry[link_name(index)], next);
    fill(f, index, slot, entry);
  }
  f.finish(entry);
  return f.add_to(context_.module);
}

Expr Stores::create(const Routine& f, schema::RelationId relation, const std::vector<Expr>& key) {
  if (!create_.contains(relation)) create_[relation] = &make_create(relation);
  std::vector<Expr> arguments{f.tables};
  arguments.insert(arguments.end(), key.begin(), key.end());
  return call(*create_[relation], std::move(arguments));
}

Expr Stores::find_or_create(Routine& f, schema::RelationId relation, const std::vector<Expr>& key,
                            const FunctionBuilder::BodyWith& initialize) {
  const std::uint32_t index = *context_.plan.storage[relation].primary;
  const Expr slot = find_slot(f, index, part_of_key(index, key), true);
  f.when(unequal(slot["stamp"], f.tables[index_names_[index]]["stamp"]), [&] {
    const Expr entry = f.let("fresh", create(f, relation, key));
    fill(f, index, slot, entry);
    initialize(entry["entry_head"]);
  });
  return f.let("entry", cast(slot["entry"], context_.abi.entry.pointer()));
}

void Stores::for_each_match(Routine& f, std::uint32_t index, const std::vector<Expr>& key,
                            const FunctionBuilder::BodyWith& body) {
  const Store& store = stores_.at(context_.plan.indexes[index].relation);
  const Expr slot = find_slot(f, index, key, false);
  f.when(is_filled(f, index, slot), [&] {
    const Expr first = cast(slot["entry"], store.record->pointer());
    if (is_primary(index)) return body(f.let(store.name, first));
    f.loop(
        store.name, first, not_null, [&](const Expr& entry) { return entry[link_name(index)]; }, body);
  });
}

void Stores::advance(Routine& f) const {
  for (std::uint32_t index = 0; index < index_names_.size(); ++index) {
    const Expr stamp = f.tables[index_names_[index]]["stamp"];
    if (context_.plan.indexes[index].current) f.assign(stamp, stamp + 1);
  }
}

}  // namespace adjoin::kernel
