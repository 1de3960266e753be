#include "compiler/grammar/flanks.hpp"

#include <algorithm>
#include <utility>

#include "compiler/grammar/expression.hpp"

namespace adjoin::grammar {
namespace {

using Arcs = support::Digraph::Arcs;

Expression mirrored(Expression expression) {
  std::reverse(expression.children.begin(), expression.children.end());
  for (Expression& child : expression.children) child = mirrored(std::move(child));
  return expression;
}

Arcs arcs_at(const Grammar& grammar, Flank edge) {
  Arcs arcs;
  for (const Rule& rule : grammar.rules) {
    for (const Symbol child : last_symbols(edge == Flank::left ? mirrored(rule.right) : rule.right)) {
      if (!child.terminal) arcs.emplace_back(rule.left, child.id);
    }
  }
  return arcs;
}

Arcs turned(Arcs arcs) {
  for (auto& [from, to] : arcs) std::swap(from, to);
  return arcs;
}

}  // namespace

FlankGraph::FlankGraph(const Grammar& grammar, Flank edge)
    : FlankGraph(grammar.nonterminals.size(), arcs_at(grammar, edge)) {}

FlankGraph::FlankGraph(std::size_t symbols, Arcs arcs)
    : down_(symbols, arcs), up_(symbols, turned(std::move(arcs))), groups_(support::find_components(down_)) {}

std::vector<bool> FlankGraph::reached_from(std::vector<NonterminalId> symbols) const {
  return support::find_reachable(down_, std::move(symbols));
}

std::vector<bool> FlankGraph::leading_to(std::vector<NonterminalId> symbols) const {
  return support::find_reachable(up_, std::move(symbols));
}

}  // namespace adjoin::grammar
