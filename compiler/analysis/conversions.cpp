#include "compiler/analysis/conversions.hpp"

#include <algorithm>
#include <utility>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/automaton/linear.hpp"
#include "compiler/grammar/productions.hpp"
#include "compiler/grammar/reduce.hpp"

namespace adjoin::analysis {
namespace {

/// `(NP):host` as `NP_host`.
std::string plain_name(std::string name) {
  std::erase_if(name, [](char c) { return std::string_view("()[]").find(c) != std::string_view::npos; });
  std::replace(name.begin(), name.end(), ':', '_');
  return name.empty() ? "X" : name;
}

grammar::Symbol class_symbol(grammar::Productions& rules, const std::vector<grammar::TerminalId>& words) {
  if (words.size() == 1) return {true, words[0]};
  const grammar::Symbol symbol = rules.add_symbol("Word");
  for (const grammar::TerminalId word : words) rules.add(symbol.id, {{true, word}});
  return symbol;
}

}  // namespace

std::optional<grammar::Grammar> to_context_free(const grammar::Grammar& grammar) {
  const Network network = network::build_network(skeleton_of(grammar));
  if (!network.wraps.empty()) return std::nullopt;
  grammar::Productions rules(grammar);
  std::vector<grammar::Symbol> symbols(network.symbols.size());
  for (Id id = 0; id < symbols.size(); ++id) {
    if (network.symbols[id].kind != Network::Symbol::Kind::nonterminal) continue;
    symbols[id] = rules.add_symbol(plain_name(network.symbols[id].name));
  }
  for (Id id = 0; id < symbols.size(); ++id) {
    if (!network.symbols[id].words.empty()) symbols[id] = class_symbol(rules, network.symbols[id].words);
  }
  // The automata of these kinds are tries, so each exit ends one path.
  std::vector<const Network::Transition*> into(network.symbols.size());
  for (const auto& step : network.transitions) into[step.to] = &step;
  for (const auto& exit : network.exits) {
    std::vector<grammar::Symbol> path;
    for (const auto* step = into[exit.state]; step != nullptr; step = into[step->from]) {
      path.push_back(symbols[step->symbol]);
    }
    rules.add(symbols[exit.nonterminal].id, {path.rbegin(), path.rend()});
  }
  return rules.finish(symbols[network.start].id);
}

grammar::Grammar to_linear_indexed(const grammar::Grammar& grammar) {
  if (grammar.kind == grammar::Kind::lig) return grammar;
  const std::optional<grammar::Grammar> plain =
      grammar.kind == grammar::Kind::tig ? to_context_free(grammar) : std::nullopt;
  return automaton::useful_part(automaton::to_linear(plain ? *plain : grammar).grammar, grammar::Kind::lig);
}

grammar::Grammar to_reduced(grammar::Grammar grammar) {
  if (grammar.kind == grammar::Kind::lig) {
    const std::vector<std::uint32_t> rule_of = rules_of_actions(grammar);
    std::vector<bool> used(grammar.indexed_rules.size());
    for (const auto& exit : network::build_network(grammar).exits) used[rule_of[exit.action]] = true;
    const std::vector<grammar::IndexedRule> all = std::exchange(grammar.indexed_rules, {});
    for (std::size_t rule = 0; rule < all.size(); ++rule) {
      if (used[rule]) grammar.indexed_rules.push_back(all[rule]);
    }
  }
  return grammar::reduce(std::move(grammar));
}

}  // namespace adjoin::analysis
