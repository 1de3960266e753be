#include "compiler/schema/scope.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace adjoin::schema {
namespace {

constexpr std::size_t max_columns = 24;
constexpr std::uint32_t max_groups = 4;
constexpr std::size_t max_dots = 3;

template <class Map>
std::vector<std::string> keys(const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return keys;
}

std::string suggest_or_list(const std::string& name, const std::vector<std::string>& names) {
  std::string hint = support::suggest(name, names);
  if (!hint.empty()) return hint;
  for (const std::string& known : names) hint += (hint.empty() ? "there are: " : ", ") + known;
  return hint;
}

std::string dotted_name(std::size_t dots) { return dots == 1 ? "dotted" : fmt::format("dotted{}", dots); }

}  // namespace

Scope::Scope(const Schema& schema, const Facts& facts, support::Diagnostics& diagnostics)
    : facts(facts), schema_(schema), diagnostics_(diagnostics) {
  system.name = schema.name.text;
  add_sort("position", {0, [](Value value) { return std::to_string(value); }});
  for (const auto& [name, sort] : facts.sorts) add_sort(name, sort);
  if (schema.family.text.empty()) open_sort(facts.token_sort);
  const auto declare_all = [&](const auto& statements) {
    for (const auto& statement : statements) {
      try {
        declare(statement);
      } catch (const Abandoned&) {
        continue;
      }
    }
  };
  declare_all(schema.enumerations);
  declare_all(schema.shapes);
  declare_all(schema.facts);
  diagnostics.throw_if_errors();
  for (const auto& source : schema.fact_files) read_rows(source);

  goal_shape = shapes.size();
  cover_shape = goal_shape + 1;
  const Name position{"position", {}};
  shapes.push_back({{"goal", {}}});
  shapes.push_back({{"covers", {}}, {{}, {position}, {position}, {position, 0}, {position, 0}}, 1});
  const auto covered = sorts_.find(facts.cover_sort);
  system.shapes.push_back({"goal", {}});
  system.shapes.push_back(
      {"covers", {covered == sorts_.end() ? position_sort : covered->second, 0, 0, 0, 0}});
}

void Scope::fail(const support::Location& location, std::string message, std::string hint) {
  diagnostics_.error(location, std::move(message), std::move(hint));
  throw Abandoned{};
}

SortId Scope::add_sort(const std::string& name, Sort sort) {
  if (!sort.spell) sort.spell = [](Value value) { return std::to_string(value); };
  system.sorts.push_back({std::move(sort), name});
  return sorts_[name] = system.sorts.size() - 1;
}

void Scope::declare(const Enumeration& enumeration) {
  const Name& name = enumeration.name;
  const auto size = static_cast<std::uint32_t>(enumeration.values.size());
  const auto given = facts.sorts.find(name.text);
  const bool names_values = size > 0 && given != facts.sorts.end() && given->second.size == size;
  if (sorts_.contains(name.text) && !names_values) {
    fail(name.location, fmt::format("there is already a sort `{}`", name.text));
  }
  if (size == 0) return open_sort(name.text);
  const auto spell = [values = enumeration.values](Value value) { return values[value].text; };
  const SortId sort = names_values ? sorts_.at(name.text) : add_sort(name.text, {size, spell});
  for (Value i = 0; i < enumeration.values.size(); ++i) {
    const Name& value = enumeration.values[i];
    if (!constants_.emplace(value.text, Constant{sort, i}).second) {
      fail(value.location, fmt::format("there is already a value `{}`", value.text));
    }
  }
}

void Scope::declare(const Shape& shape) {
  const Name& name = shape.name;
  const bool taken = std::any_of(shapes.begin(), shapes.end(),
                                 [&](const Shape& other) { return other.name.text == name.text; });
  if (taken || name.text == "token" || name.text == "covers" || name.text == "goal") {
    fail(name.location, fmt::format("there is already an item `{}[…]`", name.text),
         "give this shape a name of its own, as in `item wait[…];`");
  }
  if (shape.columns.size() > max_columns || shape.groups > max_groups) {
    fail(name.location, fmt::format("an item has at most {} columns and {} groups", max_columns, max_groups));
  }
  ItemShape declared{name.text, {}};
  for (const ColumnSyntax& column : shape.columns) {
    declared.sorts.push_back(sort(column.sort));
    declared.after_bar.push_back(column.after_bar);
  }
  shapes.push_back(shape);
  system.shapes.push_back(std::move(declared));
}

SortId Scope::sort(const Name& name) {
  if (const auto found = sorts_.find(name.text); found != sorts_.end()) return found->second;
  for (std::size_t dots = 1; dots <= max_dots; ++dots) {
    if (name.text == dotted_name(dots)) return dotted_sort(dots, name.location);
  }
  std::vector<std::string> names = keys(sorts_);
  if (!sorts_.contains("dotted")) names.emplace_back("dotted");
  fail(name.location, fmt::format("there is no sort `{}`", name.text), suggest_or_list(name.text, names));
}

SortId Scope::dotted_sort(std::size_t dots, const support::Location& location) {
  if (dots == 0 || dots > max_dots) {
    fail(location, fmt::format("a dotted rule has from 1 to {} dots", max_dots), "write a dot as `•` or `.`");
  }
  if (const auto found = sorts_.find(dotted_name(dots)); found != sorts_.end()) return found->second;
  if (!facts.sorts.contains("symbol")) {
    fail(location, schema_.family.text.empty()
                       ? "without a grammar there are no dotted rules"
                       : fmt::format("the family `{}` has no dotted rules", schema_.family.text));
  }
  if (!dotted_) dotted_ = std::make_shared<DottedRules>(facts.productions, system.sorts[sorts_.at("symbol")]);
  const std::uint64_t count = dotted_->count(dots);
  if (count >= (std::uint64_t{1} << 31)) fail(location, "this grammar has more than 2^31 such dotted rules");
  const auto spell = [rules = dotted_, dots](Value value) { return rules->spell(dots, value); };
  return add_sort(dotted_name(dots), {static_cast<std::uint32_t>(count), spell});
}

const Scope::Constant* Scope::constant(const std::string& name) const {
  const auto found = constants_.find(name);
  return found == constants_.end() ? nullptr : &found->second;
}

std::uint32_t Scope::shape(const Name& name) {
  std::vector<std::string> names;
  for (std::uint32_t i = 0; i < goal_shape; ++i) {
    if (shapes[i].name.text == name.text) return i;
    names.push_back(shapes[i].name.text);
  }
  const std::string hint = support::suggest(name.text, names);
  fail(name.location, fmt::format("there is no item `{}[…]`", name.text),
       hint.empty() ? fmt::format("declare its shape: `item {}[…];`", name.text) : hint);
}

TableId Scope::table(const Name& name) {
  if (const auto found = tables_.find(name.text); found != tables_.end()) return found->second;
  const auto fact = facts.relations.find(name.text);
  if (fact == facts.relations.end() && schema_.family.text.empty()) {
    const std::string hint = support::suggest(name.text, keys(tables_));
    fail(name.location, fmt::format("there is no fact `{}`", name.text),
         hint.empty() ? fmt::format("declare it: `fact {}(…);`", name.text) : hint);
  }
  if (fact == facts.relations.end()) {
    fail(name.location, fmt::format("the family `{}` has no fact `{}`", schema_.family.text, name.text),
         suggest_or_list(name.text, keys(facts.relations)));
  }
  Table table{name.text, {}, fact->second.fill};
  for (const std::string& column : fact->second.sorts) table.sorts.push_back(sort({column, name.location}));
  system.tables.push_back(std::move(table));
  return tables_[name.text] = system.tables.size() - 1;
}

TableId Scope::table(const Pattern& pattern, const support::Location& location) {
  std::vector<std::uint32_t> key{static_cast<std::uint32_t>(pattern.parts.size())};
  for (const Pattern::Part& part : pattern.parts) key.push_back(part.sequence ? ~0U : part.same_as);
  Table table{fmt::format("production{}", patterns_.size() + 1), {}, {}, true};
  for (const auto& dots : pattern.dots) {
    table.sorts.push_back(dotted_sort(dots.size(), location));
    key.insert(key.end(), dots.begin(), dots.end());
    key.push_back(~0U);
  }
  key.insert(key.end(), pattern.symbols.begin(), pattern.symbols.end());
  if (const auto found = patterns_.find(key); found != patterns_.end()) return found->second;

  table.sorts.insert(table.sorts.end(), pattern.symbols.size(), sorts_.at("symbol"));
  table.fill = [rules = dotted_, pattern](Rows& rows) { rules->match(pattern, rows); };
  system.tables.push_back(std::move(table));
  return patterns_[key] = system.tables.size() - 1;
}

RelationId Scope::relation(std::uint32_t shape, std::uint32_t present) {
  const auto [entry, added] = relations_.emplace(std::pair(shape, present), system.relations.size());
  if (!added) return entry->second;

  const Shape& syntax = shapes[shape];
  Relation relation{syntax.name.text.empty() ? "item" : syntax.name.text, Relation::Role::item, shape};
  if (present != 0) relation.name += syntax.groups == 1 ? "_gapped" : fmt::format("_gapped{}", present);
  if (syntax.helper) relation.role = Relation::Role::helper;
  if (shape == goal_shape) relation.role = Relation::Role::goal;
  if (shape == cover_shape) relation.role = Relation::Role::cover;
  for (std::uint32_t place = 0; place < syntax.columns.size(); ++place) {
    const auto& group = syntax.columns[place].group;
    if (group && (present >> *group & 1) == 0) continue;
    const SortId sort = system.shapes[shape].sorts[place];
    if (group && sort == position_sort) relation.foot.push_back(relation.columns.size());
    relation.columns.push_back({"", sort, place, group.has_value()});
  }
  relation.foot.erase(relation.foot.begin(), relation.foot.end() - (relation.foot.size() < 2 ? 0 : 2));
  system.relations.push_back(std::move(relation));
  return entry->second;
}

}  // namespace adjoin::schema
