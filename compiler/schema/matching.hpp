// Matching the conditions of a step that speak of facts alone, at compile time.
#pragma once

#include <functional>
#include <map>
#include <span>

#include "compiler/schema/system.hpp"

namespace adjoin::schema {

class Matcher {
 public:
  struct Match {
    std::vector<Value> values;        // by variable; those of positions mean nothing
    std::vector<std::uint32_t> rows;  // by condition: the row of a fact that is not negated

    [[nodiscard]] Value operator()(Term term) const {
      return term.is_variable() ? values[term.value] : term.value;
    }
  };

  explicit Matcher(const System& system) : system_(system) {}

  /// As the fact gives them: in its order, and with its repeats.
  const Rows& rows(TableId table);

  /// Visits each way to satisfy the rule's conditions without positions. The variables among `wanted` that no
  /// fact binds range over their sorts.
  void for_each_match(const Rule& rule, std::span<const Term> wanted,
                      const std::function<void(const Match&)>& visit);

 private:
  class Search;
  using Index = std::map<std::vector<Value>, std::vector<std::uint32_t>>;

  /// The rows by their values in the columns of a bit set.
  const Index& index(TableId table, std::uint32_t columns);

  const System& system_;
  std::map<TableId, Rows> rows_;
  std::map<std::pair<TableId, std::uint32_t>, Index> indexes_;
};

}  // namespace adjoin::schema
