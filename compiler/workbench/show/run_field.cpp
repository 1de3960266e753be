#include "compiler/workbench/show/run_field.hpp"

#include <fmt/core.h>

#include <utility>

#include "compiler/driver/automaton.hpp"
#include "compiler/workbench/automata.hpp"

namespace adjoin::workbench {
namespace {

std::vector<automaton::Configuration> find_configurations(Subject& subject) {
  if (!subject.accepted) return {};
  const Runner& runner = *subject.compiled.runner;
  detail::Budget& budget = subject.allowance.budget();
  const std::optional<automaton::Run> run =
      runner.finder.find(detail::last_input(subject.parser),
                         visits(runner.machine.tabulation, detail::chart_items(subject.parser)), budget);
  if (!run) support::fail("the input was accepted, but its chart holds no accepting run");
  return replay(runner.machine.automaton, *run, budget);
}

std::string as_json(const automaton::Configuration& configuration, automaton::Type type) {
  json::Object object;
  object.add("transition", json::string(configuration.label));
  if (!configuration.state.empty()) {
    object.add(type == automaton::Type::sd_lia ? "mode" : "state", json::string(configuration.state));
  }
  return object.add("stack", json::string(configuration.stack))
      .add("input", json::string(configuration.input))
      .text();
}

}  // namespace

void prepare_run(Compiled& compiled) {
  const driver::Reading& reading = *compiled.reading;
  if (reading.schema) support::fail("--show run needs a built-in tabulation, and not --schema");
  const std::string& name = reading.options.strategy;
  const auto* given = std::get_if<automaton::Automaton>(&reading.model);
  compiled.runner = std::make_shared<const Runner>(
      given != nullptr ? strategy::Machine{*given, driver::find_tabulation(given->type, name)}
                       : machine_for(*reading.grammar(), name, "--show run"));
}

Shown show_run(Subject& subject) {
  const auto run =
      std::make_shared<const std::vector<automaton::Configuration>>(find_configurations(subject));
  const automaton::Type type = subject.compiled.runner->machine.automaton.type;
  return {[run](Text& text) {
            for (const std::string& line : write_lines(*run)) text.out += line + '\n';
          },
          [run, type](json::Object& object) {
            object.add("run", json::array(*run, [&](const auto& each) { return as_json(each, type); }));
          }};
}

}  // namespace adjoin::workbench
