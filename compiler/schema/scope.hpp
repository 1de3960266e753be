// What the names of a schema mean: its sorts, constants, shapes and facts.
#pragma once

#include <map>
#include <memory>

#include "compiler/schema/dotted.hpp"
#include "compiler/schema/fact_rows.hpp"
#include "compiler/schema/system.hpp"

namespace adjoin::schema {

/// Thrown after an error has been reported, to go on with the next statement.
struct Abandoned {};

class Scope {
 public:
  struct Constant {
    SortId sort = 0;
    Value value = 0;
  };

  /// Declares the schema's sorts, shapes and facts, and reads its files of facts.
  Scope(const Schema& schema, const Facts& facts, support::Diagnostics& diagnostics);

  [[noreturn]] void fail(const support::Location& location, std::string message, std::string hint = {});

  /// These fail on an unknown name.
  SortId sort(const Name& name);
  std::uint32_t shape(const Name& name);
  TableId table(const Name& name);
  /// A sort that the schema leaves open gains the value.
  Value value(SortId sort, const Spelling& spelling);

  [[nodiscard]] const Constant* constant(const std::string& name) const;
  SortId dotted_sort(std::size_t dots, const support::Location& location);
  /// Equal patterns share a table.
  TableId table(const Pattern& pattern, const support::Location& location);
  /// The relation of a shape's items that have just the groups in the bit set `present`.
  RelationId relation(std::uint32_t shape, std::uint32_t present);

  const Facts& facts;
  System system;
  std::vector<Shape> shapes;  // the schema's, then those of `goal` and `covers`
  std::uint32_t goal_shape = 0;
  std::uint32_t cover_shape = 0;
  std::map<TableId, std::shared_ptr<Rows>> own_rows;  // of the facts that the schema declares

 private:
  void declare(const Enumeration& enumeration);
  void declare(const Shape& shape);
  void declare(const FactSyntax& fact);
  SortId add_sort(const std::string& name, Sort sort);
  void open_sort(const std::string& name);
  void read_rows(const std::shared_ptr<const support::Source>& source);
  void add_row(std::span<const Spelling> row);

  const Schema& schema_;
  support::Diagnostics& diagnostics_;
  std::shared_ptr<const DottedRules> dotted_;
  std::map<std::string, SortId> sorts_;
  std::map<std::string, Constant> constants_;
  std::map<SortId, std::shared_ptr<std::vector<std::string>>> open_sorts_;
  std::map<SortId, std::map<std::string, Value>> values_;  // by spelling
  std::map<std::pair<TableId, std::vector<Value>>, double> row_weights_;
  std::map<std::string, TableId> tables_;
  std::map<std::vector<std::uint32_t>, TableId> patterns_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, RelationId> relations_;
};

}  // namespace adjoin::schema
