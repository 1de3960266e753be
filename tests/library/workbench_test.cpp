// The public workbench, as a program uses it.
#include <doctest/doctest.h>

#include <adjoin/workbench.hpp>

#include "tests/support/process.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::test {
namespace {

using workbench::Explorer;
using workbench::Grammar;

const std::string pairs = "cfg pairs;\nS -> S S | \"a\";";

std::uint64_t count_below(const workbench::Forest& forest, std::uint32_t id) {
  std::uint64_t sum = forest.nodes[id].alternatives.empty() ? 1 : 0;
  for (const auto& way : forest.nodes[id].alternatives) {
    std::uint64_t product = 1;
    for (const std::uint32_t child : way.children) product *= count_below(forest, child);
    sum += product;
  }
  return sum;
}

std::vector<Diagnostic> errors_of(const std::string& text, const LoadOptions& options = {}) {
  try {
    const Explorer compiled(Grammar::from_text(text, options));
  } catch (const GrammarError& error) {
    return error.diagnostics();
  }
  return {};
}

TEST_CASE("errors are data, whichever pass finds them") {
  const std::vector<Diagnostic> undefined =
      errors_of("cfg g;\nS -> Nuon Verb;\nNoun -> ;", {.name = "g.adj"});
  REQUIRE(undefined.size() == 2);
  CHECK(to_string(undefined[0]) ==
        "g.adj:2:6: error: `Nuon` is used but never defined\n  S -> Nuon Verb;\n       ^~~~\n  hint: did you "
        "mean `Noun`?\n");
  CHECK(undefined[1].column == 11);
  CHECK(errors_of("cfg g;\ntoken T = /a(/;\nS -> T;").at(0).line == 2);
  CHECK(errors_of(pairs, {.schema_text = "\nschema s for tag;"}).at(0).line == 2);
  CHECK(errors_of(pairs, {.strategy = "erley"}).at(0).line == 0);
}

TEST_CASE("a grammar is checked, transformed, sampled and generated") {
  const Grammar grammar = Grammar::from_text("S -> 'a' S 'b' | 'c'", {.name = "nest.cfg"});
  CHECK(has(check(grammar, {.ambiguity = true}).json, R"("found": false)"));
  CHECK(Parser(Explorer(Grammar::from_text(transform(grammar, "cnf"))).language()).recognize("a c b"));
  CHECK(workbench::Sampler(grammar, 5).next() == "a a c b b");
  CHECK(workbench::Sampler(grammar, 4).nearest_lengths() == std::vector<std::size_t>{3, 5});
  CHECK(has(generate(grammar).files.at(1).text, "namespace nest"));
  CHECK(Grammar::from_text(write_automaton(grammar)).kind() == "pda");
  CHECK_THROWS_AS(transform(grammar, "cfn"), GrammarError);
}

TEST_CASE("an explorer gives the forest, the ambiguous spans, fragments and pictures") {
  const Explorer explorer(Grammar::from_text(pairs, {.name = "g.adj"}));
  Parser parser(explorer.language());
  const Result result = parser.parse("a a a a a");
  CHECK(count_below(explorer.forest(result), 0) == 14);
  CHECK(explorer.forest(parser.parse("b")).nodes.empty());
  const std::vector<workbench::Ambiguity> spans = explorer.ambiguities(result);
  REQUIRE(spans.size() == 3);
  CHECK(spans[2].span == workbench::Span{2, 5});
  CHECK(spans[0].readings.at(1).at(0).line == 2);
  CHECK(explorer.fragments("a a b a").at(0).text == "a a");
  CHECK(occurrences(workbench::to_svg(result.tree()), ">a</text>") == 5);
  CHECK(to_dot(explorer.forest(result)).starts_with("digraph"));
  CHECK(has(workbench::Printer(explorer, {.format = "html"}).print(parser, {"a a a"}).text, "2 derivations"));
  CHECK_THROWS_AS(static_cast<void>(Explorer(Grammar::from_text(pairs)).forest(result)),
                  std::invalid_argument);
}

TEST_CASE("pictures keep to the limits, where the tree alone fits") {
  const Explorer explorer(Grammar::from_text(R"(cfg g; S -> W*; W -> "a";)"));
  const workbench::Input input{repeat("a ", 5'000)};
  const auto outcome = [&](const std::string& format, const Limits& limits) {
    const workbench::Printer printer(explorer, {.format = format, .limits = limits});
    Parser parser = printer.make_parser();
    return printer.print(parser, input).outcome;
  };
  using Outcome = workbench::Printed::Outcome;
  CHECK(outcome("text", {.memory = 2'000'000}) == Outcome::accepted);
  for (const char* format : {"svg", "html", "dot"})
    CHECK(outcome(format, {.memory = 2'000'000}) == Outcome::limit);
  const Tree tree = Parser(explorer.language()).parse(input.text).tree();
  CHECK_THROWS_AS(workbench::to_svg(tree, false, {.time = std::chrono::seconds(0)}), LimitError);
}

TEST_CASE("the page of a long input has fewer trees, unless more are asked for") {
  const Explorer explorer(Grammar::from_text(R"(cfg g; S -> W* "z"*; W -> x: "a" | y: "a";)"));
  Parser parser(explorer.language());
  const workbench::Input input{repeat("a ", 8) + repeat("z ", 5'000)};
  CHECK(occurrences(workbench::Printer(explorer, {.format = "html"}).print(parser, input).text, "<section") ==
        2);
  const workbench::Printer three(explorer, {.format = "html", .max_trees = 3});
  CHECK(occurrences(three.print(parser, input).text, "<section") == 3);
}

}  // namespace
}  // namespace adjoin::test
