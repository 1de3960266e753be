#include "compiler/workbench/check/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/analysis/determinism.hpp"
#include "compiler/analysis/properties.hpp"
#include "compiler/analysis/tree_sides.hpp"
#include "compiler/automaton/text.hpp"
#include "compiler/driver/automaton.hpp"
#include "compiler/driver/lr.hpp"
#include "compiler/grammar/features.hpp"
#include "compiler/grammar/usefulness.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/lexer/lexer.hpp"
#include "compiler/schema/cost.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

using grammar::NonterminalId;

/// Of a list in the text. JSON has all.
constexpr std::size_t most_lines = 12;

struct Named {
  std::string name;
  support::Location location;
  std::string remark;
};

void add_list(Report& report, std::string_view heading, const std::vector<Named>& items) {
  std::vector<std::string> lines;
  for (const Named& item : items) {
    if (lines.size() == most_lines && items.size() > most_lines + 1) {
      lines.push_back(fmt::format("and {} more, which --format json lists", items.size() - most_lines));
      break;
    }
    lines.push_back(grammar::write_name(item.name) + report.place(item.location) + item.remark);
  }
  report.add_row(heading, lines.empty() ? std::vector<std::string>{"none"} : lines);
}

void add_symbols(Report& report, std::string heading, const std::vector<Named>& items) {
  add_list(report, heading, items);
  std::replace(heading.begin(), heading.end(), '-', '_');
  report.json.add(
      heading, json::array(items, [&](const Named& item) {
        json::Object object;
        return report.add_location(object.add("name", json::string(item.name)), item.location).text();
      }));
}

void add_sizes(Report& report, std::string_view kind, const std::string& name,
               const std::vector<std::pair<std::string, std::size_t>>& sizes) {
  json::Object object;
  std::vector<std::string> parts;
  for (auto [key, size] : sizes) {
    object.add(key, std::to_string(size));
    std::replace(key.begin(), key.end(), '_', ' ');
    parts.push_back(fmt::format("{}: {}", key, size));
  }
  report.add_row(kind, {name});
  report.add_row("sizes", {join(parts, ", ")});
  report.json.add("kind", json::string(kind)).add("name", json::string(name)).add("sizes", object.text());
}

void add_sizes(Report& report, const grammar::Grammar& grammar) {
  std::vector<std::pair<std::string, std::size_t>> sizes{{"terminals", grammar.terminals.size()},
                                                         {"nonterminals", grammar.nonterminals.size()}};
  if (grammar.kind == grammar::Kind::cfg) {
    sizes.emplace_back("rules", grammar.rules.size());
  } else if (grammar.kind == grammar::Kind::lig) {
    sizes.insert(sizes.end(), {{"rules", grammar.indexed_rules.size()}, {"indices", grammar.indices.size()}});
  } else {
    std::size_t auxiliary = 0;
    for (const auto& tree : grammar.trees) auxiliary += tree.foot ? 1 : 0;
    sizes.insert(sizes.end(),
                 {{"initial_trees", grammar.trees.size() - auxiliary}, {"auxiliary_trees", auxiliary}});
  }
  if (!grammar.lexicon.forms.empty()) sizes.emplace_back("word_forms", grammar.lexicon.forms.size());
  if (has_features(grammar)) sizes.emplace_back("features", grammar.feature_names.size());
  add_sizes(report, grammar::kind_name(grammar.kind), grammar.name, sizes);
  report.add_row("start", {grammar::write_name(grammar.nonterminals[grammar.start].name)});
  report.json.add("start", json::string(grammar.nonterminals[grammar.start].name));
  report.json.add("skeleton", json::boolean(has_features(grammar)));
  if (has_features(grammar)) report.add_row("features", {"ignored in what follows, but for `ambiguity`"});
}

/// In a tree grammar, only substitution asks a label to be defined, and it is trees that are useless.
void add_useless(Report& report, const grammar::Grammar& grammar) {
  const bool has_trees = grammar.kind == grammar::Kind::tag || grammar.kind == grammar::Kind::tig;
  std::vector<bool> defined(grammar.nonterminals.size());
  std::vector<bool> needed(grammar.nonterminals.size(), !has_trees);
  needed[grammar.start] = true;
  for (const auto& rule : grammar.rules) defined[rule.left] = true;
  for (const auto& rule : grammar.indexed_rules) defined[rule.left] = true;
  for (const auto& tree : grammar.trees) {
    if (!tree.foot) defined[tree.nodes[0].label] = true;
    for (const grammar::Node& node : tree.nodes) {
      if (node.kind == grammar::Node::Kind::substitution) needed[node.label] = true;
    }
  }
  const grammar::Usefulness usefulness = grammar::find_usefulness(grammar);
  std::vector<Named> undefined;
  std::vector<Named> unreachable;
  std::vector<Named> unproductive;
  const auto judge = [&](const auto& item, grammar::Usefulness::Flags flags) {
    if (!flags.reachable) unreachable.push_back({item.name, item.location});
    if (!flags.productive) unproductive.push_back({item.name, item.location});
  };
  for (NonterminalId id = 0; id < defined.size(); ++id) {
    const grammar::Nonterminal& symbol = grammar.nonterminals[id];
    if (needed[id] && !defined[id]) undefined.push_back({symbol.name, symbol.location});
    if (defined[id] && !has_trees) judge(symbol, usefulness.nonterminals[id]);
  }
  for (grammar::TreeId id = 0; id < grammar.trees.size(); ++id)
    judge(grammar.trees[id], usefulness.trees[id]);
  add_symbols(report, "undefined", undefined);
  add_symbols(report, "unreachable", unreachable);
  add_symbols(report, "unproductive", unproductive);
}

void add_properties(Report& report, const grammar::Grammar& grammar, const analysis::Properties& properties) {
  const auto add = [&](const char* heading, const analysis::Properties::Symbols& symbols) {
    std::vector<Named> items;
    for (const NonterminalId id : symbols)
      items.push_back({grammar.nonterminals[id].name, grammar.nonterminals[id].location});
    add_symbols(report, heading, items);
  };
  add("nullable", properties.nullable);
  add("cyclic", properties.cyclic);
  add("left-recursive", properties.left_recursive);
  if (properties.self_embedding) {
    add("self-embedding", *properties.self_embedding);
  } else {
    report.json.add("self_embedding", "null");
  }
  const bool regular = properties.finite || (properties.self_embedding && properties.self_embedding->empty());
  std::string language = properties.empty ? "empty" : properties.finite ? "finite" : "infinite";
  if (regular && !properties.finite) language += ", and regular, since no symbol is self-embedding";
  if (!regular && properties.self_embedding && grammar.kind != grammar::Kind::cfg)
    language += ", and context-free";
  report.add_row("language", {language});
  report.json.add("empty", json::boolean(properties.empty))
      .add("finite", json::boolean(properties.finite))
      .add("regular", regular ? "true" : "null");
}

void add_lr(Report& report, const std::optional<lr::LalrTable>& table) {
  if (!table) {
    report.add_row("LALR(1)", {"unknown: its automaton is too large"});
    report.json.add("lr_deterministic", "null").add("lr_conflicts", "null");
    return;
  }
  const std::size_t conflicts = table->conflicts;
  report.add_row("LALR(1)", {conflicts == 0 ? "deterministic"
                                            : fmt::format("not deterministic: {} conflict{}", conflicts,
                                                          conflicts == 1 ? "" : "s")});
  report.json.add("lr_deterministic", json::boolean(conflicts == 0))
      .add("lr_conflicts", std::to_string(conflicts));
}

std::string cause_text(const grammar::Grammar& grammar, const grammar::ElementaryTree& tree,
                       const analysis::TreeSides::Cause& cause) {
  const grammar::Node& node = tree.nodes[cause.node];
  std::string text = node.kind == grammar::Node::Kind::terminal
                         ? grammar::write_terminal(grammar.terminals[node.label])
                         : grammar::write_name(grammar.nonterminals[node.label].name);
  text += (cause.guest ? "" : node.anchor ? "◇" : node.kind == grammar::Node::Kind::substitution ? "↓" : "");
  text += " at " + grammar::gorn_addresses(tree)[cause.node];
  return cause.guest
             ? fmt::format("{} adjoined to {}", grammar::write_name(grammar.trees[*cause.guest].name), text)
             : text;
}

void add_sides(Report& report, const grammar::Grammar& grammar) {
  static constexpr std::array names = {"empty", "left", "right", "wrapping"};
  std::array<std::vector<Named>, names.size()> lists;
  std::vector<std::string> objects;
  for (const analysis::TreeSides& sides : analysis::find_tree_sides(grammar)) {
    const grammar::ElementaryTree& tree = grammar.trees[sides.tree];
    const auto side = static_cast<std::size_t>(sides.side());
    json::Object object;
    report.add_location(object.add("name", json::string(tree.name)), tree.location)
        .add("side", json::string(names[side]));
    std::string remark;
    for (const auto& [where, cause] : {std::pair("left", sides.left), std::pair("right", sides.right)}) {
      if (!cause) continue;
      object.add(where, json::string(cause_text(grammar, tree, *cause)));
      remark += fmt::format("{} {} on the {}", remark.empty() ? ":" : ",", cause_text(grammar, tree, *cause),
                            where);
    }
    lists[side].push_back({tree.name, tree.location, remark});
    objects.push_back(object.text());
  }
  for (std::size_t side = 0; side < names.size(); ++side) {
    if (side > 0 || !lists[side].empty()) add_list(report, fmt::format("{} trees", names[side]), lists[side]);
  }
  report.json.add("auxiliary_trees", json::array(objects, [](const std::string& text) { return text; }));
}

void add_strategy(Report& report, const driver::StrategyInfo& strategy) {
  const std::string time = schema::power(strategy.time);
  const std::string space = schema::power(strategy.space);
  report.add_row("auto", {fmt::format("{}; at worst {} time and {} space", strategy.picks, time, space)});
  json::Object object;
  object.add("picks", json::string(strategy.picks))
      .add("time", json::string(time))
      .add("space", json::string(space));
  report.json.add("auto", object.text());
}

void add_determinism(Report& report, const automaton::Automaton& pda) {
  std::vector<std::string> moves;
  if (const auto choice = analysis::find_choice_of_moves(pda)) {
    for (const auto id : {choice->first, choice->second})
      moves.push_back(write_transition(pda, pda.transitions[id]));
  }
  report.json.add("deterministic", json::boolean(moves.empty()))
      .add("choice", json::array(moves, json::string));
  moves.insert(moves.begin(), moves.empty() ? "yes" : "no, since both of these may apply:");
  report.add_row("deterministic", moves);
}

}  // namespace

void Report::add_row(std::string_view heading, const std::vector<std::string>& lines) {
  for (const std::string& line : lines) text += fmt::format("{:<16}{}\n", std::exchange(heading, ""), line);
}

std::size_t Report::line_of(const support::Location& location) {
  const auto [entry, added] = line_ends_.try_emplace(location.source);
  std::vector<std::size_t>& ends = entry->second;
  if (added) {
    const std::string& source = location.source->text;
    for (auto at = source.find('\n'); at != std::string::npos; at = source.find('\n', at + 1))
      ends.push_back(at);
  }
  return std::lower_bound(ends.begin(), ends.end(), location.offset) - ends.begin() + 1;
}

std::string Report::place(const support::Location& location) {
  return location.source ? fmt::format(" ({}:{})", location.source->name, line_of(location)) : "";
}

json::Object& Report::add_location(json::Object& object, const support::Location& location) {
  if (!location.source) return object;
  return object.add("file", json::string(location.source->name))
      .add("line", std::to_string(line_of(location)))
      .add("column", std::to_string(location.column()));
}

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  for (std::size_t at = 0; at < text.size(); at += lines.back().size() + 1)
    lines.emplace_back(text.substr(at, text.find('\n', at) - at));
  return lines;
}

void describe(const grammar::Grammar& grammar, Report& report) {
  if (grammar.input != grammar::InputMode::words) lexer::build_lexer(grammar);
  add_sizes(report, grammar);
  add_useless(report, grammar);
  const grammar::Grammar skeleton = analysis::skeleton_of(grammar);
  const auto network = std::make_shared<const network::Network>(network::build_network(skeleton));
  add_properties(report, grammar, analysis::find_properties(skeleton, *network));
  const driver::Engines engines = driver::choose_engines(skeleton, *network, false);
  if (grammar.kind == grammar::Kind::cfg) add_lr(report, engines.lalr);
  if (!grammar.trees.empty()) add_sides(report, grammar);
  add_strategy(report, driver::describe_auto(skeleton, network, engines));
}

void describe(const automaton::Automaton& automaton, Report& report) {
  add_sizes(report, type_name(automaton.type), automaton.name,
            {{"terminals", automaton.terminals.size()},
             {"stack_symbols", automaton.symbols.size()},
             {"transitions", automaton.transitions.size()}});
  if (automaton.type == automaton::Type::pda) add_determinism(report, automaton);
  driver::StrategyInfo strategy = driver::list_strategies(automaton).front();
  if (strategy.picks.empty()) strategy.picks = "its tabulation";
  add_strategy(report, strategy);
}

}  // namespace adjoin::workbench
