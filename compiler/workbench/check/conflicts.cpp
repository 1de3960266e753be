// check --conflicts: each choice that the LALR automaton leaves, with examples and a remedy.
#include "compiler/analysis/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/workbench/check/report.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {
namespace {

using analysis::Conflict;
using Item = lr::LalrTable::Item;

constexpr std::size_t default_conflict_budget = 1'000'000;
constexpr std::size_t most_terminals_listed = 8;

/// A tree in both formats, or for a hidden symbol its children.
struct Subtrees {
  std::vector<std::string> text;
  std::vector<std::string> json;
};

class ConflictWriter {
 public:
  ConflictWriter(const grammar::Grammar& grammar, const lr::YaccAutomaton& automaton, Report& report)
      : grammar_(grammar),
        automaton_(automaton),
        productions_(automaton.table.productions.all),
        levels_(lr::levels_of_terminals(grammar)),
        is_yacc_(is_from_yacc(grammar)),
        report_(report) {}

  /// Adds it to the text, and returns it as JSON.
  std::string write(const Conflict& conflict) {
    const std::string kind = conflict.shifts.empty() && !conflict.accepts ? "reduce/reduce" : "shift/reduce";
    report_.text += '\n';
    report_.add_row(kind, {"before " + list_of(conflict.terminals)});
    json::Object object;
    object.add("kind", json::string(kind))
        .add("tokens",
             json::array(conflict.terminals, [&](std::uint32_t id) { return json::string(word(id)); }));
    if (conflict.accepts) report_.add_row("  accept", {name(grammar_.start) + " ."});
    object.add("shift", add_items("  shift", conflict.shifts));
    std::vector<Item> ends;
    for (const std::uint32_t rule : conflict.reductions)
      ends.push_back({rule, static_cast<std::uint32_t>(productions_[rule].right.size())});
    object.add("reduce", add_items("  reduce", ends));
    add_input(conflict, object);
    add_ambiguity(conflict, object);
    const std::string advice = remedy(conflict);
    report_.add_row("  to settle it", lines_of(advice));
    return object.add("remedy", json::string(join(lines_of(advice), "; "))).text();
  }

 private:
  [[nodiscard]] const grammar::Rule& rule_of(std::uint32_t production) const {
    return grammar_.rules[automaton_.rules[production]];
  }
  [[nodiscard]] std::string name(grammar::NonterminalId id) const {
    return grammar_.nonterminals[grammar::shown_symbol(grammar_, id)].name;
  }
  [[nodiscard]] std::string word(std::uint32_t terminal) const {
    if (terminal < grammar_.terminals.size()) return grammar_.terminals[terminal].text;
    return terminal == grammar_.terminals.size() ? std::string(grammar::end_symbol) : "error";
  }
  [[nodiscard]] std::string spell(std::uint32_t terminal) const {
    return terminal < grammar_.terminals.size() ? grammar::write_terminal(grammar_.terminals[terminal])
                                                : word(terminal);
  }

  [[nodiscard]] std::string list_of(const std::vector<std::uint32_t>& terminals) const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(terminals.size(), most_terminals_listed); ++i)
      names.push_back(spell(terminals[i]));
    const std::size_t others = terminals.size() - names.size();
    return join(names, ", ") + (others == 0 ? "" : fmt::format(" and {} more", others));
  }

  [[nodiscard]] std::string text_of(Item item) const {
    const lr::Production& rule = productions_[item.production];
    std::string text = name(rule.left) + " ->";
    for (std::size_t i = 0; i < rule.right.size(); ++i) {
      const grammar::Symbol child = rule.right[i];
      text.append(i == item.dot ? " . " : " ").append(child.terminal ? spell(child.id) : name(child.id));
    }
    return item.dot == rule.right.size() ? text + " ." : text;
  }

  std::string add_items(std::string_view heading, const std::vector<Item>& items) {
    std::vector<std::string> lines;
    std::string array = json::array(items, [&](Item item) {
      const support::Location& location = rule_of(item.production).location;
      lines.push_back(text_of(item) + report_.place(location));
      json::Object object;
      return report_.add_location(object.add("rule", json::string(text_of(item))), location).text();
    });
    report_.add_row(heading, lines);
    return array;
  }

  [[nodiscard]] bool is_word(const lr::Step& step) const {
    return step.kind == lr::Step::Kind::terminal && step.id != grammar_.terminals.size();
  }

  [[nodiscard]] std::vector<std::string> words_of(const lr::Steps& steps) const {
    std::vector<std::string> words;
    for (const lr::Step& step : steps) {
      if (is_word(step)) words.push_back(word(step.id));
    }
    return words;
  }

  void add_input(const Conflict& conflict, json::Object& object) {
    if (!conflict.prefix) {
      object.add("input", "null");
      return report_.add_row("  input", {"too long to show"});
    }
    std::vector<std::string> words = words_of(*conflict.prefix);
    object.add("input", json::array(words, json::string));
    words.push_back("• " + word(conflict.terminals[0]));
    report_.add_row("  input", {join(words, " ")});
  }

  [[nodiscard]] Subtrees tree_of(const lr::Steps& steps) const {
    std::vector<Subtrees> stack;
    for (const lr::Step& step : steps) {
      if (step.kind == lr::Step::Kind::terminal) {
        const std::string text = word(step.id);
        const bool is_plain = text.find_first_of("()\" ") == std::string::npos;
        stack.push_back(is_word(step) ? Subtrees{{is_plain ? text : json::string(text)}, {json::string(text)}}
                                      : Subtrees{});
        continue;
      }
      const lr::Production& rule = productions_[step.id];
      const auto first = stack.end() - static_cast<std::ptrdiff_t>(rule.right.size());
      Subtrees node = node_over(rule.left, {first, stack.end()});
      stack.erase(first, stack.end());
      stack.push_back(std::move(node));
    }
    return stack.back();
  }

  [[nodiscard]] Subtrees node_over(grammar::NonterminalId symbol, std::span<const Subtrees> children) const {
    const bool is_hidden = grammar_.nonterminals[symbol].hidden && symbol != grammar_.start;
    Subtrees all = is_hidden ? Subtrees{} : Subtrees{{name(symbol)}, {json::string(name(symbol))}};
    for (const Subtrees& child : children) {
      all.text.insert(all.text.end(), child.text.begin(), child.text.end());
      all.json.insert(all.json.end(), child.json.begin(), child.json.end());
    }
    if (is_hidden) return all;
    return {{'(' + join(all.text, " ") + ')'}, {'[' + join(all.json, ", ") + ']'}};
  }

  void add_ambiguity(const Conflict& conflict, json::Object& object) {
    if (!conflict.ambiguity) {
      object.add("ambiguity", "null");
      return report_.add_row("  ambiguous", {"no such sentence was found; a later token may decide"});
    }
    const std::vector<std::string> words = words_of(conflict.ambiguity->front());
    const std::array trees{tree_of(conflict.ambiguity->front()), tree_of(conflict.ambiguity->back())};
    const bool look_alike = trees[0].text[0] == trees[1].text[0];
    report_.add_row(
        "  ambiguous",
        {words.empty() ? "the empty input" : join(words, " "), trees[0].text[0],
         look_alike ? "and the same tree again, by other rules or another way through their groups"
                    : trees[1].text[0]});
    json::Object found;
    found.add("tokens", json::array(words, json::string))
        .add("trees", json::array(trees, [](const Subtrees& tree) { return tree.json[0]; }));
    object.add("ambiguity", found.text());
  }

  [[nodiscard]] std::string remedy(const Conflict& conflict) const {
    if (conflict.accepts) return "the start symbol derives itself: remove that cycle";
    if (conflict.shifts.empty()) {
      return fmt::format("no level chooses between reductions: merge the rules, or let them end later\n{}",
                         conflict.ambiguity && is_yacc_
                             ? "or rank them with %dprec; --resolve-conflicts takes the first"
                             : "--resolve-conflicts takes the first");
    }
    const std::uint32_t terminal = conflict.terminals[0];
    const std::uint32_t production = conflict.reductions[0];
    const bool rule_has_level =
        lr::level_of(rule_of(production), productions_[production], levels_).has_value();
    std::string advice = level_remedy(terminal, rule_has_level);
    if (!grammar_.lalr) advice += "\nunless these are operators, levels need `lalr;` to act here";
    return advice + "\n--resolve-conflicts shifts";
  }

  [[nodiscard]] std::string level_remedy(std::uint32_t terminal, bool rule_has_level) const {
    const std::string mark = is_yacc_ ? "%" : "";
    const std::string of_rule = fmt::format("the rule a level with {}", is_yacc_ ? "%prec" : "@");
    if (!levels_[terminal] && !rule_has_level)
      return fmt::format("give {} a level, and {}: the tighter one wins", spell(terminal), of_rule);
    if (!levels_[terminal])
      return fmt::format("give {} a level: tighter than the rule's to shift, looser to reduce",
                         spell(terminal));
    if (!rule_has_level)
      return fmt::format("give {}: looser than that of {} to shift, tighter to reduce", of_rule,
                         spell(terminal));
    return fmt::format("their levels tie: declare {0}right to shift, or {0}left to reduce", mark);
  }

  const grammar::Grammar& grammar_;
  const lr::YaccAutomaton& automaton_;
  const std::vector<lr::Production>& productions_;
  std::vector<std::optional<grammar::LevelId>> levels_;
  bool is_yacc_;
  Report& report_;
};

void add_idle_levels(const grammar::Grammar& grammar, const lr::YaccAutomaton& automaton, Report& report) {
  std::vector<std::string> lines;
  for (grammar::LevelId id = 0; id < grammar.levels.size(); ++id) {
    if (automaton.settles[id]) continue;
    std::vector<std::string> members = grammar.levels[id].names;
    for (const grammar::TerminalId terminal : grammar.levels[id].terminals)
      members.push_back(grammar::write_terminal(grammar.terminals[terminal]));
    lines.push_back(join(members, " ") + report.place(grammar.levels[id].location));
  }
  report.add_row("idle levels", lines);
}

}  // namespace

std::optional<support::Diagnostic> describe_conflicts(const grammar::Grammar& written,
                                                      std::optional<std::size_t> budget, Report& report) {
  const grammar::Grammar grammar = lr::write_out_groups(analysis::skeleton_of(written));
  const lr::YaccAutomaton automaton = lr::build_yacc_automaton(grammar);
  const bool has_expectation = grammar.lalr && grammar.lalr->expected_shift_reduce;
  const auto surprise = has_expectation ? lr::unexpected_conflicts(*grammar.lalr, automaton) : std::nullopt;
  add_idle_levels(grammar, automaton, report);
  report.add_row("conflicts",
                 {lr::conflicts_in_words(automaton) + (has_expectation && !surprise ? ", as expected" : "")});
  ConflictWriter writer(grammar, automaton, report);
  report.json.add("shift_reduce", std::to_string(automaton.shift_reduce))
      .add("reduce_reduce", std::to_string(automaton.reduce_reduce))
      .add("conflicts",
           json::array(analysis::find_conflicts(automaton.table, budget.value_or(default_conflict_budget)),
                       [&](const Conflict& conflict) { return writer.write(conflict); }));
  if (!surprise) return std::nullopt;
  return support::Diagnostic{support::Severity::error, grammar.lalr->location, *surprise};
}

}  // namespace adjoin::workbench
