// What the copies of a Schema share: its tables, unpacked.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include <adjoin/detail/deduction_tables.hpp>
#include <adjoin/proofs.hpp>

#include "../values/value_plan.hpp"

namespace adjoin::detail {

using Tuple = std::span<const u32>;

struct SchemaData {
  static constexpr u32 goal = 0;
  static constexpr u32 tokens = 1;

  struct Relation : DeductionTables::Relation {
    std::vector<u32> sorts;
    std::vector<u32> cells;
    u32 first_weight = 0;  // in `log_weights`

    [[nodiscard]] Tuple row(std::size_t number) const {
      return std::span(cells).subspan(number * sorts.size(), sorts.size());
    }
  };
  struct Atom {
    u32 kind = 0;
    u32 relation = 0;
    std::vector<DeductionTables::Term> terms;
  };
  struct Rule {
    u32 variables = 0;
    Atom head;
    std::vector<Atom> body;
  };

  SchemaData(DeductionTables given, ValueKernel kernel);

  [[nodiscard]] u32 sort_size(u32 sort) const { return tables.sort_ends[sort] - first_value(sort); }
  [[nodiscard]] u32 first_value(u32 sort) const { return sort == 0 ? 0 : tables.sort_ends[sort - 1]; }
  [[nodiscard]] std::string spell(u32 relation, Tuple values) const;
  [[nodiscard]] Deduction deduction(std::string_view step, u32 relation, Tuple values,
                                    std::size_t depth) const;

  DeductionTables tables;
  std::vector<Relation> relations;
  std::vector<Rule> rules;
  std::vector<double> weights{1};
  std::vector<double> log_weights{0};
  std::unordered_map<std::string_view, u32> terminals;
  std::map<std::pair<std::string_view, std::string_view>, u32> input_values;  // by sort and spelling
  std::vector<Schema::InputFact> input_facts;
  std::vector<u32> input_relations;

  std::optional<ValuePlan> plan;
  /// The plan's names for what the input gives, by relation, whether it is flipped, and symbols.
  std::map<std::vector<u32>, u32> given_names;
};

/// The rows of tokens and input facts.
struct GivenRows {
  struct Rows {
    std::vector<u32> cells;
    std::vector<double> log_weights;
  };

  std::shared_ptr<const SchemaData> schema;
  u32 length = 0;
  std::vector<Rows> rows;  // by relation
};

}  // namespace adjoin::detail
