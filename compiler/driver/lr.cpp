#include "compiler/driver/lr.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <adjoin/detail/description.hpp>

#include "compiler/kernel/lower_stack.hpp"
#include "compiler/lexer/lexer.hpp"
#include "compiler/lr/table_grammar.hpp"
#include "compiler/lr/tables.hpp"
#include "compiler/lr/yacc_table.hpp"

namespace adjoin::driver {
namespace {

/// Locating an error tries every terminal in every state. Past this many actions, a chart is faster.
constexpr std::size_t actions_without_chart = 20'000;

bool has_restrictions(const network::Network& network) {
  return std::any_of(network.exits.begin(), network.exits.end(),
                     [](const network::Network::Exit& exit) { return !exit.not_before.empty(); });
}

}  // namespace

Engines choose_engines(const grammar::Grammar& grammar, const network::Network& network, bool only_lr) {
  if (grammar.kind != grammar::Kind::cfg) return {};
  const bool needs_table =
      only_lr || network.ordered || has_restrictions(network) || lexer::needs_context(grammar);
  Engines engines{grammar.lalr ? lr::build_yacc_table(grammar, network)
                               : lr::build_lalr(network, grammar.terminals.size(),
                                                needs_table ? lr::full_lalr_limit : lr::quick_lalr_limit)};
  if (needs_table && !engines.lalr) lr::fail_past_lalr_limit(only_lr ? "`auto` needs no such automaton" : "");
  if (!engines.lalr) return engines;
  if (engines.lalr->prunes || engines.lalr->prefers_first) {
    engines.chart = false;
    return engines;
  }
  const std::size_t actions = engines.lalr->action_count;
  // Where most cells are conflicts no input runs on one stack, and the tables cost far more than a chart.
  const std::size_t cells = engines.lalr->size() * (grammar.terminals.size() + 1);
  if (!needs_table && actions > actions_without_chart && engines.lalr->conflicts * 2 > cells) return {};
  engines.chart = !only_lr && (engines.lalr->conflicts > 0 || actions > actions_without_chart);
  return engines;
}

void add_lr_parser(const lr::LalrTable& lalr, const grammar::Grammar& grammar,
                   const network::Network& network, const Options& options, Compilation& compilation,
                   kernel::Module& kernel) {
  kernel.layout.terminals = grammar.terminals.size();
  kernel.layout.counts_steps = options.count_steps;
  kernel.layout.lr = lr::make_lr_tables(lalr, network, {.leo = options.leo, .paged = options.paged_lr});
  // With features a tree is more than its nodes, and so needs the forest.
  kernel::lower_stack(kernel, lr::names_of(lalr, grammar, network), grammar.feature_graphs.size() <= 1);
  compilation.spell = [others = std::move(compilation.spell)](const detail::ChartItem& item) {
    if (item.shape != detail::lr_item_shape) return others(item);
    const std::string below =
        item.values[0] == detail::ChartItem::absent ? "-" : fmt::format("s{}", item.values[0]);
    return fmt::format("[{}, {}, s{}, {}]", below, item.values[1], item.values[2], item.values[3]);
  };
}

void add_lr_filter(const grammar::Grammar& grammar, const network::Network& network, const Options& options,
                   Compilation& compilation, kernel::Module& kernel) {
  const bool needs_context = lexer::needs_context(grammar);
  if (grammar.kind != grammar::Kind::cfg || (!needs_context && !lr::may_prune(grammar))) return;
  const lr::LalrTable lalr = choose_engines(grammar, network, true).lalr.value();
  if (!needs_context && !lalr.prunes && !lalr.prefers_first) return;
  add_lr_parser(lalr, grammar, network, options, compilation, kernel);
  kernel.layout.lr.filters_chart = 1;
}

}  // namespace adjoin::driver
