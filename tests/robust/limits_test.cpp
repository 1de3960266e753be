// Input past a limit ends with a message that names the limit, and with the documented status.
#include <doctest/doctest.h>

#include <string>

#include "tests/support/process.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::test {
namespace {

struct Confined : Workspace {
  /// With 4 GB of addresses. The bound on processor time only keeps a failure from taking for ever.
  [[nodiscard]] Run confined(const std::string& script) const {
#ifdef ADJOIN_SANITIZE  // whose shadow memory takes terabytes of addresses
    return run("ulimit -t 300; " + script);
#else
    return run("ulimit -t 60 -v 4194304; " + script);
#endif
  }

  void check_refused(const std::string& grammar, const std::string& message) const {
    const Run done = confined("adjoin parse " + grammar + " --text a");
    INFO(grammar, " says ", done.err.substr(0, 1000));
    CHECK(done.status == 2);
    CHECK(done.out.empty());
    CHECK(has(done.err, message));
    CHECK(done.err.size() < 50'000);
  }

  void check_text_refused(const std::string& name, const std::string& text,
                          const std::string& message) const {
    write(name, text);
    check_refused(name, message);
  }
};

}  // namespace

TEST_CASE_FIXTURE(Confined, "100,000 nested brackets") {
  const auto nested = [](const std::string& opening, const std::string& closing) {
    return repeat(opening, 100'000) + repeat(closing, 100'000);
  };
  const std::string message = "more than 200 deep";
  check_text_refused("rule.adj", "cfg g; S -> " + nested("(", ")") + ";", message);
  check_text_refused("tree.adj", "tag g; initial a = " + nested("(S ", ")") + ";", message);
  check_text_refused("features.adj", "cfg g; S" + nested("[a=", "]") + " -> ;", message);
  check_text_refused("pattern.adj", "cfg g; token T = /" + nested("(a", ")") + "/; S -> T;",
                     "nest 200 deep at most");
  check_text_refused("g.fcfg", "S" + nested("[a=", "]") + " ->", message);
  check_text_refused("g.abnf", "s = " + nested("[", "]"), message);
  check_text_refused("g.gram", nested("(", ")"), message);
  const std::string node = "<node><narg><fs><f name='cat'><sym value='s'/></f></fs></narg>";
  const std::string tree = repeat(node, 100'000) + "<node type='lex'/>" + repeat("</node>", 100'000);
  check_text_refused("g.xml", "<grammar><entry><tree>" + tree + "</tree></entry></grammar>", message);
}

TEST_CASE_FIXTURE(Confined, "an automaton that is exponential in its grammar") {
  check_text_refused("pattern.adj", "cfg g; token T = /[ab]*a[ab]{40}/; S -> T;", "50000 states");
  check_text_refused("rule.adj", R"(cfg g; S -> ("a" | "b")* "a")" + repeat(R"( ("a" | "b"))", 40) + ";",
                     "50000 states");
  check_text_refused("g.abnf", R"(s = 4000[4000[4000[""]]])", "more than 4000 symbols");
}

TEST_CASE_FIXTURE(Confined, "includes that never end") {
  check_text_refused("self.adj", R"(cfg g; include "self.adj"; S -> "a";)", "`self.adj` includes itself");
  write("there.adj", R"(include "./back.adj";)");
  check_text_refused("back.adj", R"(cfg g; include "there.adj"; S -> "a";)", "includes itself");
  check_text_refused("pda.adj", R"(pda g; include "pda.adj"; $0 -> $0 $f;)", "`pda.adj` includes itself");
  write("self.schema", R"(schema s for cfg; include "self.schema";)");
  check_refused("grammars/arithmetic.adj --schema self.schema", "`self.schema` includes itself");

  for (int depth = 0; depth < 70; ++depth) {
    const std::string next = "include \"" + std::to_string(depth + 1);
    write(std::to_string(depth) + ".adj", next + ".adj\";");
    write(std::to_string(depth) + ".schema", depth < 30 ? repeat(next + ".schema\";", 2) : "");
  }
  check_text_refused("deep.adj", R"(cfg g; include "0.adj"; S -> "a";)", "more than 64 deep");
  check_text_refused("deep.adj", R"(pda g; include "0.adj"; $0 -> $0 $f;)", "more than 64 deep");
  write("doubling.schema", R"(schema s for cfg; include "0.schema";)");
  check_refused("grammars/arithmetic.adj --schema doubling.schema", "more than 1000 includes");
}

TEST_CASE_FIXTURE(Confined, "a file that is no grammar") {
  check_refused("\"$(command -v adjoin)\"", "it holds binary data, not text");
  check_refused("/dev/zero", "it holds binary data, not text");
  REQUIRE(run("truncate -s 3G huge.adj").status == 0);
  check_refused("huge.adj", "larger than the limit of 1 GB");
  check_text_refused("prose.cfg", repeat("Call me Adjoin.\n", 100'000), "gave up after 1000 errors");
  check_text_refused("nul.adj", R"(cfg g; include "prose.cfg\u{0}x";)", "its name holds a NUL");
}

TEST_CASE_FIXTURE(Confined, "a lexicon of 100,000 words is within the limits") {
#ifdef ADJOIN_SANITIZE
  constexpr int each = 10'000;
#else
  constexpr int each = 50'000;
#endif
  std::string grammar = "S -> N V | S N\n";
  for (int word = 0; word < each; ++word)
    grammar += "N -> 'n" + std::to_string(word) + "'\nV -> 'v" + std::to_string(word) + "'\n";
  write("g.cfg", grammar);
  write("in.txt", "n0 v9999 n77\nn9999 v0\nv1 n1\nn1 n2\n");
  CHECK(confined("adjoin parse g.cfg in.txt --show count").out == "1\n1\n0\n0\n");
}

TEST_CASE_FIXTURE(Confined, "a word with 400,000 accents is only an unknown word") {
  write("in.txt", "e" + repeat("\u0301\u0316", 200'000));
  CHECK(confined("adjoin parse grammars/arithmetic.adj in.txt --show count").out == "0\n");
}

TEST_CASE_FIXTURE(Confined, "a message cannot send commands to the terminal") {
  write("g.adj", R"(cfg g; S -> `\u{1B}[2J`;)");
  const Run done = run("adjoin check g.adj");
  CHECK(has(done.err, "[2J` is used but never defined"));
  CHECK_FALSE(has(done.err, "\x1B"));
}

TEST_CASE_FIXTURE(Confined, "a dense TAG on 5,000 tokens meets its limit, and the next input is parsed") {
  write("in.txt", repeat("a ", 5000) + "\na a a a a\n");
  const std::string command =
      "adjoin parse '" ADJOIN_SOURCE_DIR "/bench/grammars/dense.adj' in.txt --show count ";
  const Run memory = confined(command + "--max-memory 200M");
  CHECK(memory.status == 3);
  CHECK(memory.out == "limit: memory\n42\n");
  CHECK(has(memory.err, "in.txt:1:1: error: the memory limit of 200 MB was reached"));
  const Run time = confined(command + "--timeout 1");
  CHECK(time.status == 3);
  CHECK(time.out == "limit: time\n42\n");
  CHECK(has(time.err, "in.txt:1:1: error: the time limit was reached"));
}

TEST_CASE_FIXTURE(Confined, "what is shown of a small chart may still be past the limit") {
  write("pairs.adj", R"(cfg g; S -> S S | "a";)");
  write("in.txt", repeat("a ", 600) + "\na\n");
  const std::string command = "adjoin parse pairs.adj in.txt --max-memory 8M --format json --show ";
  REQUIRE(confined(command + "verdict").status == 0);
  for (const std::string field :
       {"count", "weight --no-values", "forest", "ambiguity", "chart", "tree --max-trees all"}) {
    const Run done = confined(command + field);
    INFO(field);
    CHECK(done.status == 3);
    CHECK(done.out.substr(0, 55) == "{\"accepted\": null, \"limit\": \"memory\"}\n{\"accepted\": true");
  }
}

TEST_CASE_FIXTURE(Confined, "a pipe that would block is waited for") {
  write("g.adj", R"(cfg g; S -> S "a" | ;)");
  write("in.txt", repeat("a ", 50'000));
  const Run done = run(R"(
    unblocked() { perl -MFcntl -e 'fcntl($_, F_SETFL, O_NONBLOCK) for \*STDIN, \*STDOUT; exec @ARGV' "$@"; }
    mkfifo answered
    { echo a; read -r <answered; cat in.txt; } | unblocked adjoin parse g.adj --quiet |
      { read -r; sleep 0.1; echo >answered; sleep 0.3; wc -c; })");
  CHECK(done.err == "");
  CHECK(done.out == std::to_string(50'000 * 6 + 4) + "\n");
}

}  // namespace adjoin::test
