#include "compiler/driver/catalogue.hpp"

#include <fmt/core.h>

#include <adjoin/exceptions.hpp>

#include "compiler/driver/compile.hpp"
#include "compiler/driver/lr.hpp"
#include "compiler/lr/groups.hpp"
#include "compiler/plan/binarize.hpp"
#include "compiler/schema/cost.hpp"
#include "compiler/strategy/automaton.hpp"
#include "compiler/strategy/families.hpp"
#include "compiler/strategy/network_facts.hpp"

namespace adjoin::driver {
namespace {

std::vector<strategy::Strategy> named_strategies(const grammar::Grammar& grammar) {
  std::vector<strategy::Strategy> all = strategy::automaton_strategies(grammar);
  for (strategy::Strategy& one : strategy::schema_strategies(grammar)) all.push_back(std::move(one));
  return all;
}

[[noreturn]] void fail(const support::Location& location, std::string message, std::string hint) {
  support::fail(std::move(message), std::move(hint), location);
}

/// Facts with the right names and sorts, for a schema that has no grammar.
schema::Facts sample_facts(const schema::Name& family) {
  if (family.text.empty()) return schema::no_facts();
  if (strategy::family_kind(family.text)) return strategy::prepare_family(family.text).facts;
  if (auto facts = strategy::automaton_family_facts(family.text)) return std::move(*facts);
  std::string known;
  for (const std::string& name : strategy::family_names()) known += name + ", ";
  fail(family.location, fmt::format("there is no family `{}`", family.text),
       "there are: " + known + "pda, r-lia, l-lia, sd-lia");
}

StrategyInfo info(std::string name, const schema::System& system, bool valid_prefix) {
  const schema::Bounds bounds = schema::bounds(system);
  return {std::move(name), bounds.time, bounds.space, valid_prefix};
}

/// Its bounds depend on the grammar: without wraps, the steps for them are compiled away.
StrategyInfo auto_info(const grammar::Grammar& grammar) {
  if (lr::has_levels_to_lower(grammar)) return auto_info(lr::lower_levels(grammar));
  const auto network = std::make_shared<const network::Network>(network::build_network(grammar));
  return describe_auto(grammar, network, choose_engines(grammar, *network, false));
}

}  // namespace

StrategyInfo describe_auto(const grammar::Grammar& grammar,
                           const std::shared_ptr<const network::Network>& network, const Engines& engines) {
  schema::System system = schema::instantiate(schema::read_built_in(auto_schema),
                                              strategy::network_facts(network, grammar.terminals));
  plan::FactStore facts(system);
  plan::specialize_to_facts(system, facts);
  StrategyInfo result = info("auto", system, false);
  result.picks = !engines.lalr ? "a chart of bit rows" : lr_strategy;
  if (engines.lalr && engines.chart && engines.lalr->conflicts > 0)
    result.picks += ", and a chart of bit rows for very ambiguous input";
  return result;
}

Choice choose_strategy(const grammar::Grammar& grammar, const std::string& name) {
  std::vector<std::string> names{"auto"};
  if (grammar.kind == grammar::Kind::cfg) names.emplace_back(lr_strategy);
  for (const strategy::Strategy& one : named_strategies(grammar)) {
    if (one.name == name) return {one, schema::read_built_in(one.schema)};
    names.push_back(one.name);
  }
  const std::string hint = support::suggest(name, names);
  fail({}, fmt::format("there is no strategy `{}` for this grammar", name),
       hint.empty() ? "`adjoin strategies GRAMMAR` lists those that apply" : hint);
}

Choice choose_schema(const grammar::Grammar& grammar, const std::shared_ptr<const support::Source>& source) {
  Choice choice{{}, schema::read_schema(source)};
  const schema::Name& family = choice.schema.family;
  if (family.text.empty())
    support::fail("this schema names no family, so it takes no grammar", "run it with `adjoin prove`",
                  choice.schema.name.location);
  if (strategy::family_kind(family.text) == grammar.kind) {
    choice.strategy.prepare = [name = family.text](const grammar::Grammar& given) {
      return strategy::prepare_family(name, given);
    };
  } else if (auto through_automaton = strategy::automaton_family_strategy(family.text, grammar)) {
    choice.strategy = std::move(*through_automaton);
  } else {
    sample_facts(family);  // an unknown family has its own error
    fail(family.location,
         fmt::format("a schema for `{}` does not apply to this kind of grammar", family.text), {});
  }
  choice.strategy.name = choice.schema.name.text;
  return choice;
}

std::vector<StrategyInfo> list_strategies(const grammar::Grammar& grammar) {
  std::vector<StrategyInfo> list{auto_info(grammar)};
  if (grammar.kind == grammar::Kind::cfg) list.push_back({lr_strategy, 3, 2, false});
  for (const strategy::Strategy& one : named_strategies(grammar)) {
    const schema::Schema steps = schema::read_built_in(one.schema);
    list.push_back(info(one.name, schema::instantiate(steps, sample_facts(steps.family)), one.valid_prefix));
  }
  return list;
}

StrategyInfo cost_of(const std::string& schema, const schema::Facts& facts) {
  const schema::Schema steps = schema::read_built_in(schema);
  return info(steps.name.text, schema::instantiate(steps, facts), false);
}

std::string explain_schema(const std::shared_ptr<const support::Source>& source) {
  schema::Schema steps = schema::read_schema(source);
  steps.lacks_grammar = !steps.family.text.empty();
  if (steps.lacks_grammar) steps.fact_files.clear();
  return schema::explain(schema::instantiate(steps, sample_facts(steps.family)));
}

}  // namespace adjoin::driver
