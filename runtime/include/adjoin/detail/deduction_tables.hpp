// A schema with its facts, as the runtime needs it to find proofs.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include <adjoin/detail/value_kernel.hpp>

namespace adjoin::detail {

struct DeductionTables {
  static constexpr u32 position_sort = 0;
  /// In a pattern, it stands for the next value.
  static constexpr char hole = '\1';

  /// Relation 0 is the goal, and 1 the tokens, whose columns are a terminal and two positions.
  struct Relation {
    enum Kind : u32 { item, helper, fact, input_fact };
    u32 kind;
    u32 weighted;
    u32 has_foot;  // its last two positions lie between the first two
    u32 end_of_columns;
    u32 rows;  // of a fact
  };
  struct Term {
    enum Kind : u32 { variable, constant, last_position };
    u32 kind;
    u32 value;
  };
  struct Atom {
    /// A `filter` is an item that must be there, but is no part of the proof.
    enum Kind : u32 { holds, filter, lacks, position, next, less_equal, less, equal, unequal };
    u32 kind;
    u32 relation;
    u32 end_of_terms;
  };
  /// Its first atom is its consequent.
  struct Rule {
    u32 variables;
    u32 end_of_atoms;
  };
  /// What a relation of the value plan is here: none if the planner added it.
  struct Origin {
    u32 relation;
    u32 flipped;  // its two positions are given from right to left
  };

  ADJOIN_FIELD(std::string, name);
  ADJOIN_FIELD(Strings, sort_names);
  ADJOIN_FIELD(Table<u32>, sort_ends);  // in `values`
  ADJOIN_FIELD(Strings, values);
  ADJOIN_FIELD(Strings, terminals);
  ADJOIN_FIELD(Table<Relation>, relations);
  ADJOIN_FIELD(Strings, relation_names);
  ADJOIN_FIELD(Strings, patterns);    // by relation, as in `done[\1, \1, \1 | -, -]`
  ADJOIN_FIELD(Table<u32>, columns);  // their sorts
  ADJOIN_FIELD(Table<u32>, cells);    // the rows of one fact after another
  /// Of the rows of the weighted facts, in the same order. They are the value plan's, from its weight 1 on.
  ADJOIN_FIELD(Array<double>, weights);
  ADJOIN_FIELD(Table<Rule>, rules);
  ADJOIN_FIELD(Strings, rule_names);
  ADJOIN_FIELD(Table<Atom>, atoms);
  ADJOIN_FIELD(Table<Term>, terms);
  /// Empty if the schema has no value kernel.
  ADJOIN_FIELD(Table<Origin>, origins);
};

struct SchemaData;

/// For the back ends. The kernel is passed over if the tables have no origins.
std::shared_ptr<const SchemaData> make_schema_data(DeductionTables tables, ValueKernel kernel);

}  // namespace adjoin::detail
