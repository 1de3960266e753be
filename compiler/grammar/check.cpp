#include "compiler/grammar/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/order.hpp"
#include "compiler/grammar/rule_automaton.hpp"
#include "compiler/grammar/trees.hpp"
#include "compiler/grammar/usefulness.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/support/unicode.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::grammar {
namespace {

using support::Diagnostics;
using support::WarningGroup;

void check_allowed_trees(const Grammar& grammar, const Node& node, Diagnostics& diagnostics) {
  for (const TreeId id : node.allowed) {
    const ElementaryTree& tree = grammar.trees[id];
    if (!tree.foot) {
      diagnostics.error(node.location,
                        fmt::format("`{}` is an initial tree, so it cannot adjoin", tree.name));
    } else if (tree.nodes[0].label != node.label) {
      diagnostics.error(node.location, fmt::format("`{}` has the root `{}`, so it cannot adjoin at `{}`",
                                                   tree.name, grammar.nonterminals[tree.nodes[0].label].name,
                                                   grammar.nonterminals[node.label].name));
    }
  }
}

void check_insertion(const Grammar& grammar, Diagnostics& diagnostics) {
  const AdjunctionClasses classes(grammar);
  for (TreeId id = 0; id < grammar.trees.size(); ++id) {
    const ElementaryTree& tree = grammar.trees[id];
    if (tree.foot && (side(tree) == Side::wrapping || side(tree) == Side::empty)) {
      diagnostics.error(
          tree.location,
          fmt::format("the auxiliary tree `{}` has terminals or substitution leaves on {} of its foot",
                      tree.name, side(tree) == Side::empty ? "neither side" : "both sides"),
          "in a `tig` they are on exactly one side; a `tag` allows this tree");
    }
    for (NodeId node = 0; node < tree.nodes.size(); ++node) {
      if (tree.nodes[node].adjunction != Adjunction::obligatory) continue;
      if (classes.left(id, node) == AdjunctionClasses::none) continue;
      if (classes.right(id, node) == AdjunctionClasses::none) continue;
      diagnostics.error(tree.nodes[node].location, "both left and right trees fit this `@oa` node",
                        "list the trees of one side: `@oa{…}`");
    }
  }
}

/// Of a symbol with no rule, the reader has said that it is undefined, or was told so.
void warn_of_symbols(const Grammar& grammar, const Usefulness& usefulness, Diagnostics& diagnostics) {
  std::vector<bool> has_rules(grammar.nonterminals.size());
  for (const Rule& rule : grammar.rules) has_rules[rule.left] = true;
  for (const IndexedRule& rule : grammar.indexed_rules) has_rules[rule.left] = true;
  WarningGroup barren(diagnostics, "symbols derive nothing");
  WarningGroup unreachable(diagnostics, "symbols are unreachable");
  for (NonterminalId id = 0; id < grammar.nonterminals.size(); ++id) {
    const Nonterminal& symbol = grammar.nonterminals[id];
    if (!has_rules[id]) continue;
    if (!usefulness.nonterminals[id].productive) {
      barren.add(symbol.location, fmt::format("`{}` derives nothing", symbol.name),
                 "each of its alternatives needs a symbol that derives nothing");
    } else if (!usefulness.nonterminals[id].reachable) {
      unreachable.add(symbol.location, fmt::format("`{}` is unreachable from the start symbol `{}`",
                                                   symbol.name, grammar.nonterminals[grammar.start].name));
    }
  }
  barren.close();
  unreachable.close();
}

std::string why_barren(const Grammar& grammar, const Usefulness& usefulness, const ElementaryTree& tree) {
  for (const Node& node : tree.nodes) {
    if (node.kind == Node::Kind::substitution && !usefulness.nonterminals[node.label].productive) {
      return fmt::format("no initial tree with the root `{}` derives anything",
                         grammar.nonterminals[node.label].name);
    }
  }
  const bool obligatory = std::any_of(tree.nodes.begin(), tree.nodes.end(), [](const Node& node) {
    return node.adjunction == Adjunction::obligatory;
  });
  if (anchors(tree).empty()) return "an obligatory adjunction can never be completed";
  return obligatory ? "no word anchors it, or an obligatory adjunction can never be completed"
                    : "no word anchors it";
}

void warn_of_trees(const Grammar& grammar, const Usefulness& usefulness, Diagnostics& diagnostics) {
  const Nonterminal& start = grammar.nonterminals[grammar.start];
  if (initial_trees_by_root(grammar)[grammar.start].empty()) {
    diagnostics.warning(start.location,
                        fmt::format("no initial tree has the start symbol `{}` as its root", start.name));
  }
  const AdjunctionClasses classes(grammar);
  WarningGroup unmet(diagnostics, "`@oa` nodes fit no tree");
  WarningGroup barren(diagnostics, "trees derive nothing");
  WarningGroup unreachable(diagnostics, "trees are unreachable");
  for (TreeId id = 0; id < grammar.trees.size(); ++id) {
    const ElementaryTree& tree = grammar.trees[id];
    for (NodeId node = 0; node < tree.nodes.size(); ++node) {
      if (tree.nodes[node].adjunction == Adjunction::obligatory &&
          classes.at(id, node) == AdjunctionClasses::none) {
        unmet.add(tree.nodes[node].location, "nothing can adjoin at this `@oa` node");
      }
    }
    if (!usefulness.trees[id].productive) {
      barren.add(tree.location, fmt::format("the tree `{}` derives nothing", tree.name),
                 why_barren(grammar, usefulness, tree));
    } else if (!usefulness.trees[id].reachable) {
      unreachable.add(tree.location, fmt::format("the tree `{}` is unreachable from the start symbol `{}`",
                                                 tree.name, start.name));
    }
  }
  unmet.close();
  barren.close();
  unreachable.close();
}

void warn_of_words(const Grammar& grammar, Diagnostics& diagnostics) {
  WarningGroup warnings(diagnostics, "terminals can never match");
  for (const Terminal& terminal : grammar.terminals) {
    const std::u32string text = support::to_code_points(terminal.text);
    if (terminal.kind != Terminal::Kind::literal) continue;
    if (!text.empty() && std::none_of(text.begin(), text.end(), support::is_white_space)) continue;
    warnings.add(terminal.location, fmt::format("{} can never match a word", write_string(terminal.text)),
                 "input is split at white space, so write each word as a terminal of its own");
  }
  warnings.close();
}

}  // namespace

void find_errors(const Grammar& grammar, Diagnostics& diagnostics) {
  if (grammar.ordered) {
    check_order(grammar, diagnostics);
  } else {
    check_rule_automata(grammar, diagnostics);
  }
  if (!grammar.nonterminals.empty() && grammar.nonterminals[grammar.start].hidden) {
    const Nonterminal& start = grammar.nonterminals[grammar.start];
    diagnostics.error(start.location, fmt::format("the start symbol `{}` cannot be hidden", start.name),
                      "a tree needs a root");
  }
  for (const ElementaryTree& tree : grammar.trees) {
    for (const Node& node : tree.nodes) check_allowed_trees(grammar, node, diagnostics);
  }
  if (grammar.kind == Kind::tig) check_insertion(grammar, diagnostics);
}

void find_warnings(const Grammar& grammar, Diagnostics& diagnostics) {
  const Usefulness usefulness = find_usefulness(grammar);
  if (grammar.kind == Kind::tag || grammar.kind == Kind::tig) {
    warn_of_trees(grammar, usefulness, diagnostics);
  } else {
    warn_of_symbols(grammar, usefulness, diagnostics);
  }
  if (grammar.input == InputMode::words) warn_of_words(grammar, diagnostics);
}

}  // namespace adjoin::grammar
