#include "compiler/workbench/forest/rule_sources.hpp"

#include <fmt/core.h>

#include <set>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/grammar/write.hpp"

namespace adjoin::workbench {
namespace {

using grammar::Expression;
using Node = PackedForest::Node;
using Positions = std::set<std::size_t>;

struct Matcher {
  const grammar::Grammar& grammar;
  const std::vector<const Node*>& children;

  [[nodiscard]] bool matches(grammar::Symbol symbol, const Node& child) const {
    if (child.kind == Node::Kind::token) return symbol.terminal && symbol.id == child.terminal;
    return !symbol.terminal && grammar.nonterminals[symbol.id].name == child.label;
  }

  /// Where in the children a match that begins at one of `starts` may end.
  [[nodiscard]] Positions ends(const Expression& expression, Positions starts) const {
    Positions found;
    switch (expression.kind) {
      case Expression::Kind::symbol:
        for (const std::size_t at : starts) {
          if (at < children.size() && matches(expression.symbol, *children[at])) found.insert(at + 1);
        }
        return found;
      case Expression::Kind::sequence:
        for (const Expression& item : expression.children) starts = ends(item, std::move(starts));
        return starts;
      case Expression::Kind::optional: found = starts; [[fallthrough]];
      case Expression::Kind::choice:
        for (const Expression& item : expression.children) found.merge(ends(item, starts));
        return found;
      case Expression::Kind::star: found = starts; [[fallthrough]];
      case Expression::Kind::plus:
        while (!starts.empty()) {
          starts = ends(expression.children[0], std::move(starts));
          std::erase_if(starts, [&](std::size_t at) { return found.contains(at); });
          found.insert(starts.begin(), starts.end());
        }
    }
    return found;
  }
};

std::string write_rule(const grammar::Grammar& lig, const grammar::IndexedRule& rule) {
  const auto with_stack = [&](grammar::NonterminalId id, bool inherits, std::optional<grammar::IndexId> top) {
    const std::string stack = top        ? "[.. " + grammar::write_name(lig.indices[*top]) + "]"
                              : inherits ? "[..]"
                                         : "";
    return grammar::write_name(lig.nonterminals[id].name) + stack;
  };
  std::string text = with_stack(rule.left, rule.heir.has_value(), rule.pop) + " ->";
  for (std::uint32_t at = 0; at < rule.right.size(); ++at) {
    const grammar::Symbol child = rule.right[at];
    text += ' ';
    text += child.terminal
                ? grammar::write_terminal(lig.terminals[child.id])
                : with_stack(child.id, at == rule.heir, at == rule.heir ? rule.push : std::nullopt);
  }
  return text;
}

}  // namespace

RuleSources::RuleSources(std::shared_ptr<const grammar::Grammar> grammar) : grammar_(std::move(grammar)) {
  for (const grammar::Rule& rule : grammar_->rules)
    rules_.emplace(grammar_->nonterminals[rule.left].name, &rule);
  for (const grammar::ElementaryTree& tree : grammar_->trees) trees_.emplace(tree.name, tree.location);
  if (grammar_->kind == grammar::Kind::lig) indexed_rules_ = analysis::rules_of_actions(*grammar_);
}

std::pair<std::string, support::Location> RuleSources::rule(const Node& parent,
                                                            const PackedForest::Alternative& way,
                                                            const std::vector<const Node*>& children) const {
  if (grammar_->kind == grammar::Kind::lig) {
    const grammar::IndexedRule& rule = grammar_->indexed_rules[indexed_rules_[way.action]];
    return {write_rule(*grammar_, rule), rule.location};
  }
  std::string text = grammar::write_name(parent.label) + " ->";
  if (!way.label.empty()) text += ' ' + grammar::write_name(way.label) + ':';
  for (const Node* child : children) {
    text += ' ';
    text += child->kind == Node::Kind::token ? grammar::write_terminal(grammar_->terminals[child->terminal])
                                             : grammar::write_name(child->label);
  }
  for (auto [entry, end] = rules_.equal_range(parent.label); entry != end; ++entry) {
    const grammar::Rule& rule = *entry->second;
    if (rule.label == way.label && rule.features == way.features &&
        Matcher{*grammar_, children}.ends(rule.right, {0}).contains(children.size())) {
      return {text, rule.location};
    }
  }
  return {text, {}};
}

support::Location RuleSources::tree(const std::string& name) const {
  for (std::size_t end = name.size(); end != std::string::npos && end > 0; end = name.rfind('[', end - 1)) {
    if (const auto found = trees_.find(name.substr(0, end)); found != trees_.end()) return found->second;
  }
  return {};
}

void prepare_ambiguity(Compiled& compiled) {
  compiled.rule_sources = std::make_shared<const RuleSources>(compiled.grammar);
}

}  // namespace adjoin::workbench
