#include "compiler/lexer/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "compiler/grammar/write.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::lexer {
namespace {

using grammar::LexerRule;

bool matches_single_characters(const Regex& regex, const std::vector<Regex>& named, std::uint32_t depth = 0) {
  using Kind = Regex::Kind;
  if (regex.kind == Kind::one_of) return true;
  const auto is_single = [&](const Regex& part) { return matches_single_characters(part, named, depth + 1); };
  if (regex.kind == Kind::named) return depth < max_repeats && is_single(named[regex.name]);
  if (regex.kind != Kind::choice && (regex.kind == Kind::repeat || regex.parts.size() != 1)) return false;
  return std::all_of(regex.parts.begin(), regex.parts.end(), is_single);
}

class RuleReader {
 public:
  RuleReader(const grammar::Grammar& grammar, support::Diagnostics& diagnostics)
      : grammar_(grammar), diagnostics_(diagnostics) {}

  Rules run() {
    add_implicit_rules();
    for (const LexerRule& rule : grammar_.lexer.rules) rules_.all.push_back({rule});
    gather_names();
    for (Rule& rule : rules_.all) read(rule);
    read_named();
    if (has_mistakes_) return {};
    find_empty_names();
    check_recursion();
    for (const Rule& rule : rules_.all) check(rule);
    return std::move(rules_);
  }

 private:
  struct Definition {
    const grammar::Pattern* pattern = nullptr;
    std::vector<std::size_t> rules;  // without a pattern, the name stands for all of these
    support::Location location;
  };

  void add_implicit_rules() {
    using Kind = grammar::Terminal::Kind;
    std::vector<bool> has_rule(grammar_.terminals.size());
    for (const LexerRule& rule : grammar_.lexer.rules) {
      if (rule.kind == LexerRule::Kind::token) has_rule[rule.terminal] = true;
    }
    for (grammar::TerminalId id = 0; id < has_rule.size(); ++id) {
      const grammar::Terminal& terminal = grammar_.terminals[id];
      if (terminal.kind == Kind::unknown_word)
        diagnostics_.error(terminal.location, "a default for unknown words needs word input");
      if (terminal.kind == Kind::token || has_rule[id]) continue;
      rules_.all.push_back({{.terminal = id, .location = terminal.location}});
      if (terminal.kind == Kind::character_class) rules_.all.back().written.pattern = terminal.pattern;
    }
  }

  [[nodiscard]] std::string name_of(const LexerRule& rule) const {
    if (rule.kind != LexerRule::Kind::token) return rule.name;
    const grammar::Terminal& terminal = grammar_.terminals[rule.terminal];
    return terminal.kind == grammar::Terminal::Kind::token ? terminal.text : "";
  }

  void gather_names() {
    for (const grammar::NamedPattern& each : grammar_.lexer.patterns)
      definitions_[each.name] = {&each.pattern, {}, each.pattern.location};
    for (std::size_t id = 0; id < rules_.all.size(); ++id) {
      const LexerRule& rule = rules_.all[id].written;
      if (name_of(rule).empty() || rule.closer) continue;
      Definition& definition = definitions_[name_of(rule)];
      if (definition.pattern != nullptr) continue;
      definition.rules.push_back(id);
      definition.location = rule.location;
    }
    for (const auto& entry : definitions_) scope_.names.push_back(entry.first);
  }

  Regex read(const grammar::Pattern& pattern) {
    std::optional<Regex> regex = read_pattern(pattern, scope_, diagnostics_);
    has_mistakes_ |= !regex;
    return regex ? std::move(*regex) : Regex{};
  }

  void read(Rule& rule) {
    const LexerRule& written = rule.written;
    rule.pattern = written.pattern ? read(*written.pattern) : literal(grammar_.terminals[written.terminal]);
    if (!written.closer) return;
    scope_.has_group =
        has_part(rule.pattern, [](const Regex& part) { return part.kind == Regex::Kind::group; });
    rule.closer = read(*written.closer);
    scope_.has_group = false;
  }

  Regex literal(const grammar::Terminal& terminal) {
    const std::u32string text = support::to_code_points(terminal.text);
    if (grammar_.lexer.bytes &&
        std::any_of(text.begin(), text.end(), [](char32_t c) { return c > last_byte; })) {
      diagnostics_.warning(terminal.location,
                           fmt::format("{} can never match bytes", write_terminal(terminal)),
                           R"(a byte is a character up to \u{FF}; write each byte of the encoding)");
    }
    return literal_regex(terminal.text, terminal.caseless);
  }

  void read_named() {
    for (const auto& entry : definitions_) {
      const Definition& definition = entry.second;
      Regex regex = definition.pattern != nullptr ? read(*definition.pattern) : Regex{Regex::Kind::choice};
      for (const std::size_t rule : definition.rules) regex.parts.push_back(rules_.all[rule].pattern);
      rules_.named.push_back(std::move(regex));
    }
  }

  [[nodiscard]] bool matches_empty(const Regex& regex) const {
    const auto& parts = regex.parts;
    const auto is_empty = [&](const Regex& part) { return matches_empty(part); };
    switch (regex.kind) {
      case Regex::Kind::one_of: return false;
      case Regex::Kind::named: return empty_names_[regex.name];
      case Regex::Kind::choice: return std::any_of(parts.begin(), parts.end(), is_empty);
      case Regex::Kind::repeat: return regex.least == 0 || is_empty(parts[0]);
      default: return std::all_of(parts.begin(), parts.end(), is_empty);
    }
  }

  void find_empty_names() {
    empty_names_.resize(rules_.named.size());
    mark_until_stable(empty_names_, [&](const Regex& regex) { return matches_empty(regex); });
  }

  template <class Holds>
  void mark_until_stable(std::vector<bool>& marks, const Holds& holds) const {
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t name = 0; name < marks.size(); ++name) {
        if (!marks[name] && holds(rules_.named[name])) marks[name] = changed = true;
      }
    }
  }

  /// Whether each name that it may meet before it has read a character is `sound`.
  [[nodiscard]] bool starts_soundly(const Regex& regex, const std::vector<bool>& sound) const {
    if (regex.kind == Regex::Kind::named) return sound[regex.name];
    for (const Regex& part : regex.parts) {
      if (!starts_soundly(part, sound)) return false;
      if (regex.kind == Regex::Kind::sequence && !matches_empty(part)) break;
    }
    return true;
  }

  void check_recursion() {
    std::vector<bool> sound(rules_.named.size());
    mark_until_stable(sound, [&](const Regex& regex) { return starts_soundly(regex, sound); });
    for (std::size_t id = 0; id < sound.size(); ++id) {
      if (sound[id]) continue;
      const std::string& name = scope_.names[id];
      diagnostics_.error(definitions_.at(name).location,
                         fmt::format("the pattern `{}` recurs before it has read a character", name),
                         "write a repetition, or put the name after the first character");
    }
  }

  void check(const Rule& rule) const {
    const LexerRule& written = rule.written;
    if (!written.pattern) return;
    if (grammar_.input == grammar::InputMode::chars &&
        !matches_single_characters(rule.pattern, rules_.named)) {
      diagnostics_.error(written.pattern->location, "with `input chars;`, a pattern matches one character",
                         "repeat it outside the slashes, as in `/[a-z]/+`");
    } else if (!grammar_.lexer.ordered && written.changes.empty() && matches_empty(rule.pattern)) {
      diagnostics_.error(written.pattern->location, "this pattern matches the empty text",
                         "it must take at least one character: write `+` in place of `*`");
    }
  }

  const grammar::Grammar& grammar_;
  support::Diagnostics& diagnostics_;
  Rules rules_;
  std::map<std::string, Definition> definitions_;
  Scope scope_;
  std::vector<bool> empty_names_;
  bool has_mistakes_ = false;
};

}  // namespace

Rules read_rules(const grammar::Grammar& grammar, support::Diagnostics& diagnostics) {
  return RuleReader(grammar, diagnostics).run();
}

}  // namespace adjoin::lexer
