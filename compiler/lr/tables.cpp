#include "compiler/lr/tables.hpp"

#include <algorithm>
#include <utility>

#include "compiler/lr/cells.hpp"
#include "compiler/lr/packing.hpp"
#include "compiler/lr/skipping.hpp"

namespace adjoin::lr {
namespace {

/// Past this, the cache misses of a full table cost more than layers do.
constexpr std::size_t max_cells_in_full = 100'000;

std::vector<std::uint32_t> vertices_on_cycles(std::size_t vertices, const support::Digraph::Arcs& arcs) {
  const std::vector<std::uint32_t> components = support::find_components({vertices, arcs});
  std::vector<std::uint32_t> found;
  for (const auto& [from, to] : arcs) {
    if (components[from] == components[to]) found.push_back(from);
  }
  return found;
}

/// The nonterminals that end a production, but for nullable ones, and lie on or between cycles of doing so.
std::vector<std::uint32_t> find_right_recursive(const LalrTable& lalr) {
  const std::size_t symbols = lalr.productions.nonterminals;
  support::Digraph::Arcs down;
  support::Digraph::Arcs up;
  for (const Production& rule : lalr.productions.all) {
    for (auto last = rule.right.rbegin(); last != rule.right.rend() && !last->terminal; ++last) {
      down.emplace_back(rule.left, last->id);
      up.emplace_back(last->id, rule.left);
      if (!lalr.nullable[last->id]) break;
    }
  }
  const std::vector<std::uint32_t> recursive = vertices_on_cycles(symbols, down);
  const std::vector<bool> below = support::find_reachable({symbols, down}, recursive);
  const std::vector<bool> above = support::find_reachable({symbols, up}, recursive);
  std::vector<std::uint32_t> kept(symbols);
  for (std::size_t symbol = 0; symbol < symbols; ++symbol)
    kept[symbol] = below[symbol] && above[symbol] ? 1 : 0;
  return kept;
}

/// Whether the stack can grow for ever by empty symbols. A conflict stops that, unless it has been settled.
bool may_push_for_ever(const LalrTable& lalr) {
  if (!lalr.prunes && !lalr.prefers_first) return false;
  support::Digraph::Arcs empty_gotos;
  for (std::uint32_t state = 0; state < lalr.size(); ++state) {
    for (const LalrTable::Goto& next : lalr.states[state].gotos) {
      if (lalr.nullable[next.nonterminal]) empty_gotos.emplace_back(state, next.target);
    }
  }
  return !vertices_on_cycles(lalr.size(), empty_gotos).empty();
}

/// Nothing if no conflict is left for them. Nor with a cycle, where the higher derivation may never end.
std::vector<std::uint32_t> dprecs_of(const LalrTable& lalr, const Network& network) {
  std::vector<std::uint32_t> dprecs;
  for (const Production& rule : lalr.productions.all) {
    if (rule.dprec == 0 || !rule.exit || lalr.conflicts == 0) continue;
    dprecs.resize(network.exits.size());
    dprecs[*rule.exit] = rule.dprec;
  }
  return dprecs.empty() || is_cyclic(network) ? std::vector<std::uint32_t>() : dprecs;
}

bool has_weights(const Network& network) {
  return std::any_of(network.actions.begin(), network.actions.end(),
                     [](const Network::Action& action) { return action.weight != 1; });
}

/// By action: the part that opens its node, counting those of all actions; none if it makes no node.
std::vector<std::uint32_t> node_kinds(const Network& network) {
  std::vector<std::uint32_t> kinds;
  std::uint32_t parts = 0;
  for (const Network::Action& action : network.actions) {
    kinds.push_back(action.parts.front().kind == Network::Part::Kind::open ? parts : detail::LrTables::none);
    parts += action.parts.size();
  }
  return kinds;
}

void add_productions(const LalrTable& lalr, const Network& network, detail::LrTables& tables) {
  const std::vector<std::uint32_t> kinds = node_kinds(network);
  for (const Production& rule : lalr.productions.all) {
    tables.productions.push_back({rule.left, static_cast<std::uint32_t>(rule.right.size()),
                                  static_cast<std::uint32_t>(tables.prefixes.size())});
    tables.exits.push_back(rule.exit.value_or(none));
    tables.kinds.push_back(rule.exit ? kinds[network.exits[*rule.exit].action] : none);
    tables.prefixes.insert(tables.prefixes.end(), rule.states.begin(), rule.states.end());
    tables.transitions.insert(tables.transitions.end(), rule.transitions.begin(), rule.transitions.end());
  }
}

}  // namespace

detail::LrTables make_lr_tables(const LalrTable& lalr, const Network& network, LrOptions options) {
  detail::LrTables tables;
  tables.states = lalr.size();
  tables.has_error_rules = lalr.productions.has_error() ? 1 : 0;
  tables.dprecs = dprecs_of(lalr, network);
  tables.prunes = lalr.prunes || !tables.dprecs.empty() ? 1 : 0;
  tables.cyclic = is_cyclic(network) || may_push_for_ever(lalr) ? 1 : 0;
  // Weights and `dprec` have an order of their own. Without conflicts, the first choices are the only ones.
  const bool has_first_choices = lalr.prefers_first || (tables.cyclic != 0 && lalr.conflicts == 0);
  tables.prefers_first = has_first_choices && tables.dprecs.empty() && !has_weights(network) ? 1 : 0;
  const std::size_t cells = lalr.size() * column_count(lalr);
  tables.exact = exact_table(lalr, options.paged || cells > max_cells_in_full);
  if (!options.paged) tables.fast = skipping_table(lalr);
  add_productions(lalr, network, tables);
  tables.chains = options.leo && tables.cyclic == 0
                      ? find_right_recursive(lalr)
                      : std::vector<std::uint32_t>(lalr.productions.nonterminals);
  return tables;
}

}  // namespace adjoin::lr
