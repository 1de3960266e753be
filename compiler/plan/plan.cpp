#include "compiler/plan/plan.hpp"

#include "compiler/plan/binarize.hpp"
#include "compiler/plan/order.hpp"
#include "compiler/plan/product.hpp"
#include "compiler/plan/storage.hpp"
#include "compiler/plan/variables.hpp"

namespace adjoin::plan {
namespace {

using schema::Relation;
using schema::Term;

/// An item with no positions is derived at the first.
Term clock_of(const Plan& plan, const schema::Atom& atom) {
  const auto& clock = plan.storage[atom.relation].clock;
  return clock ? atom.terms[*clock] : Term{Term::Kind::constant, 0};
}

/// A rule runs whenever one of its antecedents is new. In a sweep that antecedent and the
/// consequent are both of the present position; and if the consequent can lie past all its
/// antecedents, as in scanning, the rule also runs when the sweep arrives there.
std::vector<Join> joins_of(const Plan& plan, std::uint32_t id) {
  const schema::Rule& rule = plan.system.rules[id];
  const Relation::Role role = plan.system.relations[rule.consequent.relation].role;
  if (role == Relation::Role::cover) {
    return {{id, rule.antecedents.empty() ? std::nullopt : std::optional<std::uint32_t>(0)}};
  }
  const bool clocked = plan.sweeps && role != Relation::Role::goal;
  const Term clock = clock_of(plan, rule.consequent);
  const Terms now = clocked ? Terms{clock} : Terms{};

  std::vector<Join> joins;
  bool runs_on_arrival = clocked || rule.antecedents.empty();
  for (std::uint32_t i = 0; i < rule.antecedents.size(); ++i) {
    joins.push_back({id, i, now});
    const Term own = clock_of(plan, rule.antecedents[i]);
    if (own == clock) runs_on_arrival = false;
    if (plan.sweeps && !contains(now, own)) joins.back().now.push_back(own);
  }
  if (runs_on_arrival) joins.push_back({id, std::nullopt, now});
  return joins;
}

}  // namespace

Plan make_plan(schema::System system, bool selection) {
  for (const schema::Table& table : system.tables) {
    if (table.of_input)
      support::fail("`" + table.name + "` comes with each input, and a parser takes only tokens",
                    "run this schema with `adjoin prove`");
  }
  Plan plan{std::move(system)};
  FactStore facts(plan.system);
  specialize_to_facts(plan.system, facts);
  binarize(plan.system, facts);
  choose_storage(plan);
  for (std::uint32_t rule = 0; rule < plan.system.rules.size(); ++rule) {
    for (Join& join : joins_of(plan, rule)) {
      order_join(join, plan, facts, selection);
      join.product = find_product(join, plan);
      plan.joins.push_back(std::move(join));
    }
  }
  for (const FactIndex& index : plan.fact_indexes)
    plan.facts.try_emplace(index.table, facts.rows(index.table));
  return plan;
}

}  // namespace adjoin::plan
