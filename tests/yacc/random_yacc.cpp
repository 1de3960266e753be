// All the grammars go into one parser, so that Bison and the C compiler run once. Each has symbols of its
// own, and a first token that selects it, so its part of the automaton is what it would be alone.
#include "tests/yacc/random_yacc.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

constexpr std::string_view tokens = "abcdef";
constexpr std::string_view nonterminals = "STUVW";

char pick(std::string_view choices, std::mt19937& random) { return choices[random() % choices.size()]; }
bool is_nonterminal(char item) { return nonterminals.find(item) != std::string_view::npos; }

/// In a shape, `t` is some token, `N` some nonterminal and `L` the left side.
RandomYacc::Rule random_rule(char left, std::string_view symbols, std::mt19937& random) {
  static const std::vector<std::string> shapes = {"LtL",  "LtL", "NtN",  "NtN",  "tN",  "tL", "Nt",
                                                  "LNL",  "NN",  "N",    "N",    "",    "t",  "tNt",
                                                  "tNtN", "tt",  "tNNt", "NttN", "tNN", "Lt"};
  RandomYacc::Rule rule{left};
  for (const char shape : shapes[random() % shapes.size()]) {
    if (random() % 20 == 0) rule.items += '{';
    rule.items += shape == 't' ? pick(tokens, random) : shape == 'N' ? pick(symbols, random) : left;
    if (random() % 40 == 0) rule.items.back() = '!';
  }
  if (random() % 30 == 0 && rule.items.find_first_of(tokens) != std::string::npos) rule.items += '$';
  if (random() % (rule.items.empty() ? 2 : 5) == 0) rule.prec = pick("abcdefpq", random);
  return rule;
}

void derive(const RandomYacc& grammar, char symbol, int depth, std::mt19937& random, std::string& text) {
  std::vector<const RandomYacc::Rule*> rules;
  for (const RandomYacc::Rule& rule : grammar.rules) {
    const bool ends = std::none_of(rule.items.begin(), rule.items.end(), is_nonterminal);
    if (rule.left == symbol && (depth > 0 || ends)) rules.push_back(&rule);
  }
  for (const char item : rules[random() % rules.size()]->items) {
    if (is_nonterminal(item)) derive(grammar, item, depth - 1, random, text);
    if (tokens.find(item) != std::string_view::npos) text += item;
  }
}

std::vector<std::string> random_inputs(const RandomYacc& grammar, std::mt19937& random) {
  std::set<std::string> inputs;
  for (int round = 0; round < 40; ++round) {
    std::string text;
    derive(grammar, 'S', 1 + round % 4, random, text);
    if (round % 5 == 4 && !text.empty()) text[random() % text.size()] = pick(tokens, random);
    if (text.size() <= 11) inputs.insert(text);
  }
  return {inputs.begin(), inputs.end()};
}

std::string declarations_of(const RandomYacc& grammar, const std::string& suffix) {
  std::string text;
  for (const RandomYacc::Level& level : grammar.levels) {
    text += level.directive;
    for (const char member : level.members) text += fmt::format(" {}{}", member, suffix);
    text += '\n';
  }
  return text;
}

/// With a suffix, each rule has an action that builds its tree.
std::string rules_of(const RandomYacc& grammar, const std::string& suffix) {
  std::string text;
  for (const RandomYacc::Rule& rule : grammar.rules) {
    std::string children;
    text += rule.left + suffix + ':';
    for (std::size_t i = 0; i < rule.items.size(); ++i) {
      const char item = rule.items[i];
      text += item == '{'   ? " { tick(); }"
              : item == '!' ? " error"
              : item == '$' ? " YYEOF"
                            : " " + (item + suffix);
      if (is_nonterminal(item)) children += fmt::format("${}, ", i + 1);
      if (tokens.find(item) != std::string_view::npos) children += fmt::format("\"{}\", ", item);
    }
    if (rule.prec != '\0') text += " %prec " + (rule.prec + suffix);
    text += suffix.empty() ? ";\n" : fmt::format(" {{ $$ = node(\"{}\", {}NULL); }};\n", rule.left, children);
  }
  return text;
}

/// It reads token numbers, with 0 after each input.
constexpr std::string_view c_driver = R"c(%define api.value.type {const char*}
%code {
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int last, steps;
static jmp_buf out;
static const char* tree;
static int yylex(void) { if (last != 0 && scanf("%d", &last) != 1) exit(0); return last; }
static void stop(const char* why) { tree = why; longjmp(out, 1); }
static void yyerror(const char* message) { stop("rejected"); }
static void tick(void) { if (++steps > 300) stop("loops"); }
static const char* node(const char* label, ...) {
  static char text[1 << 16];
  const char* child;
  va_list children;
  tick();
  va_start(children, label);
  strcat(strcpy(text, "("), label);
  while ((child = va_arg(children, const char*))) strcat(strcat(text, " "), child);
  return strdup(strcat(text, ")"));
}
int main(void) {
  for (;; puts(tree)) {
    last = 1, steps = 0;
    if (setjmp(out) == 0) yyparse();
    while (last != 0) yylex();
  }
}
}
)c";

std::size_t count_before(const std::string& report, const std::string& what) {
  const std::size_t place = report.find(' ' + what);
  return place == std::string::npos ? 0 : std::stoul(report.substr(report.rfind(' ', place - 1)));
}

}  // namespace

std::string RandomYacc::text() const {
  return "%token a b c d e f p q\n" + declarations_of(*this, "") + "%start S\n%%\n" + rules_of(*this, "");
}

RandomYacc random_yacc(std::mt19937& random) {
  static const std::vector<std::string> directives = {"%left",  "%left",     "%right",
                                                      "%right", "%nonassoc", "%precedence"};
  RandomYacc grammar;
  grammar.levels.resize(random() % 6);
  for (RandomYacc::Level& level : grammar.levels) level.directive = directives[random() % directives.size()];
  const bool all_have_levels = random() % 2 == 0;
  for (const char token : std::string_view("abcdefpq")) {
    if (!grammar.levels.empty() && (all_have_levels || random() % 3 != 0))
      grammar.levels[random() % grammar.levels.size()].members += token;
  }
  std::erase_if(grammar.levels, [](const RandomYacc::Level& level) { return level.members.empty(); });
  const std::string_view symbols = nonterminals.substr(0, 1 + random() % nonterminals.size());
  for (const char left : symbols) {
    for (auto count = (left == 'S' ? 2 : 1) + random() % 3; count > 0; --count)
      grammar.rules.push_back(random_rule(left, symbols, random));
    const auto place = grammar.rules.begin() + static_cast<std::ptrdiff_t>(random() % grammar.rules.size());
    grammar.rules.insert(place, {left, {pick(tokens, random)}});
  }
  grammar.inputs = random_inputs(grammar, random);
  return grammar;
}

std::optional<BisonAnswers> ask_bison(const std::vector<RandomYacc>& grammars,
                                      const std::string& declarations) {
  const Workspace space;
  if (space.run("command -v bison").status != 0) {
    MESSAGE("skipped: there is no bison");
    return std::nullopt;
  }
  std::string head = declarations + std::string(c_driver);
  std::string rules = "%start line\n%%\n";
  std::string input;
  for (std::size_t number = 0; number < grammars.size(); ++number) {
    const std::string suffix = std::to_string(number);
    const std::size_t first_token = 300 + 16 * number;
    head += fmt::format("%token choose{0} {1} p{0} q{0}", number, first_token + tokens.size());
    for (const char token : tokens) head += fmt::format(" {}{} {}", token, number, first_token + token - 'a');
    head += '\n' + declarations_of(grammars[number], suffix);
    rules += fmt::format("line: choose{0} S{0} YYEOF {{ tree = $2; YYACCEPT; }};\n", number);
    rules += rules_of(grammars[number], suffix);
    for (const std::string& text : grammars[number].inputs) {
      input += fmt::format("{} ", first_token + tokens.size());
      for (const char token : text) input += fmt::format("{} ", first_token + token - 'a');
      input += "0\n";
    }
  }
  space.write("all.y", head + rules);
  const Run run = space.run("LC_ALL=C bison -Wno-other -o all.c all.y && cc all.c -o all && ./all", input);
  REQUIRE_MESSAGE(run.status == 0, run.err);
  BisonAnswers answers{{}, count_before(run.err, "shift/reduce"), count_before(run.err, "reduce/reduce")};
  std::istringstream lines(run.out);
  for (const RandomYacc& grammar : grammars) {
    for (std::string& tree : answers.trees.emplace_back(grammar.inputs.size())) std::getline(lines, tree);
  }
  return answers;
}

std::string as_words(const std::string& input) {
  std::string words;
  for (const char token : input) (words += token) += ' ';
  return words;
}

}  // namespace adjoin::test
