// What can be said of a grammar or a schema without any input.
#include "compiler/driver/automaton.hpp"
#include "compiler/schema/cost.hpp"
#include "compiler/workbench/check/report.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/diagnostics_json.hpp"
#include "compiler/workbench/draw/trees.hpp"

namespace adjoin::workbench {

Findings check(const Grammar& grammar, const CheckOptions& options) {
  const driver::Reading& reading = *reading_of(grammar);
  if (options.ambiguity && reading.grammar() == nullptr) {
    support::fail("--ambiguity needs a grammar, and this is an automaton",
                  "`adjoin transform --to adj` gives a grammar with a derivation for each run");
  }
  if (options.conflicts && (reading.grammar() == nullptr || reading.grammar()->kind != grammar::Kind::cfg))
    support::fail("--conflicts needs a cfg, since only that has an LALR automaton");
  const support::LoadScope scope = scope_of(grammar);
  Report report;
  std::visit([&](const auto& model) { describe(model, report); }, reading.model);
  if (options.ambiguity) describe_ambiguity(reading, options.budget, report);
  std::vector<Diagnostic> diagnostics = reading.warnings;
  std::optional<Diagnostic> error;
  if (options.conflicts) {
    if (const auto surprise = describe_conflicts(*reading.grammar(), options.budget, report))
      error = diagnostics.emplace_back(support::publish(*surprise));
  }
  report.json.add("diagnostics", diagnostics_json(diagnostics));
  return {std::move(report.text), report.json.text(), std::move(error)};
}

std::string explain_schema(const LoadOptions& options) {
  const support::LoadScope scope = driver::scope_of(options);
  const auto schema = driver::read_user_schema(options);
  if (!schema) support::fail("the options have no schema to explain");
  return driver::explain_schema(schema);
}

std::vector<Strategy> strategies(const Grammar& grammar) {
  const support::LoadScope scope = scope_of(grammar);
  const auto list = [](const auto& model) { return driver::list_strategies(model); };
  std::vector<Strategy> all;
  for (const driver::StrategyInfo& each : std::visit(list, reading_of(grammar)->model))
    all.push_back({each.name, schema::power(each.time), schema::power(each.space), each.valid_prefix});
  return all;
}

std::string draw_trees(const Grammar& grammar) {
  constexpr int page_width = 1'200;
  const grammar::Grammar& model = model_of(grammar);
  if (model.trees.empty()) {
    support::fail("--format svg draws elementary trees, which only a tag or a tig has",
                  "`adjoin parse --format svg` draws the tree of a sentence");
  }
  const support::LoadScope scope = scope_of(grammar);
  std::vector<std::vector<draw::Figure>> rows(2);
  for (const grammar::ElementaryTree& tree : model.trees)
    rows[tree.foot ? 1 : 0].push_back(draw::elementary_figure(model, tree));
  Allowance allowance(scope.left());
  return draw::write_svg(rows, allowance, page_width);
}

}  // namespace adjoin::workbench
