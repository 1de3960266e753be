#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compiler/automaton/linear.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/grammar/usefulness.hpp"

namespace adjoin::automaton {
namespace {

using grammar::Grammar;
using grammar::IndexedRule;
using grammar::NonterminalId;
using grammar::Symbol;

auto identity(const IndexedRule& rule) { return std::tuple(rule.right, rule.heir, rule.pop, rule.push); }
using RuleIdentity = decltype(identity(IndexedRule{}));

class Normalizer {
 public:
  Normalizer(const LinearGrammar& linear, bool all_inherit) : result_(linear), all_inherit_(all_inherit) {
    result_.grammar.indexed_rules.clear();
    result_.owners.clear();
    for (const grammar::Nonterminal& symbol : linear.grammar.nonterminals) names_.take(symbol.name);
  }

  void add(IndexedRule rule, std::optional<grammar::TreeId> owner) {
    const bool lexical =
        !rule.heir && (rule.right.empty() || (rule.right.size() == 1 && rule.right[0].terminal));
    if (!lexical) {
      for (Symbol& child : rule.right) {
        if (child.terminal)
          child = helper("word." + result_.grammar.terminals[child.id].text, {.right = {child}});
      }
      if (all_inherit_ && !rule.heir) {
        // First, so that a stack that is not empty fails before anything is read.
        rule.right.insert(rule.right.begin(), helper("empty", {}));
        rule.heir = 0;
      }
    }
    if (rule.heir && rule.pop && rule.push) {
      Symbol& heir = rule.right[*rule.heir];
      const std::string name =
          result_.grammar.nonterminals[heir.id].name + '.' + result_.grammar.indices[*rule.push];
      heir = helper(name, {.right = {heir}, .heir = 0, .push = std::exchange(rule.push, std::nullopt)});
    }
    result_.add(std::move(rule), owner);
  }

  LinearGrammar finish() && {
    for (IndexedRule& rule : helper_rules_) result_.add(std::move(rule));
    return std::move(result_);
  }

 private:
  /// The nonterminal whose only rule has this right side.
  Symbol helper(const std::string& name, IndexedRule rule) {
    const auto [entry, is_new] = helpers_.try_emplace(identity(rule), result_.grammar.nonterminals.size());
    if (is_new) {
      result_.grammar.nonterminals.push_back({names_.take(name), {}});
      rule.left = entry->second;
      helper_rules_.push_back(std::move(rule));
    }
    return {false, entry->second};
  }

  LinearGrammar result_;
  bool all_inherit_;
  grammar::UniqueNames names_;
  std::map<RuleIdentity, NonterminalId> helpers_;
  std::vector<IndexedRule> helper_rules_;
};

grammar::Rule without_stacks(const IndexedRule& rule) {
  grammar::Rule plain{.left = rule.left};
  for (const Symbol child : rule.right)
    plain.right.children.push_back({grammar::Expression::Kind::symbol, child, {}});
  return plain;
}

}  // namespace

std::vector<bool> useful_rules(const Grammar& lig) {
  const grammar::Usefulness usefulness = grammar::find_usefulness(lig);
  const auto useful = [&](Symbol symbol) {
    return symbol.terminal || usefulness.nonterminals[symbol.id].useful;
  };
  std::vector<bool> result;
  result.reserve(lig.indexed_rules.size());
  for (const IndexedRule& rule : lig.indexed_rules) {
    result.push_back(useful({false, rule.left}) && std::all_of(rule.right.begin(), rule.right.end(), useful));
  }
  return result;
}

LinearGrammar normalize(const LinearGrammar& linear, bool all_inherit) {
  const std::vector<bool> useful = useful_rules(linear.grammar);
  Normalizer normalizer(linear, all_inherit);
  for (std::size_t rule = 0; rule < useful.size(); ++rule) {
    if (useful[rule]) normalizer.add(linear.grammar.indexed_rules[rule], linear.owners[rule]);
  }
  return std::move(normalizer).finish();
}

Grammar useful_part(const Grammar& lig, grammar::Kind kind) {
  Grammar result{.kind = kind, .name = lig.name, .terminals = lig.terminals};
  result.input = lig.input;
  result.lexer = lig.lexer;
  std::map<NonterminalId, NonterminalId> ids;
  const auto renumber = [&](NonterminalId old) {
    const auto [entry, is_new] = ids.try_emplace(old, result.nonterminals.size());
    if (is_new) result.nonterminals.push_back(lig.nonterminals[old]);
    return entry->second;
  };
  result.start = renumber(lig.start);

  const std::vector<bool> useful = useful_rules(lig);
  std::set<std::pair<NonterminalId, RuleIdentity>> seen;
  std::vector<IndexedRule> rules;
  for (std::size_t id = 0; id < useful.size(); ++id) {
    if (!useful[id]) continue;
    IndexedRule rule = lig.indexed_rules[id];
    rule.left = renumber(rule.left);
    for (Symbol& child : rule.right) child.id = child.terminal ? child.id : renumber(child.id);
    if (seen.emplace(rule.left, identity(rule)).second) rules.push_back(std::move(rule));
  }
  // The start symbol must be defined, even if the language is empty.
  if (rules.empty()) rules.push_back({.left = result.start, .right = {Symbol{false, result.start}}});
  std::stable_sort(rules.begin(), rules.end(), [](const auto& a, const auto& b) { return a.left < b.left; });

  if (kind == grammar::Kind::cfg) {
    for (const IndexedRule& rule : rules) result.rules.push_back(without_stacks(rule));
  } else {
    result.indices = lig.indices;
    result.indexed_rules = std::move(rules);
  }
  return result;
}

}  // namespace adjoin::automaton
