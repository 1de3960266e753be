#include <cmath>
#include <stdexcept>

#include <adjoin/exceptions.hpp>

#include "schema_data.hpp"

namespace adjoin {
namespace detail {
namespace {

void unpack_relations(SchemaData& schema) {
  const DeductionTables& tables = schema.tables;
  std::size_t column = 0;
  std::size_t cell = 0;
  u32 weight = 1;
  for (const DeductionTables::Relation row : tables.relations) {
    SchemaData::Relation relation{row, {}, {}, weight};
    while (column < row.end_of_columns) relation.sorts.push_back(tables.columns[column++]);
    while (relation.cells.size() < row.rows * relation.sorts.size())
      relation.cells.push_back(tables.cells[cell++]);
    if (row.weighted != 0) weight += row.rows;
    schema.relations.push_back(std::move(relation));
  }
}

void unpack_rules(SchemaData& schema) {
  const DeductionTables& tables = schema.tables;
  std::size_t atom = 0;
  std::size_t term = 0;
  const auto take_atom = [&] {
    const DeductionTables::Atom row = tables.atoms[atom++];
    SchemaData::Atom taken{row.kind, row.relation};
    while (term < row.end_of_terms) taken.terms.push_back(tables.terms[term++]);
    return taken;
  };
  for (const DeductionTables::Rule row : tables.rules) {
    schema.rules.push_back({row.variables, take_atom()});
    while (atom < row.end_of_atoms) schema.rules.back().body.push_back(take_atom());
  }
}

void list_input_facts(SchemaData& schema) {
  const DeductionTables& tables = schema.tables;
  for (u32 id = SchemaData::tokens + 1; id < schema.relations.size(); ++id) {
    const SchemaData::Relation& relation = schema.relations[id];
    if (relation.kind != DeductionTables::Relation::input_fact) continue;
    schema.input_relations.push_back(id);
    schema.input_facts.push_back({std::string(tables.relation_names[id]), {}, relation.weighted != 0});
    for (const u32 sort : relation.sorts) {
      schema.input_facts.back().sorts.emplace_back(tables.sort_names[sort]);
      for (u32 value = 0; value < schema.sort_size(sort); ++value)
        schema.input_values.try_emplace(
            {tables.sort_names[sort], tables.values[schema.first_value(sort) + value]}, value);
    }
  }
}

void list_given_names(SchemaData& schema) {
  const ValuePlan& plan = *schema.plan;
  for (u32 name = 0; name < plan.names.size(); ++name) {
    if (!plan.ways_of(name).empty()) continue;
    const DeductionTables::Origin origin = schema.tables.origins[plan.names[name].relation];
    std::vector<u32> key{origin.relation, origin.flipped};
    for (const u32 symbol : plan.symbols_of(name)) key.push_back(symbol);
    schema.given_names[key] = name;
  }
}

}  // namespace

SchemaData::SchemaData(DeductionTables given, ValueKernel kernel) : tables(std::move(given)) {
  unpack_relations(*this);
  unpack_rules(*this);
  list_input_facts(*this);
  for (const double weight : tables.weights) {
    weights.push_back(weight);
    log_weights.push_back(std::log(weight));
  }
  for (u32 id = 0; id < tables.terminals.size(); ++id) terminals.emplace(tables.terminals[id], id);
  if (tables.origins.empty()) return;
  plan.emplace(std::move(kernel));
  list_given_names(*this);
}

std::string SchemaData::spell(u32 relation, Tuple values) const {
  std::string text;
  std::size_t column = 0;
  for (const char c : tables.patterns[relation]) {
    if (c != DeductionTables::hole) {
      text += c;
    } else if (const u32 sort = relations[relation].sorts[column]; sort == DeductionTables::position_sort) {
      text += std::to_string(values[column++]);
    } else {
      text += tables.values[first_value(sort) + values[column++]];
    }
  }
  return text;
}

Deduction SchemaData::deduction(std::string_view step, u32 relation, Tuple values, std::size_t depth) const {
  Deduction made{std::string(step), spell(relation, values), {}, {}, depth};
  made.positions.reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (relations[relation].sorts[i] == DeductionTables::position_sort) made.positions.push_back(values[i]);
  }
  return made;
}

std::shared_ptr<const SchemaData> make_schema_data(DeductionTables tables, ValueKernel kernel) {
  return std::make_shared<SchemaData>(std::move(tables), std::move(kernel));
}

}  // namespace detail

std::string_view Schema::name() const { return data_->tables.name; }
const std::vector<Schema::InputFact>& Schema::input_facts() const { return data_->input_facts; }
bool Schema::has_kernel() const { return data_->plan.has_value(); }

std::optional<std::uint32_t> Schema::find_value(std::string_view sort, std::string_view value) const {
  const auto found = data_->input_values.find({sort, value});
  return found == data_->input_values.end() ? std::nullopt : std::optional(found->second);
}

Hypotheses::Hypotheses(const Schema& schema, std::span<const std::string> words)
    : rows_(std::make_unique<detail::GivenRows>()) {
  if (words.size() >= detail::no_value) throw LimitError(Limit::size, "the input has more than 2^32 words");
  *rows_ = {schema.data_, static_cast<std::uint32_t>(words.size()),
            std::vector<detail::GivenRows::Rows>(schema.data_->relations.size())};
  detail::GivenRows::Rows& tokens = rows_->rows[detail::SchemaData::tokens];
  for (std::uint32_t at = 0; at < words.size(); ++at) {
    const auto found = schema.data_->terminals.find(words[at]);
    if (found == schema.data_->terminals.end()) continue;
    tokens.cells.insert(tokens.cells.end(), {found->second, at, at + 1});
    tokens.log_weights.push_back(0);
  }
}

Hypotheses::Hypotheses(Hypotheses&&) noexcept = default;
Hypotheses& Hypotheses::operator=(Hypotheses&&) noexcept = default;
Hypotheses::~Hypotheses() = default;

void Hypotheses::add(std::size_t fact, std::span<const std::uint32_t> values, double log_weight) {
  const detail::SchemaData& schema = *rows_->schema;
  if (fact >= schema.input_facts.size())
    throw std::invalid_argument("the schema has no input fact " + std::to_string(fact));
  const auto fail = [&](const char* fault) {
    throw std::invalid_argument("this row of `" + schema.input_facts[fact].name + "` has " + fault);
  };
  const detail::SchemaData::Relation& relation = schema.relations[schema.input_relations[fact]];
  if (values.size() != relation.sorts.size()) fail("the wrong number of values");
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::uint32_t sort = relation.sorts[i];
    if (sort == detail::DeductionTables::position_sort ? values[i] > rows_->length
                                                       : values[i] >= schema.sort_size(sort))
      fail("a value that is out of range");
  }
  if (!(log_weight < HUGE_VAL)) fail("a weight that is infinite or not a number");
  if (relation.weighted == 0 && log_weight != 0) fail("a weight, but the fact has none");
  detail::GivenRows::Rows& rows = rows_->rows[schema.input_relations[fact]];
  for (const std::uint32_t value : values) rows.cells.push_back(value);
  rows.log_weights.push_back(log_weight);
}

}  // namespace adjoin
