#include "compiler/grammar/reduce.hpp"

#include <algorithm>
#include <utility>

#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/grammar/usefulness.hpp"

namespace adjoin::grammar {
namespace {

constexpr std::uint32_t dropped = ~std::uint32_t{0};
/// The new id for each old one, or `dropped`.
using Ids = std::vector<std::uint32_t>;

template <class Item, class Keep>
Ids keep_only(std::vector<Item>& items, Keep keep) {
  Ids ids(items.size(), dropped);
  std::vector<Item> kept;
  for (std::uint32_t id = 0; id < items.size(); ++id) {
    if (!keep(id)) continue;
    ids[id] = kept.size();
    kept.push_back(std::move(items[id]));
  }
  items = std::move(kept);
  return ids;
}

void renumber(std::vector<std::uint32_t>& list, const Ids& ids) {
  for (std::uint32_t& id : list) id = ids[id];
  std::erase(list, dropped);
}

bool renumber(Symbol& symbol, const Ids& ids) {
  if (!symbol.terminal) symbol.id = ids[symbol.id];
  return symbol.id != dropped;
}

/// Cuts off the branches that need a dropped symbol. Tells whether anything can still match.
bool prune(Expression& expression, const Ids& ids) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::symbol) return renumber(expression.symbol, ids);
  std::vector<Expression>& children = expression.children;
  const std::size_t before = children.size();
  keep_only(children, [&](std::uint32_t child) { return prune(children[child], ids); });
  if (expression.kind == Kind::choice) return !children.empty();
  if (children.size() == before) return true;
  if (expression.kind == Kind::sequence || expression.kind == Kind::plus) return false;
  expression = {};
  return true;
}

void reduce_rules(Grammar& grammar, const Ids& symbols) {
  keep_only(grammar.rules, [&](std::uint32_t id) {
    Rule& rule = grammar.rules[id];
    rule.left = symbols[rule.left];
    return rule.left != dropped && prune(rule.right, symbols);
  });
  keep_only(grammar.indexed_rules, [&](std::uint32_t id) {
    IndexedRule& rule = grammar.indexed_rules[id];
    rule.left = symbols[rule.left];
    bool kept = rule.left != dropped;
    for (Symbol& child : rule.right) kept = renumber(child, symbols) && kept;
    return kept;
  });
}

void reduce_lexicon(Lexicon& lexicon, const Ids& trees) {
  for (Family& family : lexicon.families) renumber(family.trees, trees);
  const Ids families =
      keep_only(lexicon.families, [&](std::uint32_t id) { return !lexicon.families[id].trees.empty(); });
  std::vector<bool> has_entry(lexicon.lemmas.size());
  keep_only(lexicon.entries, [&](std::uint32_t id) {
    LexicalEntry& entry = lexicon.entries[id];
    renumber(entry.trees, trees);
    renumber(entry.families, families);
    if (entry.trees.empty() && entry.families.empty()) return false;
    has_entry[entry.lemma] = true;
    return true;
  });
  std::erase_if(lexicon.forms, [&](const WordForm& form) { return !has_entry[form.lemma]; });
}

/// Returns which labels the remaining trees have.
std::vector<bool> reduce_trees(Grammar& grammar, const Usefulness& usefulness) {
  const Ids trees = keep_only(grammar.trees, [&](TreeId id) { return usefulness.trees[id].useful; });
  reduce_lexicon(grammar.lexicon, trees);
  std::vector<bool> labels(grammar.nonterminals.size());
  for (ElementaryTree& tree : grammar.trees) {
    for (Node& node : tree.nodes) {
      if (node.kind != Node::Kind::terminal) labels[node.label] = true;
      if (node.allowed.empty()) continue;
      renumber(node.allowed, trees);
      if (node.allowed.empty()) node.adjunction = Adjunction::none;
    }
  }
  return labels;
}

/// The rules with yacc's `error` derive nothing, and yet bear on conflicts and on recovery.
Grammar with_error_as_token(Grammar grammar) {
  for (NonterminalId id = 0; grammar.lalr && id < grammar.nonterminals.size(); ++id) {
    if (grammar.nonterminals[id].name == error_symbol) grammar.rules.push_back({id});
  }
  return grammar;
}

}  // namespace

Grammar reduce(Grammar grammar) {
  const Usefulness usefulness = find_usefulness(with_error_as_token(grammar));
  const std::vector<bool> labels = reduce_trees(grammar, usefulness);
  Ids symbols = keep_only(grammar.nonterminals, [&](NonterminalId id) {
    return usefulness.nonterminals[id].useful || labels[id] || id == grammar.start;
  });
  for (Nonterminal& symbol : grammar.nonterminals) symbol.origin.reset();
  for (ElementaryTree& tree : grammar.trees) {
    for (Node& node : tree.nodes) {
      if (node.kind != Node::Kind::terminal) node.label = symbols[node.label];
    }
  }
  const NonterminalId start = std::exchange(grammar.start, symbols[grammar.start]);
  renumber(grammar.other_starts, symbols);
  if (!usefulness.nonterminals[start].useful) symbols[start] = dropped;
  reduce_rules(grammar, symbols);
  return grammar;
}

}  // namespace adjoin::grammar
