// Lexer rules, their commands, and the tokens that literals in parser rules stand for.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/grammar/names.hpp"
#include "compiler/read/antlr/lowering.hpp"
#include "compiler/read/antlr/patterns.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read::antlr {
namespace {

using grammar::LexerRule;
using grammar::ModeChange;
using grammar::TerminalId;

std::string to_utf8(const std::u32string& text) {
  std::string result;
  for (const char32_t c : text) support::append_utf8(result, c);
  return result;
}

/// If a token's rule is one literal, parser rules may write that for its name.
const Element* only_literal(const Rule& rule) {
  if (rule.fragment || rule.alternatives.size() != 1) return nullptr;
  const auto& items = rule.alternatives[0].items.children;
  return items.size() == 1 && items[0].kind == Element::Kind::literal ? items.data() : nullptr;
}

class LexerLowering {
 public:
  LexerLowering(const File& file, Builder& builder)
      : file_(file), builder_(builder), diagnostics_(builder.diagnostics), lexer_(builder.grammar.lexer) {}

  Vocabulary run() {
    builder_.grammar.input = grammar::InputMode::text;
    lexer_.ordered = lexer_.unbalanced = true;
    find_names();
    for (const Name& mode : file_.modes) {
      if (modes_.try_emplace(mode.text, lexer_.modes.size()).second)
        lexer_.modes.push_back(mode_names_.take(mode.text));
    }
    lower_literals();
    for (const Rule& rule : file_.lexer_rules) lower_rule(rule);
    for (const Name& name : file_.tokens) token(name);
    return std::move(vocabulary_);
  }

 private:
  void find_names() {
    mode_names_.take(lexer_.modes[grammar::main_mode]);
    grammar::UniqueNames names;
    for (const Name& name : file_.tokens) {
      names.take(name.text);
      token_names_.insert(name.text);
    }
    for_each_element(file_.parser_rules, [&](const Element& element) {
      if (element.kind == Element::Kind::name && is_token_name(element.name)) names.take(element.name);
    });
    for (const Rule& rule : file_.lexer_rules) {
      rules_[rule.name.text] = &rule;
      if (rule.fragment) continue;
      names.take(rule.name.text);
      token_names_.insert(rule.name.text);
    }
    for_each_element(file_.lexer_rules, [&](const Element& element) {
      const auto rule = rules_.find(element.name);
      if (rule == rules_.end() || patterns_.contains(element.name)) return;
      patterns_[element.name] = names.take(element.name + (rule->second->fragment ? "" : "_text"));
    });
  }

  [[nodiscard]] std::string refer(const Element& element) const {
    if (const auto found = patterns_.find(element.name); found != patterns_.end()) return found->second;
    std::vector<std::string> names;
    for (const auto& [name, rule] : rules_) names.push_back(name);
    if (is_token_name(element.name)) {
      diagnostics_.error(element.location, fmt::format("`{}` is used but never defined", element.name),
                         support::suggest(element.name, names));
    } else {
      diagnostics_.error(element.location,
                         fmt::format("a lexer rule cannot use the parser rule `{}`", element.name));
    }
    return element.name;
  }

  [[nodiscard]] PatternWriter writer(const Options& options) const {
    const auto option = options.find("caseInsensitive");
    const bool any_case = option != options.end() && option->second.text == "true";
    return {diagnostics_, [this](const Element& element) { return refer(element); }, any_case};
  }

  TerminalId token(const Name& name) {
    const auto [entry, added] = vocabulary_.names.try_emplace(name.text);
    if (added) entry->second = builder_.token(name.text, name.location, {});
    return entry->second;
  }

  /// The tokens that `type` gives to other texts.
  [[nodiscard]] std::set<std::string> retyped() const {
    std::set<std::string> names;
    for (const Rule& rule : file_.lexer_rules) {
      for (const Alternative& alternative : rule.alternatives) {
        for (const Command& command : alternative.commands) {
          if (command.name.text == "type" && command.argument) names.insert(command.argument->text);
        }
      }
    }
    return names;
  }

  /// A token that parser rules write as its literal is that literal, so messages show it as they do.
  void lower_literals() {
    std::map<std::u32string, const Rule*> named;
    for (const Rule& rule : file_.lexer_rules) {
      if (const Element* literal = only_literal(rule)) named.try_emplace(literal->literal, &rule);
    }
    const std::set<std::string> shared = retyped();
    for_each_element(file_.parser_rules, [&](const Element& element) {
      if (element.kind != Element::Kind::literal || vocabulary_.literals.contains(element.literal)) return;
      TerminalId& id = vocabulary_.literals[element.literal];
      const auto rule = named.find(element.literal);
      if (rule == named.end()) {
        id = implicit_token(element);
      } else if (shared.contains(rule->second->name.text) ||
                 !rule->second->alternatives[0].commands.empty()) {
        id = token(rule->second->name);
      } else {
        id = vocabulary_.names[rule->second->name.text] =
            builder_.literal(to_utf8(element.literal), element.location);
      }
    });
  }

  /// It comes before all lexer rules.
  TerminalId implicit_token(const Element& literal) {
    const TerminalId id = builder_.literal(to_utf8(literal.literal), literal.location);
    if (file_.kind == File::Kind::parser) {
      diagnostics_.error(
          literal.location, "no lexer rule is exactly this literal",
          "only a combined grammar makes tokens of its literals; add a rule to the lexer grammar");
    }
    if (const PatternWriter cases = writer(file_.options); cases.any_case)
      lexer_.rules.push_back({.terminal = id,
                              .pattern = {{cases.write(literal), literal.location}},
                              .location = literal.location});
    return id;
  }

  void lower_rule(const Rule& rule) {
    const PatternWriter patterns = writer(rule.options);
    const auto named = patterns_.find(rule.name.text);
    if (named != patterns_.end())
      lexer_.patterns.push_back({named->second, {patterns.write(rule.alternatives), rule.name.location}});
    if (rule.fragment) return;
    const auto has_commands = [](const Alternative& each) { return !each.commands.empty(); };
    if (rule.alternatives.size() > 1 &&
        std::any_of(rule.alternatives.begin(), rule.alternatives.end(), has_commands)) {
      for (const Alternative& each : rule.alternatives) add_rule(rule, each, patterns.write({&each, 1}));
    } else {
      add_rule(rule, rule.alternatives[0],
               named == patterns_.end() ? patterns.write(rule.alternatives) : '{' + named->second + '}');
    }
  }

  /// What the commands of a rule have said so far.
  struct Outcome {
    LexerRule rule;
    Name type;
    bool off_channel = false;
  };

  void add_rule(const Rule& source, const Alternative& alternative, std::string pattern) {
    Outcome outcome{{.pattern = {{std::move(pattern), source.name.location}},
                     .modes = {modes_.at(source.mode)},
                     .location = source.name.location},
                    source.name};
    for (const Command& command : alternative.commands) apply(command, outcome);
    LexerRule& rule = outcome.rule;
    if (rule.kind == LexerRule::Kind::more && outcome.off_channel) {
      diagnostics_.warning(source.name.location, "`channel` has no effect beside `more`",
                           "put it on the rule that ends the token");
    }
    if (rule.kind == LexerRule::Kind::token && outcome.off_channel) rule.kind = LexerRule::Kind::skip;
    if (rule.kind == LexerRule::Kind::skip) rule.name = outcome.type.text;
    if (rule.kind == LexerRule::Kind::token) {
      rule.terminal = token(outcome.type);
      const bool is_literal =
          builder_.grammar.terminals[rule.terminal].kind == grammar::Terminal::Kind::literal;
      if (is_literal && !writer(source.options).any_case) rule.pattern.reset();
    }
    lexer_.rules.push_back(std::move(rule));
  }

  void apply(const Command& command, Outcome& outcome) {
    static const std::vector<std::string> known = {"skip",    "more", "popMode", "type",
                                                   "channel", "mode", "pushMode"};
    constexpr std::ptrdiff_t without_argument = 3;
    const std::string& name = command.name.text;
    const auto found = std::find(known.begin(), known.end(), name);
    if (found == known.end()) {
      return diagnostics_.error(command.name.location, fmt::format("`{}` is not a command", name),
                                support::suggest(name, known));
    }
    if ((found - known.begin() >= without_argument) != command.argument.has_value()) {
      return diagnostics_.error(command.name.location,
                                fmt::format("`{}` takes {} argument", name, command.argument ? "no" : "an"));
    }
    if (name == "skip") outcome.rule.kind = LexerRule::Kind::skip;
    if (name == "more") outcome.rule.kind = LexerRule::Kind::more;
    if (name == "popMode") outcome.rule.changes.push_back({ModeChange::Kind::pop});
    if (!command.argument) return;
    if (name == "type") set_type(*command.argument, outcome);
    if (name == "channel") outcome.off_channel = is_off_channel(*command.argument);
    if (name == "mode") outcome.rule.changes.push_back({ModeChange::Kind::go, mode(*command.argument)});
    if (name == "pushMode") outcome.rule.changes.push_back({ModeChange::Kind::push, mode(*command.argument)});
  }

  void report_unknown(const Name& name, std::string_view what, const std::vector<std::string>& known) {
    diagnostics_.error(name.location, fmt::format("`{}` is not a {}", name.text, what),
                       support::suggest(name.text, known));
  }

  /// A mode that skips all the rest of the input.
  grammar::ModeId last_mode(const Location& location) {
    const auto [entry, added] = modes_.try_emplace("EOF", lexer_.modes.size());
    if (added) {
      lexer_.modes.push_back(mode_names_.take("EOF"));
      lexer_.rules.push_back({.kind = LexerRule::Kind::skip,
                              .pattern = {{"\\p{Any}+", location}},
                              .modes = {entry->second},
                              .location = location});
    }
    return entry->second;
  }

  void set_type(const Name& name, Outcome& outcome) {
    if (name.text == "EOF") {
      outcome.rule.kind = LexerRule::Kind::skip;
      outcome.rule.changes.push_back({ModeChange::Kind::go, last_mode(name.location)});
      return;
    }
    outcome.rule.kind = LexerRule::Kind::token;
    outcome.type = name;
    if (!token_names_.contains(name.text))
      report_unknown(name, "token", {token_names_.begin(), token_names_.end()});
  }

  bool is_off_channel(const Name& name) {
    if (name.text == "DEFAULT_TOKEN_CHANNEL" || name.text == "0") return false;
    std::vector<std::string> known = {"HIDDEN"};
    for (const Name& channel : file_.channels) known.push_back(channel.text);
    if (!is_digit(name.text[0]) && std::find(known.begin(), known.end(), name.text) == known.end())
      report_unknown(name, "channel", known);
    return true;
  }

  grammar::ModeId mode(const Name& name) {
    std::vector<std::string> known;
    for (const auto& [text, id] : modes_) {
      if (name.text == text || name.text == std::to_string(id)) return id;
      known.push_back(text);
    }
    report_unknown(name, "mode", known);
    return grammar::main_mode;
  }

  const File& file_;
  Builder& builder_;
  support::Diagnostics& diagnostics_;
  grammar::LexerRules& lexer_;
  Vocabulary vocabulary_;
  std::map<std::string, const Rule*> rules_;
  std::set<std::string> token_names_;
  std::map<std::string, std::string> patterns_;  // by the name of each rule that another uses
  std::map<std::string, grammar::ModeId> modes_{{default_mode, grammar::main_mode}};
  grammar::UniqueNames mode_names_;
};

}  // namespace

Vocabulary lower_lexer(const File& file, Builder& builder) { return LexerLowering(file, builder).run(); }

}  // namespace adjoin::read::antlr
