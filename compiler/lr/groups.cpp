#include "compiler/lr/groups.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/lr/unfold.hpp"

namespace adjoin::lr {
namespace {

using grammar::Grammar;
using grammar::NonterminalId;
using grammar::Symbol;
constexpr NonterminalId unnamed = ~NonterminalId{0};

bool has_groups(const grammar::Rule& rule) { return !grammar::plain_symbols(rule.right); }

/// The rules with groups, each labelled by its index, where every symbol is useful.
Network network_of_groups(const Grammar& grammar) {
  Grammar labelled{.terminals = grammar.terminals, .nonterminals = grammar.nonterminals};
  labelled.start = labelled.nonterminals.size();
  labelled.nonterminals.emplace_back();
  for (NonterminalId id = 0; id < labelled.start; ++id) {
    labelled.rules.push_back({id});
    labelled.rules.push_back({labelled.start, grammar::sequence_of({{false, id}})});
  }
  for (std::size_t index = 0; index < grammar.rules.size(); ++index) {
    const grammar::Rule& rule = grammar.rules[index];
    if (has_groups(rule)) labelled.rules.push_back({rule.left, rule.right, std::to_string(index)});
  }
  return network::build_network(labelled);
}

/// Adds a hidden symbol for each cut, and returns the grammar's id of each nonterminal of the paths.
std::vector<NonterminalId> add_cuts(Grammar& grammar, const Network& network, const Productions& paths) {
  grammar::UniqueNames names;
  for (const grammar::Nonterminal& symbol : grammar.nonterminals) names.take(symbol.name);
  std::vector<NonterminalId> ids(paths.nonterminals, unnamed);
  for (NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) ids[id] = id;
  for (const Production& path : paths.all) {
    if (path.exit || ids[path.left] != unnamed) continue;
    const NonterminalId owner = network.symbols[path.states.back()].owner - paths.classes.size();
    ids[path.left] = grammar.nonterminals.size();
    grammar::Nonterminal cut = grammar.nonterminals[owner];
    cut.name = names.take(cut.name + ".prefix");
    cut.hidden = true;
    cut.origin.reset();
    grammar.nonterminals.push_back(std::move(cut));
  }
  return ids;
}

}  // namespace

Grammar write_out_groups(Grammar grammar) {
  if (std::none_of(grammar.rules.begin(), grammar.rules.end(), has_groups)) return grammar;
  const Network network = network_of_groups(grammar);
  Productions paths = unfold(network);
  const std::vector<NonterminalId> ids = add_cuts(grammar, network, paths);
  std::vector<std::vector<grammar::Rule>> written_out(grammar.rules.size() + 1);  // those of cuts come last
  for (Production& path : paths.all) {
    const std::string label = path.exit ? network.actions[network.exits[*path.exit].action].alternative : "";
    if (path.exit && label.empty()) continue;
    for (Symbol& child : path.right) child.id = child.terminal ? paths.classes[child.id][0] : ids[child.id];
    const std::size_t index = path.exit ? std::stoul(label) : grammar.rules.size();
    grammar::Rule& rule = written_out[index].emplace_back(
        path.exit ? grammar.rules[index]
                  : grammar::Rule{.left = ids[path.left],
                                  .location = grammar.nonterminals[ids[path.left]].location});
    rule.right = grammar::sequence_of(path.right);
  }
  for (std::size_t index = 0; index < grammar.rules.size(); ++index) {
    if (!has_groups(grammar.rules[index])) written_out[index] = {std::move(grammar.rules[index])};
  }
  grammar.rules.clear();
  for (auto& rules : written_out) std::move(rules.begin(), rules.end(), std::back_inserter(grammar.rules));
  return grammar;
}

bool has_levels_to_lower(const Grammar& grammar) {
  return grammar.lalr ? std::any_of(grammar.rules.begin(), grammar.rules.end(), has_groups)
                      : !grammar.levels.empty();
}

Grammar lower_levels(Grammar grammar) {
  return grammar.lalr ? write_out_groups(std::move(grammar)) : grammar::apply_precedence(std::move(grammar));
}

}  // namespace adjoin::lr
