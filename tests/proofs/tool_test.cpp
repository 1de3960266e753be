// A schema's own facts and results, and the textbook's automata, on the command line.
#include <doctest/doctest.h>

#include <array>
#include <vector>

#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

const std::string examples = ADJOIN_SOURCE_DIR "/examples/schemata/";

struct Paths : Workspace {
  Paths() {
    write(
        "s.schema",
        R"(schema paths; sort place; weighted fact road(place, place); fact near(place, place); fact home(place);
      step Close: |- near(a, b) if road(a, b);
      step Close: |- near(a, c) if near(a, b), road(b, c);
      item at[place, position];
      step Start: |- at[p, 0] if home(p);
      step Drive: at[p, i], token["go", i, j] |- at[q, j] if road(p, q);
      step Wait: at[p, i], token["wait", i, _] |- at[p, i + 1] if near(p, p);
      goal at[_, n];)");
  }

  [[nodiscard]] Run prove(std::string_view facts, const std::string& options) const {
    write("f.facts", facts);
    return run("adjoin prove s.schema --facts f.facts " + options);
  }
};

}  // namespace

TEST_CASE_FIXTURE(Workspace, "the bounds of the examples are computed") {
  for (const auto& one : {std::array{"eisner", "O(n^3)"}, {"lcfrs", "O(n^6)"}, {"viterbi", "O(n)"}}) {
    const Run done = run("adjoin check " + examples + one[0] + ".schema | tail -n 1");
    CHECK_MESSAGE(has(done.out, std::string("time ") + one[1]), done.out, done.err);
  }
}

TEST_CASE_FIXTURE(Paths, "a step names a terminal, adds 1, and uses a closure") {
  const std::string facts = "home a\nroad a b 0.5\nroad b c 0.25 # a ring\nroad c b\n";
  CHECK(prove(facts, "--text 'go wait go' --text wait --show verdict,weight").out ==
        "accepted\nweight: 0.125\ntotal weight: 0.125\nrejected\ntotal weight: 0\n");
  CHECK(has(prove(facts, "--text go --show chart").out, "at[b, 1]  by Drive from at[a, 0]"));
  CHECK(has(prove(facts, "--text go --format json").out,
            R"("children": [{"step": "Start", "item": "at[a, 0]")"));
  CHECK(has(prove(facts, "--text go --format svg").out, "Drive"));
}

TEST_CASE_FIXTURE(Paths, "a mistake in a file of facts gets an error with its place") {
  const std::vector<std::array<std::string, 2>> cases{
      {"home a\nrode a b\n", "f.facts:2:1: error"}, {"road a\n", "f.facts:1:"},
      {"road a b -1\n", "f.facts:1:10: error"},     {"road a b nan\n", "f.facts:1:10: error"},
      {"home a 0.5\n", "f.facts:1:8: error"},       {"home \"a\n", "f.facts:1:6: error"}};
  for (const auto& one : cases) {
    const Run done = prove(one[0], "--text go");
    CHECK(done.status == 2);
    CHECK_MESSAGE(has(done.err, one[1]), done.err);
  }
  CHECK(has(run("adjoin prove " + examples + "eisner.schema", "input a b\narc 0 3\n").err,
            ":2:7: error: a position of this input"));
}

TEST_CASE_FIXTURE(Workspace, "a schema with facts of its own parses a grammar") {
  CHECK(run("adjoin parse " + examples + "phrases.adj --schema " + examples +
            "head-corner.schema --text 'I saw a man with a telescope' --show count")
            .out == "2\n");
}

TEST_CASE_FIXTURE(Workspace, "the textbook's automaton goes to a cfg and back") {
  write("s.txt", "a b\na a a b b b\na a b\na b b\nb a\n");
  const std::string wanted = "accepted\naccepted\naccepted\nrejected\nrejected\nrejected\n";
  REQUIRE(run("adjoin transform grammars/automata/anbn.adj --to cfg > cfg.adj && adjoin automaton cfg.adj "
              "--strategy pda/earley/lang > pda.adj")
              .status == 0);
  for (const std::string file : {"grammars/automata/anbn.adj", "cfg.adj", "pda.adj"})
    CHECK(run("adjoin parse " + file + " --text '' s.txt --show verdict").out == wanted);
}

TEST_CASE_FIXTURE(Workspace, "a stack that is empty within a transition does not accept") {
  write("p.adj",
        R"(pda p; start q; bottom Z; accept by empty stack; (q, "a", Z) -> (q, A); (q, "b", A) -> (q, ε);)");
  CHECK(run("adjoin parse p.adj --text a --text 'a b' --show verdict").out == "rejected\naccepted\n");
}

}  // namespace adjoin::test
