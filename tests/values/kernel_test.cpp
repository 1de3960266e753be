// When value kernels run, and what they do at the edges of their range.
#include <doctest/doctest.h>

#include <cmath>
#include <fstream>

#include <adjoin/weights.hpp>

#include "tests/support/data.hpp"
#include "tests/support/repeat.hpp"
#include "tests/values/engines.hpp"
#include "weighted.hpp"

namespace adjoin::test {
namespace {

BothWays both_ways_of(std::string_view text, bool trainable = false) {
  return both_ways(read::read_text(text), trainable);
}

std::string pairs_grammar(const std::string& leaf) { return "cfg g; S -> S S @0.5 | \"a\" @" + leaf + ";"; }

double log_catalan(double n) { return std::lgamma(2 * n + 1) - std::lgamma(n + 1) - std::lgamma(n + 2); }

}  // namespace

TEST_CASE("a long input neither underflows nor overflows") {
  for (const std::string leaf : {"1e-9", "1e9"}) {
    const Result result = Parser(both_ways_of(pairs_grammar(leaf)).kernel).parse(repeat("a ", 150));
    const double best = 149 * std::log(0.5) + 150 * std::log(std::stod(leaf));
    CHECK(values_of(result)->log_total().value_or(0) ==
          doctest::Approx(best + log_catalan(149)).epsilon(1e-12));
    CHECK(result.tree().log_weight() == doctest::Approx(best).epsilon(1e-12));
  }
}

TEST_CASE("the slope of a long sum follows its greatest values, however far below them the others lie") {
  const BothWays ways = both_ways_of(R"(cfg g; S -> S S @0.5 | "a" @1e-4 | R @1e-40; R -> "a" S @1e-40;)");
  const Result result = Parser(ways.kernel).parse(repeat("a ", 200));
  CHECK(values_of(result)->log_total().value_or(0) ==
        doctest::Approx(199 * std::log(0.5) + 200 * std::log(1e-4) + log_catalan(199)).epsilon(1e-12));
}

TEST_CASE("what underflows is left out of a sum only if it is negligible") {
  const BothWays ways =
      both_ways_of(R"(cfg g; S -> P | T "x" | T "y" | P "y"; P -> P P | "a"; T -> T T @1e-60 | "a" @1e-60;)");
  const auto parse = [&](const char* end) { return Parser(ways.kernel).parse(repeat("a ", 10) + end); };
  CHECK(values_of(parse("y"))->log_total().value_or(0) == doctest::Approx(log_catalan(9)).epsilon(1e-12));
  CHECK_FALSE(values_of(parse("x"))->log_total());
  CHECK(parse("x").log_total_weight() ==
        doctest::Approx(log_catalan(9) + 19 * std::log(1e-60)).epsilon(1e-12));
}

TEST_CASE("a rule of two symbols with a weight is one step") {
  const auto description = driver::compile(read::read_text(pairs_grammar("0.25"))).description;
  const detail::ValueTables plan = describe::plan_network_values(*description);
  CHECK(std::any_of(plan.steps.begin(), plan.steps.end(), [](const detail::ValueStep& step) {
    return step.right != detail::no_value && step.weight != 0;
  }));
}

TEST_CASE("a sum that no scaling keeps in range is left to the forest") {
  const BothWays ways = both_ways_of(R"(cfg g; S -> S S | "a" @1e-200 | "b" @1e200;)");
  const Result result = Parser(ways.kernel).parse("a a a b b b");
  CHECK_FALSE(values_of(result)->log_total());
  CHECK(result.total_weight() == doctest::Approx(42));
}

TEST_CASE("counts come from the kernel while they fit a double") {
  Parser parser(both_ways_of(R"(cfg g; S -> S S | "a";)").kernel);
  CHECK(values_of(parser.parse(repeat("a ", 31)))->count() == 3814986502092304);
  const Result longer = parser.parse(repeat("a ", 32));
  CHECK_FALSE(values_of(longer)->count());
  CHECK(longer.count() == 14544636039226909);
}

TEST_CASE("auto takes values for a full chart, and leaves a sparse one to the forest") {
  Parser dense(
      jit_language(read::read_text(R"(tag g; initial s @0.5 = (S "a"); auxiliary t = (S (S "a" S*) "a");)")));
  CHECK(values_of(dense.parse("a a a")) == nullptr);
  const Result first = dense.parse(repeat("a ", 41));
  CHECK(values_of(first) != nullptr);
  const std::uint64_t items = dense.stats().items;
  CHECK(values_of(dense.parse(repeat("a ", 41))) != nullptr);
  CHECK(dense.stats().items == items);
  CHECK_FALSE(dense.parse(repeat("a ", 10)).accepted());
  CHECK(first.tree().weight() == 0.5);

  Parser sparse(jit_language(grammar_file(ADJOIN_SOURCE_DIR "/grammars/abcd_tag.adj")));
  CHECK(values_of(sparse.parse(repeat("a ", 200) + repeat("b ", 200) + repeat("c ", 200) +
                               repeat("d ", 200))) == nullptr);
}

TEST_CASE("a beam may lose the best tree, says so, and never loses the last") {
  const Language language =
      both_ways_of(
          R"(cfg g; S -> A "x" @1e-9 | B "x" | B "y"; A -> "a" "a" | "a" A; B -> "a" "a" @1e-4 | "a" B;)")
          .kernel;
  Parser parser(language);
  CHECK(parser.parse("a a x").exact());
  parser.set_beam(1e-6);
  CHECK(parser.parse("a a x").exact());
  parser.set_beam(1e-2);
  const Result pruned = parser.parse("a a x");
  CHECK_FALSE(pruned.exact());
  CHECK(pruned.tree().to_string() == "(S (A a a) x)");
  CHECK(pruned.total_weight() == doctest::Approx(1e-4 + 1e-9).scale(0));
  const Result saved = parser.parse("a a y");
  CHECK(saved.exact());
  CHECK(saved.tree().to_string() == "(S (B a a) y)");
  CHECK_THROWS_AS(parser.set_beam(2), std::invalid_argument);
}

TEST_CASE("limits hold in the kernel's passes") {
  const auto stop = std::make_shared<std::atomic<bool>>(false);
  Parser parser(both_ways_of(pairs_grammar("0.5"), true).kernel, {.cancelled = stop});
  const std::array<std::function<void(const Result&)>, 4> requests{
      [](const Result& r) { static_cast<void>(r.tree()); },
      [](const Result& r) { static_cast<void>(r.total_weight()); },
      [](const Result& r) { expected_counts(r); }, [](const Result& r) { likeliest_spans(r); }};
  for (const auto& request : requests) {
    const Result result = Parser(parser.language(), {.cancelled = stop}).parse(repeat("a ", 200));
    *stop = true;
    CHECK_THROWS_AS(request(result), LimitError);
    *stop = false;
  }
  CHECK(parser.parse(repeat("a ", 300)).accepted());
  parser.set_limits({.memory = 200'000});
  CHECK_THROWS_AS(static_cast<void>(parser.parse(repeat("a ", 400)).total_weight()), LimitError);
  CHECK(parser.parse("a a").total_weight() == doctest::Approx(0.125));
}

TEST_CASE("a generated kernel gives what the JIT's does") {
  const BothWays ways = both_ways(grammar_file(ADJOIN_SOURCE_DIR "/tests/values/weighted.adj"), true);
  const std::string text = "a b a a b a b b a a b a a";
  const Result found = Parser(weighted::language()).parse(text);
  const Result wanted = Parser(ways.forest).parse(text);
  REQUIRE(values_of(found) != nullptr);
  CHECK(values_of(found)->log_total().value_or(0) ==
        doctest::Approx(wanted.log_total_weight()).epsilon(1e-12));
  CHECK(values_of(found)->expected_counts());
  CHECK(found.tree().derivation()->to_string() == wanted.tree().derivation()->to_string());
  const std::vector<double> counts = expected_counts(wanted);
  for (std::size_t rule = 0; rule < counts.size(); ++rule)
    CHECK(expected_counts(found)[rule] == doctest::Approx(counts[rule]).epsilon(1e-10));
}

TEST_CASE("the best and total weights of the treebank grammars are the published ones") {
  for (const std::string name : {"plain", "v2h2"}) {
    const auto path = data_file("treebank/" + name + ".adj");
    if (!path) return;
    Parser parser(jit_language(grammar_file(*path), "auto", jit::Effort::full));
    for (const std::string part : {"short", "long"}) {
      std::ifstream sentences(*data_file("treebank/" + part + ".txt"));
      std::ifstream answers(
          *data_file(std::string("treebank/").append(name).append(".").append(part).append(".tsv")));
      int compared = 0;
      std::string line;
      for (double best = 0, total = 0; std::getline(sentences, line) && answers >> best >> total;
           ++compared) {
        const Result result = parser.parse(line);
        CHECK(std::abs(result.tree().log_weight() - best) < 1e-9);
        CHECK(std::abs(result.log_total_weight() - total) < 1e-9);
        if (part == "long") CHECK(values_of(result)->log_total());
      }
      CHECK(compared == (part == "short" ? 100 : 5));
    }
  }
}

}  // namespace adjoin::test
