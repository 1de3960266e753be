#include "compiler/grammar/write_lexer.hpp"

#include <fmt/core.h>

#include <set>
#include <vector>

#include "compiler/grammar/write.hpp"

namespace adjoin::grammar {
namespace {

class LexerWriter {
 public:
  explicit LexerWriter(const Grammar& grammar) : grammar_(grammar), lexer_(grammar.lexer) {}

  [[nodiscard]] std::string run() const {
    std::string text;
    for (const NamedPattern& each : lexer_.patterns)
      text += fmt::format("pattern {} = /{}/;\n", write_name(each.name), each.pattern.text);
    for (const LexerRule& each : lexer_.rules) text += head(each) + clauses(each) + ";\n";
    text += tokens_without_rules() + variants() + insertions() + indentation();
    text += flagged("soft", &Terminal::soft) + flagged("caseless", &Terminal::caseless);
    text += flagged("contextual", &Terminal::contextual) + flagged("external", &Terminal::external);
    return options() + text;
  }

 private:
  [[nodiscard]] std::string terminal(TerminalId id) const { return write_terminal(grammar_.terminals[id]); }
  [[nodiscard]] std::string mode(ModeId id) const { return write_name(lexer_.modes[id]); }

  /// Nothing if there are no terminals.
  [[nodiscard]] std::string list(std::string head, const std::vector<TerminalId>& terminals) const {
    for (const TerminalId id : terminals) head += ' ' + terminal(id);
    return terminals.empty() ? "" : head;
  }

  [[nodiscard]] std::string options() const {
    std::string text;
    if (lexer_.rules.empty()) text = grammar_.input == InputMode::chars ? "input chars;\n" : "input text;\n";
    if (lexer_.bytes) text += "input bytes;\n";
    if (lexer_.first_mode != main_mode) text += "lexer in " + mode(lexer_.first_mode) + ";\n";
    if (lexer_.ordered) text += "lexer ordered;\n";
    if (lexer_.unbalanced) text += "lexer unbalanced;\n";
    return text;
  }

  [[nodiscard]] std::string head(const LexerRule& rule) const {
    const std::string pattern = rule.pattern ? '/' + rule.pattern->text + '/' : "";
    if (rule.kind == LexerRule::Kind::more) return "more " + pattern;
    if (rule.kind == LexerRule::Kind::skip)
      return "skip " + (rule.name.empty() ? "" : write_name(rule.name) + " = ") + pattern;
    return "token " + terminal(rule.terminal) + (rule.pattern ? " = " + pattern : "");
  }

  [[nodiscard]] std::string clauses(const LexerRule& rule) const {
    std::string text;
    if (rule.body) text += " then " + terminal(*rule.body);
    if (rule.closer) text += " until /" + rule.closer->text + '/';
    if (rule.modes != std::vector{main_mode}) {
      for (const ModeId& id : rule.modes) text += (&id == rule.modes.data() ? " in " : ", ") + mode(id);
    }
    for (const ModeChange& change : rule.changes) {
      (text += ' ') += mode_change_names[static_cast<std::size_t>(change.kind)];
      if (change.kind != ModeChange::Kind::pop) text += ' ' + mode(change.mode);
    }
    return text;
  }

  [[nodiscard]] std::string tokens_without_rules() const {
    std::set<TerminalId> declared;
    for (const LexerRule& rule : lexer_.rules) {
      if (rule.kind == LexerRule::Kind::token) declared.insert(rule.terminal);
    }
    for (const TokenVariant& variant : lexer_.variants) declared.insert(variant.terminal);
    std::set<std::string> statements;
    for (TerminalId id = 0; id < grammar_.terminals.size(); ++id) {
      if (grammar_.terminals[id].kind == Terminal::Kind::token && !declared.contains(id))
        statements.insert("token " + terminal(id) + ";\n");
    }
    std::string text;
    for (const std::string& statement : statements) text += statement;
    return text;
  }

  [[nodiscard]] std::string variants() const {
    std::string text;
    for (const TokenVariant& each : lexer_.variants) {
      text += fmt::format("token {} = {} when {};\n", terminal(each.terminal), terminal(each.base),
                          gap_names[static_cast<std::size_t>(each.gap)]);
    }
    return text;
  }

  [[nodiscard]] std::string insertions() const {
    std::string text;
    for (const Insertion& each : lexer_.insertions) {
      text += "insert " + terminal(each.terminal) + list(" after", each.after) +
              (each.when_needed ? " when needed" : "") + list(" before", each.before) + ";\n";
    }
    return text;
  }

  [[nodiscard]] std::string indentation() const {
    if (!lexer_.indentation) return "";
    const Indentation& each = *lexer_.indentation;
    return list("indent", {each.newline, each.indent, each.dedent}) + list(" except", each.brackets) + ";\n";
  }

  [[nodiscard]] std::string flagged(const char* keyword, bool Terminal::*flag) const {
    std::set<std::string> names;
    for (const Terminal& each : grammar_.terminals) {
      if (each.*flag) names.insert(write_terminal(each));
    }
    return names.empty() ? "" : write_list(keyword, {names.begin(), names.end()}, "") + ";\n";
  }

  const Grammar& grammar_;
  const LexerRules& lexer_;
};

}  // namespace

std::string write_lexer(const Grammar& grammar) {
  return grammar.input == InputMode::words ? "" : LexerWriter(grammar).run();
}

}  // namespace adjoin::grammar
