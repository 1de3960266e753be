#include "compiler/schema/derive.hpp"

#include <fmt/core.h>

#include <set>

#include "compiler/schema/matching.hpp"
#include "compiler/support/digraph.hpp"

namespace adjoin::schema {
namespace {

/// Returns whether the step added a row.
bool add_rows_of(const Rule& rule, Scope& scope) {
  Rows& rows = *scope.own_rows.at(rule.consequent.relation);
  const std::size_t width = rule.consequent.terms.size();
  std::set<std::vector<Value>> known;
  for (std::size_t row = 0; row < rows.size(); ++row)
    known.emplace(rows.cells.data() + row * width, rows.cells.data() + (row + 1) * width);
  const std::size_t before = rows.size();
  Matcher(scope.system).for_each_match(rule, {}, [&](const Matcher::Match& match) {
    std::vector<Value> cells;
    for (const Term term : rule.consequent.terms) cells.push_back(match(term));
    if (!known.insert(cells).second) return;
    rows.cells.insert(rows.cells.end(), cells.begin(), cells.end());
    rows.owners.emplace_back();
  });
  return rows.size() > before;
}

std::vector<std::uint32_t> strata_of(const std::vector<FactStep>& steps, const System& system) {
  support::Digraph::Arcs needs;
  for (const FactStep& step : steps) {
    for (const Condition& condition : step.rule.conditions) {
      if (condition.kind == Condition::Kind::fact)
        needs.emplace_back(step.rule.consequent.relation, condition.table);
    }
  }
  return support::find_components(support::Digraph(system.tables.size(), needs));
}

}  // namespace

void derive_facts(const std::vector<FactStep>& steps, Scope& scope) {
  const std::vector<std::uint32_t> strata = strata_of(steps, scope.system);
  std::map<std::uint32_t, std::vector<const Rule*>> by_stratum;
  for (const FactStep& step : steps) {
    const std::uint32_t stratum = strata[step.rule.consequent.relation];
    by_stratum[stratum].push_back(&step.rule);
    for (const Condition& condition : step.rule.conditions) {
      if (condition.negated && strata[condition.table] == stratum)
        scope.fail(step.name.location, fmt::format("this step negates `{}`, which depends on what it derives",
                                                   scope.system.tables[condition.table].name));
    }
  }
  for (const auto& stratum : by_stratum) {
    for (bool grown = true; grown;) {
      grown = false;
      for (const Rule* rule : stratum.second) grown = add_rows_of(*rule, scope) || grown;
    }
  }
}

}  // namespace adjoin::schema
