#include "compiler/read/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "compiler/grammar/check.hpp"
#include "compiler/read/check_levels.hpp"
#include "compiler/support/files.hpp"
#include "compiler/support/includes.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read {

using namespace grammar;

std::uint32_t NameTable::intern(const std::string& name, std::size_t next) {
  support::check_limits();
  return ids_.try_emplace(name, static_cast<std::uint32_t>(next)).first->second;
}

std::uint32_t NameTable::intern(const std::string& name, std::vector<std::string>& names) {
  const std::uint32_t id = intern(name, names.size());
  if (id == names.size()) names.push_back(name);
  return id;
}

std::optional<std::uint32_t> NameTable::find(const std::string& name) const {
  const auto found = ids_.find(name);
  if (found == ids_.end()) return std::nullopt;
  return found->second;
}

std::shared_ptr<const support::Source> Builder::listed(std::shared_ptr<const support::Source> source) {
  if (source) grammar.files.push_back(source->name);
  return source;
}

std::shared_ptr<const support::Source> Builder::load(const std::string& path) {
  return listed(support::load_source(path, diagnostics));
}

std::shared_ptr<const support::Source> Builder::companion(const std::string& path) {
  return listed(support::load_companion(path, diagnostics));
}

std::shared_ptr<const support::Source> Builder::include(const std::string& path) {
  return listed(support::load_included(path, diagnostics));
}

std::shared_ptr<const support::Source> Builder::find(const std::string& path) {
  return listed(support::find_included(path, diagnostics));
}

NonterminalId Builder::use(const std::string& name, const Location& location) {
  const NonterminalId id = nonterminals_.intern(name, defined_.size());
  if (id == defined_.size()) {
    grammar.nonterminals.push_back({name, location});
    defined_.push_back(false);
  }
  return id;
}

NonterminalId Builder::define(const std::string& name, const Location& location) {
  const NonterminalId id = use(name, location);
  if (!defined_[id]) grammar.nonterminals[id].location = location;
  defined_[id] = true;
  return id;
}

bool Builder::is_defined(const std::string& name) const {
  const auto id = nonterminals_.find(name);
  return id && defined_[*id];
}

TerminalId Builder::terminal(NameTable& table, Terminal terminal) {
  const TerminalId id = table.intern(terminal.text, grammar.terminals.size());
  if (id == grammar.terminals.size()) grammar.terminals.push_back(std::move(terminal));
  return id;
}

TerminalId Builder::literal(const std::string& text, const Location& location) {
  if (const auto known = literals_.find(text)) return *known;
  return terminal(literals_, {text, location});
}

TerminalId Builder::token(const std::string& name, const Location& location, Pattern pattern) {
  return terminal(tokens_, {name, location, Terminal::Kind::token, std::move(pattern)});
}

TerminalId Builder::character_class(Pattern pattern) {
  Terminal added{'/' + pattern.text + '/', pattern.location, Terminal::Kind::character_class};
  added.pattern = std::move(pattern);
  return terminal(others_, std::move(added));
}

TerminalId Builder::unknown_word(const Location& location) {
  return terminal(others_, {"<unknown word>", location, Terminal::Kind::unknown_word});
}

std::optional<TerminalId> Builder::find_token(const std::string& name) const { return tokens_.find(name); }

FeatureId Builder::feature(const std::string& name) { return features_.intern(name, grammar.feature_names); }

AtomId Builder::atom(const std::string& name) { return atoms_.intern(name, grammar.atoms); }

GraphId Builder::graph(FeatureBuilder& features) {
  FeatureGraph graph = features.finish();
  if (graph.roots.empty()) return no_features;
  const auto [entry, added] = graphs_.try_emplace(graph, static_cast<GraphId>(grammar.feature_graphs.size()));
  if (added) grammar.feature_graphs.push_back(std::move(graph));
  return entry->second;
}

NodeId Builder::add_node(ElementaryTree& tree, NodeId parent, Node node) {
  const auto id = static_cast<NodeId>(tree.nodes.size());
  if (id > 0) tree.nodes[parent].children.push_back(id);
  tree.nodes.push_back(std::move(node));
  return id;
}

TreeId Builder::add_tree(ElementaryTree tree) {
  for (NodeId id = 0; id < tree.nodes.size(); ++id) {
    const Node& node = tree.nodes[id];
    if (node.kind != Node::Kind::foot) continue;
    if (tree.foot) {
      diagnostics.error(node.location, fmt::format("the tree `{}` has a second foot", tree.name));
      continue;
    }
    tree.foot = id;
    if (node.label != tree.nodes[0].label) {
      diagnostics.error(
          node.location,
          fmt::format("the foot of `{}` is labelled `{}`, but its root `{}`", tree.name,
                      grammar.nonterminals[node.label].name, grammar.nonterminals[tree.nodes[0].label].name),
          "a foot has the label of its root");
    }
  }
  grammar.trees.push_back(std::move(tree));
  return static_cast<TreeId>(grammar.trees.size() - 1);
}

double Builder::weight(std::string_view text, const Location& location) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && std::isfinite(value) &&
      !std::signbit(value)) {
    return value;
  }
  diagnostics.error(location, fmt::format("`{}` is not a weight", text),
                    "a weight is 0, or a number between 1e-308 and 1e308");
  return 1;
}

std::vector<std::string> Builder::defined_names() const {
  std::vector<std::string> names;
  for (NonterminalId id = 0; id < defined_.size(); ++id) {
    if (defined_[id]) names.push_back(grammar.nonterminals[id].name);
  }
  for (const Terminal& each : grammar.terminals) {
    if (each.kind == Terminal::Kind::token) names.push_back(each.text);
  }
  return names;
}

void Builder::report_undefined() {
  // A hint is a search of all names, so only those errors that will be shown get one.
  int hints = strict ? 50 : static_cast<int>(support::WarningGroup::shown);
  const std::vector<std::string> names = defined_names();
  support::WarningGroup warnings(diagnostics, "symbols are never defined");
  for (NonterminalId id = 0; id < defined_.size(); ++id) {
    const Nonterminal& symbol = grammar.nonterminals[id];
    if (defined_[id] || unread.find(symbol.name) != std::string::npos) continue;
    const std::string message = fmt::format("`{}` is used but never defined", symbol.name);
    std::string hint = hints-- > 0 ? support::suggest(symbol.name, names) : "";
    if (strict || id == start) {
      if (hint.empty() && id != start)
        hint = fmt::format("a terminal is written in quotes: \"{}\"", symbol.name);
      diagnostics.error(symbol.location, message, hint);
    } else {
      warnings.add(symbol.location, message, hint);
    }
  }
  warnings.close();
}

void Builder::settle_start() {
  if (wanted_start) {
    if (!is_defined(*wanted_start)) {
      diagnostics.error({}, fmt::format("the start symbol `{}` is not in the grammar", *wanted_start),
                        support::suggest(*wanted_start, defined_names()));
      return;
    }
    // Start features were written for one symbol.
    if (start != nonterminals_.find(*wanted_start)) grammar.start_features = no_features;
    // So were the numbers of conflicts.
    if (start != nonterminals_.find(*wanted_start) && grammar.lalr)
      grammar.lalr->expected_shift_reduce.reset();
    start = nonterminals_.find(*wanted_start);
  }
  if (!start && !grammar.rules.empty()) start = grammar.rules[0].left;
  if (!start && !grammar.indexed_rules.empty()) start = grammar.indexed_rules[0].left;
  for (auto tree = grammar.trees.begin(); !start && tree != grammar.trees.end(); ++tree) {
    if (!tree->foot) start = tree->nodes[0].label;
  }
  if (!start && !diagnostics.has_errors()) {
    const bool has_trees = grammar.kind == Kind::tag || grammar.kind == Kind::tig;
    diagnostics.error(
        {}, fmt::format("the grammar `{}` has no {}", grammar.name, has_trees ? "initial tree" : "rule"));
  }
  grammar.start = start.value_or(0);
}

void Builder::settle_other_starts() {
  std::vector<NonterminalId> listed = std::exchange(grammar.other_starts, {});
  if (wanted_start) listed.clear();
  for (const std::string& name : options.other_starts) {
    if (is_defined(name)) {
      listed.push_back(use(name, {}));
    } else {
      diagnostics.error({}, fmt::format("the start symbol `{}` is not in the grammar", name),
                        support::suggest(name, defined_names()));
    }
  }
  std::vector<NonterminalId>& others = grammar.other_starts;
  for (const NonterminalId symbol : listed) {
    if (symbol == grammar.start || std::find(others.begin(), others.end(), symbol) != others.end()) continue;
    others.push_back(symbol);
    const Nonterminal& other = grammar.nonterminals[symbol];
    if (other.hidden)
      diagnostics.error(other.location, fmt::format("the start symbol `{}` cannot be hidden", other.name));
  }
  // Each has an automaton of its own, where Bison counts the conflicts of one for them all.
  if (!others.empty() && grammar.lalr) grammar.lalr->expected_shift_reduce.reset();
}

Grammar Builder::finish() {
  if (options.bytes && grammar.input == InputMode::words)
    diagnostics.error({}, "only a grammar of text or characters can read bytes");
  grammar.lexer.bytes = grammar.lexer.bytes || options.bytes;
  settle_start();
  settle_other_starts();
  report_undefined();
  support::sort_unique(grammar.lexicon.forms);
  if (options.resolve_conflicts) ask_to_resolve_conflicts(grammar, diagnostics);
  check_lalr(grammar, diagnostics);
  find_errors(grammar, diagnostics);
  diagnostics.throw_if_errors();
  find_warnings(grammar, diagnostics);
  check_levels(grammar, diagnostics);
  return std::move(grammar);
}

std::string stem(const std::string& path) {
  const std::string file = path.substr(path.rfind('/') + 1);
  const std::string name = file.substr(0, file.rfind('.'));
  return name.empty() ? "grammar" : name;
}

}  // namespace adjoin::read
