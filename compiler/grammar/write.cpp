#include "compiler/grammar/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/grammar/write_features.hpp"
#include "compiler/grammar/write_lexer.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::grammar {
namespace {

constexpr std::size_t line_width = 100;

std::string quote(std::string_view text, char mark) {
  std::string result(1, mark);
  // Reading normalises all but the escapes.
  const bool is_stable = support::is_surely_nfc(text) || support::to_nfc(text) == text;
  for (const char32_t c : support::to_code_points(text)) {
    if (c == static_cast<char32_t>(mark) || c == '\\') {
      (result += '\\') += static_cast<char>(c);
    } else if (c == '\n' || c == '\r' || c == '\t') {
      result += c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t";
    } else if (support::is_visible(c) && (is_stable || c < 0x80)) {
      support::append_utf8(result, c);
    } else {
      result += fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(c));
    }
  }
  return result += mark;
}

std::string write_weight(double weight) { return weight == 1 ? "" : fmt::format(" @{}", weight); }

/// `head` and the alternatives: on one line if they fit, else one on each.
std::string write_choices(std::string head, const std::vector<std::string>& choices) {
  std::size_t size = head.size();
  for (const std::string& choice : choices) size += choice.size() + 3;
  const std::string separator = size <= line_width ? " |" : "\n    |";
  for (const std::string& choice : choices) {
    if (&choice != choices.data()) head += separator;
    if (!choice.empty() || &choice == &choices.back()) (head += ' ') += choice;
  }
  return head += ";\n";
}

class Writer {
 public:
  explicit Writer(const Grammar& grammar) : grammar_(grammar), used_(grammar.terminals.size()) {}

  std::string run() {
    const std::array<std::string, 5> body = {rules(), indexed_rules(), trees(), entries(), forms()};
    std::string text =
        fmt::format("{} {};\nstart {}{}{};\n", kind_name(grammar_.kind),
                    write_name(grammar_.name.empty() ? "grammar" : grammar_.name), name(grammar_.start),
                    FeatureWriter(grammar_, grammar_.start_features).slot(0), other_starts());
    text += write_lexer(grammar_);
    text += lalr() + levels();
    text += grammar_.ordered ? "ordered;\n" : "";
    text += hidden_symbols() + descriptions();
    if (!grammar_.annotation_mark.empty())
      text += "annotation " + write_string(grammar_.annotation_mark) + ";\n";
    for (const WordClass& one : grammar_.word_classes)
      text +=
          "unknown " + terminal(one.terminal) + (one.pattern ? " = /" + one.pattern->text + "/;\n" : ";\n");
    text += spare_symbols();
    for (const std::string& part : body) text += part.empty() ? "" : '\n' + part;
    return text;
  }

 private:
  [[nodiscard]] std::string name(NonterminalId id) const {
    return write_name(grammar_.nonterminals[id].name);
  }

  std::string terminal(TerminalId id) {
    used_[id] = true;
    return write_terminal(grammar_.terminals[id]);
  }

  std::string symbol(Symbol symbol) { return symbol.terminal ? terminal(symbol.id) : name(symbol.id); }

  [[nodiscard]] std::string other_starts() const {
    std::string text;
    for (const NonterminalId id : grammar_.other_starts) text += ", " + name(id);
    return text;
  }

  [[nodiscard]] std::string lalr() const {
    if (!grammar_.lalr) return "";
    const Lalr& lalr = *grammar_.lalr;
    std::string text =
        fmt::format("lalr{}{};\n", lalr.resolves ? " resolve" : "", lalr.splits ? " split" : "");
    if (!lalr.expected_shift_reduce) return text;
    return text + fmt::format("expect {} {};\n", *lalr.expected_shift_reduce,
                              lalr.expected_reduce_reduce.value_or(0));
  }

  std::string levels() {
    static constexpr std::array keywords = {"left", "right", "nonassoc", "precedence"};
    std::string text;
    for (const Level& level : grammar_.levels) {
      std::vector<std::string> members;
      for (const TerminalId id : level.terminals) members.push_back(terminal(id));
      for (const std::string& each : level.names) members.push_back(write_name(each));
      text += write_list(keywords[static_cast<std::size_t>(level.associativity)], members, "") + ";\n";
    }
    return text;
  }

  [[nodiscard]] std::string descriptions() const {
    std::vector<std::string> lines;
    for (NonterminalId id = 0; id < grammar_.nonterminals.size(); ++id) {
      const std::string& description = grammar_.nonterminals[id].description;
      if (!description.empty())
        lines.push_back("describe " + name(id) + " " + write_string(description) + ";\n");
    }
    std::sort(lines.begin(), lines.end());
    std::string text;
    for (const std::string& line : lines) text += line;
    return text;
  }

  [[nodiscard]] std::string hidden_symbols() const {
    std::vector<std::string> names;
    for (NonterminalId id = 0; id < grammar_.nonterminals.size(); ++id) {
      if (grammar_.nonterminals[id].hidden) names.push_back(name(id));
    }
    std::sort(names.begin(), names.end());
    return names.empty() ? "" : write_list("hidden", names, "") + ";\n";
  }

  /// Nonterminals without a definition, and literals that nothing uses: these still keep a word from
  /// being unknown, and a keyword reserved.
  std::string spare_symbols() {
    std::vector<bool> defined(grammar_.nonterminals.size());
    for (const Rule& rule : grammar_.rules) defined[rule.left] = true;
    for (const IndexedRule& rule : grammar_.indexed_rules) defined[rule.left] = true;
    for (const ElementaryTree& tree : grammar_.trees) {
      for (const Node& node : tree.nodes) {
        if (node.kind == Node::Kind::inner) defined[node.label] = true;
      }
    }
    std::set<std::string> spare;
    for (NonterminalId id = 0; id < defined.size(); ++id) {
      if (!defined[id]) spare.insert(name(id));
    }
    for (TerminalId id = 0; id < used_.size(); ++id) {
      const Terminal& each = grammar_.terminals[id];
      if (!used_[id] && !each.soft && each.kind == Terminal::Kind::literal) spare.insert(terminal(id));
    }
    return spare.empty() ? "" : write_list("symbol", {spare.begin(), spare.end()}, "") + ";\n";
  }

  std::string join(const std::vector<Expression>& items, std::string_view separator) {
    std::string text;
    for (const Expression& item : items) {
      if (&item != items.data()) text += separator;
      text += expression(item);
    }
    return text;
  }

  static std::string field(const Expression& leaf) {
    return leaf.field.empty() ? "" : write_name(leaf.field) + (leaf.field_is_list ? "+=" : "=");
  }

  std::string expression(const Expression& expression) {
    const char* laziness = expression.lazy ? "?" : "";
    switch (expression.kind) {
      case Expression::Kind::symbol: return field(expression) + symbol(expression.symbol);
      case Expression::Kind::sequence: return join(expression.children, " ");
      case Expression::Kind::choice: return '(' + join(expression.children, " | ") + ')';
      case Expression::Kind::optional: return operand(expression.children[0]) + '?' + laziness;
      case Expression::Kind::star: return operand(expression.children[0]) + '*' + laziness;
      case Expression::Kind::plus: return operand(expression.children[0]) + '+' + laziness;
    }
    return "";
  }

  std::string operand(const Expression& inner) {
    const bool is_closed = inner.kind == Expression::Kind::symbol || inner.kind == Expression::Kind::choice;
    return is_closed ? expression(inner) : '(' + expression(inner) + ')';
  }

  std::string level(std::optional<LevelId> id) {
    if (!id) return "";
    if (id == no_level) return fmt::format(" @{}", no_level_name);
    const Level& level = grammar_.levels[*id];
    std::string text = level.names.empty() ? terminal(level.terminals[0]) : write_name(level.names[0]);
    // After `@`, a name that starts with a digit might be a weight.
    return " @" + (text[0] >= '0' && text[0] <= '9' ? quote(text, '`') : text);
  }

  std::string restriction(const std::vector<TerminalId>& banned) {
    if (banned.empty()) return "";
    if (banned.size() == 1) return " !" + terminal(banned[0]);
    if (banned.size() == grammar_.terminals.size()) return " !.";
    std::set<std::string> names;
    for (const TerminalId id : banned) names.insert(terminal(id));
    std::string text;
    for (const std::string& each : names) text += (text.empty() ? " !(" : " | ") + each;
    return text + ')';
  }

  std::string alternative(const Rule& rule, FeatureWriter& features) {
    std::string text = rule.label.empty() ? "" : ' ' + write_name(rule.label) + ':';
    if (plain_symbols(rule.right)) {
      Expression items;
      append(items, rule.right);
      for (std::uint32_t i = 0; i < items.children.size(); ++i) {
        text += ' ' + expression(items.children[i]);
        text += features.slot(child_slot(i));
      }
    } else {
      text += ' ' + expression(rule.right);
    }
    text += restriction(rule.not_before) + (rule.groups_right ? " @right" : "");
    text +=
        level(grammar_.lalr ? std::nullopt : rule.left_level) + level(rule.level) + write_weight(rule.weight);
    if (rule.dprec != 0) text += fmt::format(" @dprec {}", rule.dprec);
    return text.erase(0, 1);
  }

  /// Neighbours with one left side make one statement.
  template <class Rules, class Write>
  static std::string statements(const Rules& rules, Write write) {
    std::string text;
    std::string left;
    std::vector<std::string> choices;
    for (const auto& rule : rules) {
      auto [head, choice] = write(rule);
      if (head != left && !choices.empty()) text += write_choices(left, std::exchange(choices, {}));
      left = std::move(head);
      choices.push_back(std::move(choice));
    }
    return choices.empty() ? text : text + write_choices(left, choices);
  }

  std::string rules() {
    return statements(grammar_.rules, [&](const Rule& rule) {
      FeatureWriter features(grammar_, rule.features);
      std::string head = name(rule.left) + features.slot(0) + " ->";
      return std::pair(std::move(head), alternative(rule, features));
    });
  }

  std::string indexed_rules() {
    const auto stack = [&](std::optional<IndexId> index) {
      return index ? fmt::format("[.. {}]", write_name(grammar_.indices[*index])) : "[..]";
    };
    return statements(grammar_.indexed_rules, [&](const IndexedRule& rule) {
      std::string text;
      for (std::uint32_t i = 0; i < rule.right.size(); ++i) {
        text += ' ' + symbol(rule.right[i]) + (i == rule.heir ? stack(rule.push) : "");
      }
      text += write_weight(rule.weight);
      return std::pair(name(rule.left) + (rule.heir ? stack(rule.pop) : "[]") + " ->", text.erase(0, 1));
    });
  }

  [[nodiscard]] std::string constraint(const Node& node) const {
    const Adjunction usual = node.kind == Node::Kind::inner ? Adjunction::optional : Adjunction::none;
    if (node.adjunction == usual && node.allowed.empty()) return "";
    if (node.adjunction == Adjunction::none) return "@na";
    std::string text = node.adjunction == Adjunction::optional ? "@sa" : "@oa";
    for (const TreeId& id : node.allowed) {
      text += (&id == node.allowed.data() ? "{" : ", ") + write_name(grammar_.trees[id].name);
    }
    return node.allowed.empty() ? text : text + '}';
  }

  /// With features, each node has a line of its own.
  std::string subtree(const ElementaryTree& tree, NodeId id, FeatureWriter& features, std::size_t depth) {
    const Node& node = tree.nodes[id];
    if (node.kind == Node::Kind::terminal) return terminal(node.label);
    std::string text = name(node.label);
    for (const NodeName& named : tree.node_names) {
      if (named.node == id) text += ':' + write_name(named.name);
    }
    text += node.anchor ? "<>" : node.kind == Node::Kind::foot ? "*" : "";
    text += constraint(node) + features.node(id);
    if (node.kind != Node::Kind::inner || node.anchor) return text;
    for (const NodeId child : node.children) {
      const bool breaks = tree.features != no_features && tree.nodes[child].kind != Node::Kind::terminal;
      text += breaks ? '\n' + std::string(2 * depth + 2, ' ') : " ";
      text += subtree(tree, child, features, depth + 1);
    }
    return '(' + text + ')';
  }

  std::string trees() {
    std::string text;
    for (const ElementaryTree& tree : grammar_.trees) {
      FeatureWriter features(grammar_, tree.features);
      const std::string interface = features.slot(interface_slot);
      text += fmt::format("{} {}{}{} ={}", tree.foot ? "auxiliary" : "initial", write_name(tree.name),
                          write_weight(tree.weight), interface.empty() ? "" : ' ' + interface,
                          tree.features == no_features ? " " : "\n  ");
      text += subtree(tree, 0, features, 1) + ";\n";
    }
    return text;
  }

  [[nodiscard]] std::vector<std::string> tree_names(const std::vector<TreeId>& trees) const {
    std::vector<std::string> names;
    names.reserve(trees.size());
    for (const TreeId id : trees) names.push_back(write_name(grammar_.trees[id].name));
    return names;
  }

  std::string entry(const LexicalEntry& entry) {
    const Lexicon& lexicon = grammar_.lexicon;
    const std::string lemma = write_name(lexicon.lemmas[entry.lemma]);
    std::vector<std::string> names = tree_names(entry.trees);
    for (const FamilyId id : entry.families) names.push_back(write_name(lexicon.families[id].name));
    if (names == std::vector{lemma}) return "";

    FeatureWriter features(grammar_, entry.features);
    std::string text = write_list(
        "lemma " + lemma + write_weight(entry.weight) + features.slot(interface_slot) + " =", names, ",");
    std::vector<std::string> parts;
    for (const auto& coanchor : entry.coanchors)
      parts.push_back(write_name(coanchor.node) + " = " + terminal(coanchor.word));
    for (std::uint32_t i = 0; i < entry.nodes.size(); ++i) {
      const std::string halves = features.node(i);
      if (!halves.empty())
        parts.push_back((entry.nodes[i].empty() ? "<>" : write_name(entry.nodes[i])) + halves);
    }
    return (parts.empty() ? text : write_list(text + " with", parts, ",")) + ";\n";
  }

  std::string entries() {
    std::string text;
    for (const Family& family : grammar_.lexicon.families) {
      text += write_list("family " + write_name(family.name) + " =", tree_names(family.trees), ",") + ";\n";
    }
    for (const LexicalEntry& each : grammar_.lexicon.entries) text += entry(each);
    return text;
  }

  std::string forms() {
    std::map<std::string, std::set<std::string>> readings;
    for (const WordForm& form : grammar_.lexicon.forms) {
      const bool is_unknown = grammar_.terminals[form.word].kind == Terminal::Kind::unknown_word;
      readings[is_unknown ? "default" : terminal(form.word)].insert(
          write_name(grammar_.lexicon.lemmas[form.lemma]) + FeatureWriter(grammar_, form.features).slot(0) +
          write_weight(form.weight));
    }
    std::string text;
    for (const auto& [word, choices] : readings) {
      text += write_choices("word " + word + " =", {choices.begin(), choices.end()});
    }
    return text;
  }

  const Grammar& grammar_;
  std::vector<bool> used_;
};

}  // namespace

std::string write_list(std::string head, const std::vector<std::string>& items, std::string_view separator) {
  std::size_t line_start = 0;
  for (const std::string& item : items) {
    if (&item != items.data()) {
      head += separator;
      if (head.size() - line_start + item.size() >= line_width) {
        line_start = head.size() + 1;
        head += "\n   ";
      }
    }
    (head += ' ') += item;
  }
  return head;
}

std::string write_adj(const Grammar& grammar) { return Writer(grammar).run(); }

std::string_view kind_name(Kind kind) {
  static constexpr std::array names = {"cfg", "tag", "tig", "lig"};
  return names[static_cast<std::size_t>(kind)];
}

std::string write_terminal(const Terminal& terminal) {
  if (terminal.kind == Terminal::Kind::character_class) return terminal.text;
  return terminal.kind == Terminal::Kind::token ? write_name(terminal.text) : write_string(terminal.text);
}

std::string write_name(std::string_view name) {
  return !name.empty() && bare_name_length(name) == name.size() ? std::string(name) : quote(name, '`');
}

std::string write_string(std::string_view text) { return quote(text, '"'); }

}  // namespace adjoin::grammar
