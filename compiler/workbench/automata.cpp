#include "compiler/workbench/automata.hpp"

#include <fmt/core.h>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/automaton/lr_automaton.hpp"
#include "compiler/automaton/text.hpp"
#include "compiler/driver/automaton.hpp"
#include "compiler/driver/lr.hpp"
#include "compiler/grammar/features.hpp"
#include "compiler/lr/table_grammar.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

void warn_of_losses(const grammar::Grammar& grammar, const LoadOptions& options) {
  support::Diagnostics losses;
  if (grammar.input != grammar::InputMode::words)
    losses.warning({}, "an automaton has no lexer: it reads each of this grammar's tokens as a word");
  if (has_features(grammar))
    losses.warning({}, "an automaton has no features: it accepts this grammar's skeleton");
  if (options.on_warnings && !losses.all().empty()) options.on_warnings(losses.warnings());
}

automaton::Automaton find_automaton(const driver::Reading& reading,
                                    const std::optional<std::string>& strategy) {
  if (const auto* given = std::get_if<automaton::Automaton>(&reading.model)) {
    if (strategy) driver::find_tabulation(given->type, *strategy);
    return *given;
  }
  const grammar::Grammar grammar = lr::without_table(*reading.grammar());
  warn_of_losses(grammar, reading.options);
  if (strategy == driver::lr_strategy && grammar.kind == grammar::Kind::cfg) {
    const grammar::Grammar skeleton = analysis::skeleton_of(grammar);
    const network::Network network = network::build_network(skeleton);
    return automaton::lr_automaton(skeleton, network,
                                   driver::choose_engines(skeleton, network, true).lalr.value());
  }
  const char* usual = grammar.kind == grammar::Kind::cfg ? "pda/earley/nederhof" : "r-lia/earley";
  return machine_for(grammar, strategy.value_or(usual), "`adjoin automaton`").automaton;
}

}  // namespace

strategy::Machine machine_for(const grammar::Grammar& grammar, const std::string& strategy,
                              const std::string& user) {
  if (std::optional<strategy::Machine> machine = strategy::find_machine(grammar, strategy))
    return std::move(*machine);
  std::vector<std::string> names;
  for (const strategy::Strategy& each : strategy::automaton_strategies(grammar)) names.push_back(each.name);
  if (names.empty()) support::fail(fmt::format("{} needs a cfg, a tag, a lig or an automaton", user));
  support::fail(
      fmt::format("{} needs the strategy of a compilation scheme, which `{}` is not", user, strategy),
      "give --strategy one of " + join(names, ", "));
}

std::string write_automaton(const Grammar& grammar, const std::optional<std::string>& strategy,
                            AutomatonFormat format) {
  const support::LoadScope scope = scope_of(grammar);
  const automaton::Automaton found = find_automaton(*reading_of(grammar), strategy);
  return format == AutomatonFormat::dot ? automaton::write_dot(found) : automaton::write_adj(found);
}

}  // namespace adjoin::workbench
