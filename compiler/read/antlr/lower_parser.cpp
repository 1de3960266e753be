// Parser rules. An `ordered` grammar reads left recursion as ANTLR does, so they carry over as they are.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/read/antlr/lowering.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read::antlr {
namespace {

using grammar::Expression;
using grammar::NonterminalId;
using grammar::TerminalId;
using Written = Element::Kind;

/// A larger set of tokens gets a name, which keeps the grammar readable when it is written out.
constexpr std::size_t largest_set_in_place = 8;

/// Whether a match of `element` may end in `EOF`, or with `always`, must.
bool ends_in_eof(const Element& element, bool always) {
  const auto& parts = element.children;
  const auto ends = [&](const Element& part) { return ends_in_eof(part, always); };
  if (element.kind == Written::sequence) return !parts.empty() && ends(parts.back());
  if (element.kind == Written::optional) return !always && ends(parts[0]);
  if (element.kind != Written::block) return element.name == "EOF";
  return always ? std::all_of(parts.begin(), parts.end(), ends)
                : std::any_of(parts.begin(), parts.end(), ends);
}

bool ends_in_eof(const Rule& rule, bool always) {
  const auto ends = [&](const Alternative& each) { return ends_in_eof(each.items, always); };
  const auto& all = rule.alternatives;
  return always ? std::all_of(all.begin(), all.end(), ends) : std::any_of(all.begin(), all.end(), ends);
}

void set_field(Expression& expression, const Element& labelled) {
  if (expression.kind == Expression::Kind::symbol && expression.field.empty()) {
    expression.field = labelled.field;
    expression.field_is_list = labelled.field_is_list;
  }
  for (Expression& child : expression.children) set_field(child, labelled);
}

Expression choice_of(const std::set<TerminalId>& terminals) {
  Expression choice{.kind = Expression::Kind::choice};
  for (const TerminalId id : terminals) choice.children.push_back(grammar::symbol_expression({true, id}));
  return choice;
}

class ParserLowering {
 public:
  ParserLowering(const File& file, Vocabulary vocabulary, Builder& builder)
      : file_(file),
        vocabulary_(std::move(vocabulary)),
        builder_(builder),
        grammar_(builder.grammar),
        unmatched_(builder.diagnostics, "tokens never reach the parser") {}

  void run() {
    grammar_.ordered = builder_.strict = true;
    for (const Rule& rule : file_.parser_rules)
      builder_.define(names_.take(rule.name.text), rule.name.location);
    for_each_element(file_.parser_rules, [&](const Element& element) { note_use(element); });
    unmatched_.close();
    for (const Rule& rule : file_.parser_rules) {
      for (const Alternative& alternative : rule.alternatives) lower_alternative(rule, alternative);
    }
    if (file_.kind == File::Kind::lexer) list_tokens();
    grammar_.rules.insert(grammar_.rules.end(), helpers_.begin(), helpers_.end());
    if (const Rule* start = find_start()) builder_.start = builder_.use(start->name.text, {});
  }

 private:
  void note_use(const Element& element) {
    if (element.kind != Written::name) return;
    used_.insert(element.name);
    if (element.name == "EOF" || !is_token_name(element.name) || vocabulary_.names.contains(element.name))
      return;
    vocabulary_.names[element.name] = builder_.token(element.name, element.location, {});
    const auto rule = std::find_if(file_.lexer_rules.begin(), file_.lexer_rules.end(),
                                   [&](const Rule& each) { return each.name.text == element.name; });
    const char* cause = rule == file_.lexer_rules.end() ? "no lexer rule defines it"
                        : rule->fragment                ? "it is a fragment"
                                                        : "the commands of its rule keep it away";
    unmatched_.add(element.location, fmt::format("`{}` never reaches the parser: {}", element.name, cause));
  }

  [[nodiscard]] const Rule* find_start() const {
    for (const Rule& rule : file_.parser_rules) {
      if (!used_.contains(rule.name.text) && ends_in_eof(rule, false)) return &rule;
    }
    for (const Rule& rule : file_.parser_rules) {
      if (ends_in_eof(rule, true)) return &rule;
    }
    return file_.parser_rules.empty() ? nullptr : file_.parser_rules.data();
  }

  /// A lexer grammar on its own takes any tokens.
  void list_tokens() {
    Expression list{.kind = Expression::Kind::star, .children = {choice_of(tokens_but({}))}};
    grammar_.rules.push_back({.left = builder_.define("tokens", file_.name.location),
                              .right = std::move(list),
                              .location = file_.name.location});
  }

  void lower_alternative(const Rule& source, const Alternative& alternative) {
    grammar::Rule rule{.left = builder_.use(source.name.text, {}),
                       .label = alternative.label,
                       .location = alternative.items.location,
                       .groups_right = alternative.groups_right};
    // Only the end of the input can follow a rule that no other uses.
    grammar::append(rule.right, lower(alternative.items, !used_.contains(source.name.text)));
    auto& items = rule.right.children;
    const grammar::Symbol self{false, rule.left};
    const bool ends_in_self =
        items.size() > 1 && items.back().kind == Expression::Kind::symbol && items.back().symbol == self;
    // To ANTLR, a rule's own name in brackets is no operand, and takes operators of any level.
    if (ends_in_self && alternative.items.children.back().kind != Written::name)
      items.back().symbol =
          helper("any_" + source.name.text, rule.location, grammar::sequence_of({self})).symbol;
    grammar_.rules.push_back(std::move(rule));
  }

  /// A hidden symbol with one alternative. There is one for each name.
  Expression helper(const std::string& name, const Location& location, Expression right,
                    std::vector<TerminalId> not_before = {}) {
    const auto [entry, added] = helper_ids_.try_emplace(name);
    if (added) {
      entry->second = builder_.define(names_.take(name), location);
      grammar_.nonterminals[entry->second].hidden = true;
      helpers_.push_back({.left = entry->second,
                          .right = std::move(right),
                          .location = location,
                          .not_before = std::move(not_before)});
    }
    return grammar::symbol_expression({false, entry->second});
  }

  /// `at_end` says that the input ends where `element` does.
  Expression lower(const Element& element, bool at_end) {
    Expression result = lower_unlabelled(element, at_end);
    if (!element.field.empty() && element.name != "EOF") set_field(result, element);
    return result;
  }

  Expression lower_unlabelled(const Element& element, bool at_end) {
    Expression result;
    switch (element.kind) {
      case Written::name: return named(element, at_end);
      case Written::literal:
        return grammar::symbol_expression({true, vocabulary_.literals.at(element.literal)});
      case Written::set:  // which no parser rule has
      case Written::wildcard:
      case Written::negation: return all_but(element);
      case Written::sequence:
        for (const Element& item : element.children)
          grammar::append(result, lower(item, at_end && &item == &element.children.back()));
        return result.children.size() == 1 ? std::move(result.children[0]) : std::move(result);
      case Written::block: result.kind = Expression::Kind::choice; break;
      case Written::optional: result.kind = Expression::Kind::optional; break;
      case Written::star: result.kind = Expression::Kind::star; break;
      case Written::plus: result.kind = Expression::Kind::plus; break;
    }
    const bool repeats = element.kind == Written::star || element.kind == Written::plus;
    for (const Element& item : element.children) result.children.push_back(lower(item, at_end && !repeats));
    result.lazy = element.lazy;
    const bool only_groups = element.kind == Written::block && result.children.size() == 1;
    return only_groups ? std::move(result.children[0]) : std::move(result);
  }

  Expression named(const Element& element, bool at_end) {
    if (element.name == "EOF")
      return at_end ? Expression() : helper("EOF", element.location, {}, grammar::all_terminals(grammar_));
    if (is_token_name(element.name))
      return grammar::symbol_expression({true, vocabulary_.names.at(element.name)});
    return grammar::symbol_expression({false, builder_.use(element.name, element.location)});
  }

  /// Tells whether `element` is always one token.
  bool add_tokens(const Element& element, std::set<TerminalId>& tokens) const {
    const auto& parts = element.children;
    if (element.kind == Written::block || (element.kind == Written::sequence && parts.size() == 1))
      return std::all_of(parts.begin(), parts.end(),
                         [&](const Element& part) { return add_tokens(part, tokens); });
    if (element.kind == Written::literal) tokens.insert(vocabulary_.literals.at(element.literal));
    if (vocabulary_.names.contains(element.name)) tokens.insert(vocabulary_.names.at(element.name));
    return element.kind == Written::literal || (element.kind == Written::name && is_token_name(element.name));
  }

  [[nodiscard]] std::set<TerminalId> tokens_but(const std::set<TerminalId>& excluded) const {
    std::set<TerminalId> tokens;
    for (TerminalId id = 0; id < grammar_.terminals.size(); ++id) {
      if (!excluded.contains(id)) tokens.insert(id);
    }
    return tokens;
  }

  /// `.` and `~`.
  Expression all_but(const Element& element) {
    std::set<TerminalId> excluded;
    if (element.kind == Written::negation && !add_tokens(element.children[0], excluded))
      builder_.diagnostics.error(element.location, "in a parser rule, `~` takes only single tokens");
    const std::set<TerminalId> tokens = tokens_but(excluded);
    if (tokens.empty()) builder_.diagnostics.error(element.location, "this matches no token");
    if (tokens.size() <= largest_set_in_place || !element.field.empty()) return choice_of(tokens);
    const std::size_t number = sets_.try_emplace(excluded, sets_.size() + 1).first->second;
    return helper(excluded.empty() ? "any_token" : fmt::format("other_token_{}", number), element.location,
                  choice_of(tokens));
  }

  const File& file_;
  Vocabulary vocabulary_;
  Builder& builder_;
  grammar::Grammar& grammar_;
  support::WarningGroup unmatched_;
  grammar::UniqueNames names_;
  std::set<std::string> used_;
  std::vector<grammar::Rule> helpers_;
  std::map<std::string, NonterminalId> helper_ids_;
  std::map<std::set<TerminalId>, std::size_t> sets_;
};

}  // namespace

void lower_parser(const File& file, Vocabulary vocabulary, Builder& builder) {
  ParserLowering(file, std::move(vocabulary), builder).run();
}

}  // namespace adjoin::read::antlr
