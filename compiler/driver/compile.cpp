#include "compiler/driver/compile.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/describe/describe.hpp"
#include "compiler/describe/node_types.hpp"
#include "compiler/driver/catalogue.hpp"
#include "compiler/driver/lr.hpp"
#include "compiler/emit/print_kernel.hpp"
#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/kernel/lower.hpp"
#include "compiler/kernel/lower_lexer.hpp"
#include "compiler/lr/groups.hpp"
#include "compiler/network/text.hpp"
#include "compiler/schema/cost.hpp"
#include "compiler/strategy/network_facts.hpp"

namespace adjoin::driver {
namespace {

void dump(const Options& options, std::string_view stage, const std::function<std::string()>& text) {
  const auto& wanted = options.dump_stages;
  if (options.dump && std::find(wanted.begin(), wanted.end(), stage) != wanted.end())
    options.dump(stage, text());
}

std::string facts_as_text(const plan::Plan& plan) {
  std::string text;
  for (const auto& [id, rows] : plan.facts) {
    const schema::Table& table = plan.system.tables[id];
    for (std::uint32_t row = 0; row < rows.size; ++row) {
      text += table.name + "(";
      for (std::uint32_t i = 0; i < rows.width; ++i) {
        text += (i == 0 ? "" : ", ") + plan.system.sorts[table.sorts[i]].spell(rows.at(row, i));
      }
      text += ")\n";
    }
  }
  return text;
}

auto item_speller(const schema::System& system) {
  return [sorts = system.sorts, shapes = system.shapes](const detail::ChartItem& item) {
    const schema::ItemShape& shape = shapes[item.shape];
    std::string text = shape.name + "[";
    for (std::size_t i = 0; i < item.values.size(); ++i) {
      if (i > 0) text += shape.after_bar[i] ? " | " : ", ";
      text += item.values[i] == detail::ChartItem::absent ? "-" : sorts[shape.sorts[i]].spell(item.values[i]);
    }
    return text + "]";
  };
}

/// A compilation whose kernel may still grow.
struct Draft {
  Compilation compilation;
  std::shared_ptr<kernel::Module> kernel;
};

/// The passes from facts on. The caller adds the names and the description.
Draft compile_schema(const schema::Schema& schema, const schema::Facts& facts, std::size_t terminals,
                     const Options& options) {
  schema::System system = schema::instantiate(schema, facts);
  dump(options, "schema", [&] { return schema::explain(system); });
  const plan::Plan plan = plan::make_plan(std::move(system), options.selection);
  dump(options, "facts", [&] { return facts_as_text(plan); });
  dump(options, "plan", [&] { return plan::to_string(plan); });
  // Not in the braces: if it throws there, GCC 12 destroys the nested aggregate twice.
  auto kernel = kernel::lower(plan, facts, terminals, options.count_steps);
  return {{.spell = item_speller(plan.system), .schema_files = schema.files}, std::move(kernel)};
}

Compilation finish(Draft draft, std::string name, const Options& options) {
  const kernel::Module& kernel = *draft.kernel;
  dump(options, "kernel", [&] { return emit::print_tables(kernel) + "\n" + emit::print_code(kernel); });
  draft.compilation.kernel = std::move(draft.kernel);
  draft.compilation.name = std::move(name);
  return std::move(draft.compilation);
}

std::shared_ptr<const network::Network> make_network(const grammar::Grammar& grammar,
                                                     const Options& options) {
  dump(options, "grammar", [&] { return grammar::write_adj(grammar); });
  auto network = std::make_shared<const network::Network>(network::build_network_for_recovery(grammar));
  dump(options, "network", [&] { return network::to_text(*network, grammar); });
  return network;
}

/// `auto` and `pda/lr`, which run on the network itself.
Draft compile_network(const grammar::Grammar& grammar, const Options& options) {
  const auto network = make_network(grammar, options);
  const Engines engines = choose_engines(grammar, *network, options.strategy == lr_strategy);
  Draft draft{{}, std::make_shared<kernel::Module>()};
  if (engines.chart) {
    draft = compile_schema(schema::read_built_in(auto_schema),
                           strategy::network_facts(network, grammar.terminals), grammar.terminals.size(),
                           options);
  }
  draft.compilation.description =
      std::make_shared<detail::Description>(describe::describe_exact(grammar, *network));
  draft.compilation.strategy = options.strategy;
  if (engines.lalr)
    add_lr_parser(*engines.lalr, grammar, *network, options, draft.compilation, *draft.kernel);
  return draft;
}

Draft compile_choice(const grammar::Grammar& grammar, const Options& options) {
  const Choice choice =
      options.schema ? choose_schema(grammar, options.schema) : choose_strategy(grammar, options.strategy);
  const auto network = make_network(grammar, options);
  // Only the network shares a tree among the words of its anchor.
  strategy::Preparation prepared = grammar::has_anchors(grammar)
                                       ? choice.strategy.prepare(grammar::lexicalize(grammar))
                                       : choice.strategy.prepare(grammar);
  Draft draft = compile_schema(choice.schema, prepared.facts, grammar.terminals.size(), options);
  Compilation& compilation = draft.compilation;
  const auto is_show = [](const schema::Step& step) { return step.role == schema::Step::Role::show; };
  if (std::none_of(choice.schema.steps.begin(), choice.schema.steps.end(), is_show))
    prepared.witnesses.clear();
  compilation.description =
      std::make_shared<detail::Description>(describe::describe(grammar, *network, prepared.witnesses));
  compilation.strategy = choice.strategy.name;
  add_lr_filter(grammar, *network, options, compilation, *draft.kernel);
  return draft;
}

std::optional<lexer::Lexer> make_lexer(const grammar::Grammar& grammar, const Options& options) {
  if (grammar.input == grammar::InputMode::words) return std::nullopt;
  lexer::Lexer result = lexer::build_lexer(grammar);
  dump(options, "lexer", [&] { return lexer::to_text(result, grammar); });
  return result;
}

Compilation compile_parser(const grammar::Grammar& grammar, const Options& options) {
  if (lr::has_levels_to_lower(grammar)) return compile_parser(lr::lower_levels(grammar), options);
  const bool is_lr = options.strategy == lr_strategy && grammar.kind == grammar::Kind::cfg;
  const bool on_network = !options.schema && (options.strategy == "auto" || is_lr);
  const std::optional<lexer::Lexer> lexer = make_lexer(grammar, options);
  Draft draft = on_network ? compile_network(grammar, options) : compile_choice(grammar, options);
  if (lexer) kernel::lower_lexer(*lexer, *draft.kernel);
  return finish(std::move(draft), grammar.name, options);
}

}  // namespace

std::vector<std::string> stage_names() {
  return {"lexer", "grammar", "network", "schema", "facts", "plan", "kernel"};
}

Compilation compile(const grammar::Grammar& grammar, const Options& options) {
  Compilation compilation = compile_parser(grammar, options);
  auto description = std::make_shared<detail::Description>(*compilation.description);
  description->node_types = describe::describe_node_types(grammar, *description);
  compilation.description = std::move(description);
  return compilation;
}

Compilation compile(std::string name, const std::vector<grammar::Terminal>& terminals,
                    const std::string& schema, const schema::Facts& facts, const Options& options) {
  const schema::Schema steps =
      options.schema ? schema::read_schema(options.schema) : schema::read_built_in(schema);
  Draft draft = compile_schema(steps, facts, terminals.size(), options);
  Compilation& compilation = draft.compilation;
  compilation.description =
      std::make_shared<detail::Description>(describe::describe_terminals(name, terminals));
  compilation.strategy = options.schema ? steps.name.text : options.strategy;
  return finish(std::move(draft), std::move(name), options);
}

}  // namespace adjoin::driver
