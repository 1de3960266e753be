#include "compiler/describe/values.hpp"

#include "compiler/plan/values.hpp"

namespace adjoin::describe {
namespace {

/// They refer to the description.
schema::Facts inside_facts(const detail::Description& network) {
  schema::Facts facts;
  facts.sorts["terminal"] = {static_cast<std::uint32_t>(network.terminals.size()), {}};
  facts.sorts["symbol"] = {network.state_bounds.back(), {}};
  facts.token_sort = "terminal";
  const auto add = [&](const char* name, std::size_t columns, std::function<void(schema::Rows&)> fill) {
    facts.relations[name] = {std::vector<std::string>(columns, "symbol"), std::move(fill)};
  };
  add("start", 1, [&](schema::Rows& rows) { rows.add({network.start}); });
  add("member", 2, [&](schema::Rows& rows) {
    for (const auto member : network.class_words) rows.add({member.terminal, member.word_class});
  });
  facts.relations["member"].sorts[0] = "terminal";
  add("foot", 1, [&](schema::Rows& rows) {
    for (std::uint32_t foot = network.first_foot; foot < network.first_nonterminal; ++foot) rows.add({foot});
  });
  add("entry", 1, [&](schema::Rows& rows) {
    for (std::size_t i = 0; i + 1 < network.state_bounds.size(); ++i) {
      if (network.state_bounds[i] < network.state_bounds[i + 1]) rows.add({network.state_bounds[i]});
    }
  });
  add("moves", 3, [&](schema::Rows& rows) {
    for (const auto move : network.transitions) rows.add({move.from, move.symbol, move.to});
  });
  add("exit", 2, [&](schema::Rows& rows) {
    for (const auto exit : network.exits) rows.add({exit.state, exit.nonterminal});
  });
  add("wrap", 3, [&](schema::Rows& rows) {
    for (const auto wrap : network.wraps) rows.add({wrap.host, wrap.outer, wrap.result});
  });
  return facts;
}

}  // namespace

detail::ValueTables plan_network_values(const detail::Description& description) {
  schema::System system =
      schema::instantiate(schema::read_built_in("inside.schema"), inside_facts(description));
  for (schema::Table& table : system.tables) table.weighted = table.name == "exit";
  return plan::plan_values(system, plan::Items::shared).value();
}

}  // namespace adjoin::describe
