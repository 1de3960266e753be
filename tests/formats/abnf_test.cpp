// ABNF as the RFCs use it: lists, prose, octets, and documents that refer to each other.
#include <doctest/doctest.h>

#include <adjoin/jit.hpp>

#include "tests/formats/verdicts.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

TEST_CASE("a list allows empty elements, which do not count") {
  const auto list = [](const std::string& repeat) {
    return load_as("g.abnf", "l = " + repeat + "w\nw = 1*ALPHA");
  };
  const std::vector<std::string> inputs{"", ", \t,", "a", "a ,b,", ",a , ,b,c", "a b", "a,b,c,d", " a"};
  CHECK(counts(list("#"), inputs) == "1 1 1 1 1 0 1 0");
  CHECK(counts(list("1#"), inputs) == "0 0 1 1 1 0 1 0");
  CHECK(counts(list("2#3"), inputs) == "0 0 0 1 1 0 0 0");
  CHECK(counts(list("#1"), inputs) == "1 1 1 0 0 0 0 0");
}

TEST_CASE("prose is a warning, and derives nothing") {
  std::vector<Diagnostic> warnings;
  const Language language = load_as(
      "g.abnf", "a = \"x\" / \"y\" b / <any letter\n   except x> / 0<none> \"z\"\nb = <see elsewhere>",
      {.on_warnings = [&](const auto& found) { warnings = found; }});
  CHECK(counts(language, {"x", "y", "q", "z"}) == "1 0 0 1");
  REQUIRE(warnings.size() >= 2);
  CHECK(has(warnings[0].message, "prose"));
  CHECK(warnings[1].line == 3);
  CHECK_THROWS_WITH(load_as("g.abnf", "a = <open\nb = c>"), doctest::Contains("never closed"));
}

TEST_CASE("the start symbol is found in any case, also among the core rules") {
  const std::string text = "word = 1*ALPHA\nPair = word \":\" word";
  CHECK(Parser(load_as("g.abnf", text, {.start = "PAIR"})).parse("a:b").tree().label() == "Pair");
  CHECK(counts(load_as("g.abnf", text, {.start = "hexdig"}), {"f", "7", "g"}) == "1 1 0");
  CHECK_THROWS_WITH(load_as("g.abnf", text, {.start = "pairs"}), doctest::Contains("did you mean `Pair`"));
}

TEST_CASE("files complete each other, and each keeps its own names") {
  const Workspace folder;
  folder.write("mail.abnf",
               "Site = place [\":\" port]\nplace = <site, see [NET], Section 2>\nport = <port, see [NET]>\n"
               "DIGIT = <as in the core rules>\nletter =/ \"_\"");
  folder.write("net.abnf", "site = 1*letter\nletter = %x61-62\nport = 1*DIGIT");
  const std::string parse = "adjoin parse -q mail.abnf --text a_:1 --text a:1:1 ";
  CHECK(folder.run(parse + "--with net.abnf").out ==
        "(Site (place (site (letter a) (letter _))) : (port (DIGIT 1)))\n");
  CHECK(folder.run(parse + "--show verdict").out == "rejected\nrejected\n");
  CHECK(has(folder.run("adjoin check grammars/english.adj --with net.abnf").err, "only an ABNF grammar"));
}

TEST_CASE("documents may be pasted into one file") {
  const Language language =
      load_as("g.abnf", "a = b n\nb = <b, see B>\nn = <num, see B>\nb = \"b\"\nnum = DIGIT");
  CHECK(Parser(language).parse("b1").tree().to_string() == "(a (b b) (n (num (DIGIT 1))))");
}

}  // namespace
}  // namespace adjoin::test
