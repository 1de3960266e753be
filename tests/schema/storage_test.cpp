// Long inputs, which take the paths that short ones never do: wide and sparse rows, hashed indexes.
#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>

#include "tests/support/jit_language.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {

using test::repeat;

Language with_schema(const std::string& grammar, const std::string& schema, jit::Effort effort) {
  const auto source = std::make_shared<support::Source>(support::Source{"mine.schema", schema});
  const describe::Compilation compiled = driver::compile(read::read_text(grammar), {.schema = source});
  return detail::make_language(jit::compile_kernel(compiled.kernel, effort), compiled.description);
}

TEST_CASE("every span is derived once, across the bounds of words and blocks") {
  const std::string spans =
      "schema spans for cfg; item [position, position];"
      "step Word: token[_, i, j] |- [i, j];"
      "step Pair: [i, k], [k, j] |- [i, j];"
      "goal [0, n];";
  // A step that may go back in the input keeps the planner from sweeping.
  const std::string unswept = spans + "item back[position]; step Back: [0, j] |- back[0];";
  for (const jit::Effort effort : {jit::Effort::quick, jit::Effort::full}) {
    for (const std::string& schema : {spans, unswept}) {
      Parser parser(with_schema("cfg g; S -> S S | \"a\";", schema, effort));
      for (const std::size_t n : {1, 63, 64, 65, 511, 513, 2}) {
        CHECK(parser.recognize(repeat("a ", n)));
        CHECK(parser.stats().items == n * (n + 1) / 2 + (schema == spans ? 0 : 1));
      }
    }
  }
}

TEST_CASE("a row may hold starts that lie far apart") {
  // S ends at the last word from the first position and from each "(", and nowhere between.
  const auto grammar = read::read_text(R"(cfg g; S -> L | L "(" S; L -> L "a" | "a";)");
  const std::string text = repeat(repeat("a ", 3000) + "( ", 5) + "a";
  for (const char* strategy : {"earley", "pda/earley/nederhof"}) {
    Parser parser(test::jit_language(grammar, strategy));
    CHECK(parser.recognize(text));
    CHECK_FALSE(parser.recognize(text + " ("));
  }
}

TEST_CASE("a row that gains one start at a time ends up with all of them") {
  Parser parser(
      test::jit_language(read::read_text(R"(tig g; initial more = (S "a" S!); initial last = (S "b");)")));
  const auto items = [&](std::size_t n) {
    CHECK(parser.recognize(repeat("a ", n) + "b"));
    return parser.stats().items;
  };
  CHECK(items(60000) - items(40000) == 200 * (items(200) - items(100)));
}

TEST_CASE("spans of feet stay sparse on a long input") {
  const auto grammar = test::grammar_file(ADJOIN_SOURCE_DIR "/grammars/abcd_tag.adj");
  Parser parser(test::jit_language(grammar, "auto", jit::Effort::full));
  const auto items = [&](std::size_t n, std::size_t last) {
    CHECK(parser.recognize(repeat("a ", n) + repeat("b ", n) + repeat("c ", n) + repeat("d ", last)) ==
          (n == last));
    return parser.stats().items;
  };
  CHECK(items(3000, 3000) <= 11 * items(300, 300));
  items(3000, 2999);
}

TEST_CASE("dense rows of feet give the Catalan numbers") {
  const auto grammar = read::read_text(R"(tag dense; initial seed = (S "a"); auxiliary before = (S "a" S*);
      auxiliary after = (S S* "a"); auxiliary around = (S (S "a" S*) "a");)");
  Parser parser(test::jit_language(grammar, "auto", jit::Effort::full));
  CHECK(parser.parse(repeat("a ", 25)).count().to_string() == "4861946401452");
}

TEST_CASE("a parser goes on after a limit has stopped its kernel") {
  Parser parser(
      test::jit_language(read::read_text(R"(cfg g; S -> S S | "a";)"), "earley", jit::Effort::full));
  parser.set_limits({.memory = 300'000});
  CHECK_THROWS_AS(parser.recognize(repeat("a ", 3000)), LimitError);
  parser.set_limits({});
  CHECK(parser.parse("a a a a").count() == 5);
}

}  // namespace
}  // namespace adjoin
