// With `input chars`, a character is offered as every terminal that matches it, and a restriction speaks of
// the character. So it must forbid each terminal whose characters it covers. A class that it covers in part
// is first cut in two: beside `!/[a-z]/`, `/[0-9a-f]/` becomes `(/[0-9]/ | /[a-f]/)`.
#include <fmt/core.h>

#include <cctype>
#include <set>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/lexer/rules.hpp"
#include "compiler/read/adj/lowering.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::read {
namespace {

using lexer::Characters;

Characters either(Characters set, const Characters& other) {
  set.insert(set.end(), other.begin(), other.end());
  return lexer::characters(std::move(set));
}

Characters without(const Characters& set, const Characters& other) {
  return lexer::complement(either(lexer::complement(set), other));
}

/// `regex` matches single characters.
Characters members(const lexer::Regex& regex, const std::vector<lexer::Regex>& named) {
  if (regex.kind == lexer::Regex::Kind::named) return members(named[regex.name], named);
  Characters set = regex.set;
  for (const lexer::Regex& part : regex.parts) set = either(std::move(set), members(part, named));
  return set;
}

std::string spell_class(const Characters& set) {
  const auto spell = [](char32_t c) {
    const bool is_plain = c < 0x80 && std::isalnum(static_cast<int>(c)) != 0;
    return is_plain ? std::string(1, static_cast<char>(c)) : fmt::format("\\u{{{:X}}}", std::uint32_t{c});
  };
  std::string text = "[";
  for (const lexer::Range& range : set)
    text += spell(range.first) + (range.last > range.first ? '-' + spell(range.last) : "");
  return text + ']';
}

class CharacterRestrictions {
 public:
  CharacterRestrictions(Builder& builder, const lexer::Rules& rules)
      : builder_(builder), grammar_(builder.grammar), sets_(grammar_.terminals.size()) {
    for (const lexer::Rule& rule : rules.all)
      sets_[rule.written.terminal] = members(rule.pattern, rules.named);
    for (const grammar::Rule& rule : grammar_.rules) restricted_.insert(forbidden(rule));
  }

  void run() {
    for (grammar::Rule& rule : grammar_.rules) cut_classes(rule.right, rule);
    for (grammar::Rule& rule : grammar_.rules) {
      const Characters banned = forbidden(rule);
      for (grammar::TerminalId id = 0; id < sets_.size() && !banned.empty(); ++id) {
        if (without(sets_[id], banned).empty()) rule.not_before.push_back(id);
      }
      support::sort_unique(rule.not_before);
    }
  }

 private:
  [[nodiscard]] Characters forbidden(const grammar::Rule& rule) const {
    Characters set;
    for (const grammar::TerminalId id : rule.not_before) set = either(std::move(set), sets_[id]);
    return set;
  }

  /// Each lies wholly inside or outside each restriction.
  [[nodiscard]] std::set<Characters> parts_of(const Characters& whole) const {
    std::set<Characters> parts = {whole};
    for (const Characters& banned : restricted_) {
      for (const Characters& part : std::exchange(parts, {})) {
        parts.insert(without(part, banned));
        parts.insert(without(part, lexer::complement(banned)));
      }
      parts.erase(Characters());
    }
    return parts;
  }

  void cut_classes(grammar::Expression& expression, const grammar::Rule& rule) {
    for (grammar::Expression& child : expression.children) cut_classes(child, rule);
    if (expression.kind != grammar::Expression::Kind::symbol || !expression.symbol.terminal) return;
    const std::set<Characters> parts = parts_of(sets_[expression.symbol.id]);
    if (parts.size() < 2) return;
    const Location place = grammar_.terminals[expression.symbol.id].location;
    if (rule.features != grammar::no_features) {
      builder_.diagnostics.error(
          place, "a restriction covers part of this class, in a rule with features",
          "write one alternative for the characters that it covers, and one for the others");
    }
    grammar::Expression choice{.kind = grammar::Expression::Kind::choice};
    for (const Characters& part : parts) {
      expression.symbol.id = builder_.character_class({spell_class(part), place});
      if (expression.symbol.id == sets_.size()) sets_.push_back(part);
      choice.children.push_back(expression);
    }
    expression = std::move(choice);
  }

  Builder& builder_;
  grammar::Grammar& grammar_;
  std::vector<Characters> sets_;  // by terminal
  std::set<Characters> restricted_;
};

}  // namespace

void restrict_characters(Builder& builder) {
  if (builder.grammar.input != grammar::InputMode::chars || !grammar::has_restrictions(builder.grammar))
    return;
  const lexer::Rules rules = lexer::read_rules(builder.grammar, builder.diagnostics);
  if (!builder.diagnostics.has_errors()) CharacterRestrictions(builder, rules).run();
}

}  // namespace adjoin::read
