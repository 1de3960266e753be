#include "compiler/driver/automaton.hpp"

#include <fmt/core.h>

#include <adjoin/exceptions.hpp>

#include "compiler/automaton/simplify.hpp"
#include "compiler/schema/syntax.hpp"

namespace adjoin::driver {

strategy::Tabulation find_tabulation(automaton::Type type, std::string_view strategy) {
  std::string names = "auto";
  for (const strategy::Tabulation& tabulation : strategy::tabulations(type)) {
    if (strategy == "auto" || strategy == tabulation.name) return tabulation;
    names += ", " + tabulation.name;
  }
  support::fail(fmt::format("the strategy `{}` does not apply to this automaton", strategy),
                fmt::format("it is compiled already, and can only be tabulated: {}", names));
}

Compilation compile(const automaton::Automaton& automaton, const Options& options) {
  if (options.schema) {
    const schema::Name family = schema::read_schema(options.schema).family;
    if (family.text != type_name(automaton.type)) {
      support::fail(fmt::format("this automaton needs a schema for `{}`", type_name(automaton.type)), {},
                    family.location);
    }
  }
  const strategy::Tabulation tabulation = find_tabulation(automaton.type, options.strategy);
  const schema::Facts facts = strategy::automaton_facts(simplify(automaton).automaton);
  return compile(automaton.name, automaton.terminals, tabulation.schema, facts, options);
}

std::vector<StrategyInfo> list_strategies(const automaton::Automaton& automaton) {
  const schema::Facts facts = strategy::automaton_facts(simplify(automaton).automaton);
  std::vector<StrategyInfo> strategies;
  for (const strategy::Tabulation& tabulation : strategy::tabulations(automaton.type)) {
    strategies.push_back(cost_of(tabulation.schema, facts));
    strategies.back().name = tabulation.name;
  }
  strategies.insert(strategies.begin(), strategies.front())->name = "auto";
  return strategies;
}

}  // namespace adjoin::driver
