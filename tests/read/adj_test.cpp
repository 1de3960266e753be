#include <random>

#include "compiler/support/files.hpp"
#include "tests/read/reading.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

/// Between them they use every construct, each as the writer spells it.
const std::vector<std::string> written_grammars = {
    R"(cfg calls;
start start;
symbol Missing;

start -> sum: start "+" token @0.25 | `PRP$` | Missing | ;
token -> "f" ("x" ("," "x")*)? ("a" | "b" "c" | )+;
`PRP$` -> "\"\\\n\t\u{1}😀" | N' | a-b.c;
N' -> "x";
a-b.c -> "y" @1e-09;
)",
    R"(cfg lexer;
start E;
token Name = /[a-z\/]+|[/]/;
skip /\s+/;
soft "let";
right "?" ":";
nonassoc Name;
left "-";
precedence negation;

E -> E "-" E | "-" E @negation @2 | E "?" E ":" E @"?" @"-" | "let" Name;
)",
    R"(cfg characters;
start S;
input chars;

S -> "0" "x" /[0-9a-f]/+;
)",
    R"(cfg features;
start S[-inv];

S[agr=[?agr, num=sg], case=?case=acc|nom] -> "a" A[agr=?agr, case=?case, f=[], g="two words"];
A[?x, +aux, self=?x] -> A[?x];
A[-aux] -> "b"*;
)",
    R"(tag trees;
start S;

initial alpha @0.5 = (S@oa{beta} (A) A "e");
initial leaf = (A@na "a");
auxiliary beta = (S@sa{beta, gamma} "a" (S S*@sa) "d");
auxiliary gamma = (S@oa S*@oa{beta});
)",
    R"(tig words;
start S[mode=ind];
symbol "spare";

initial clause [voice=active] =
  (S[][mode=?mode]
    NP:subject[case=nom]
    V<>@na[mode=?mode]
    P<>);
initial noun = NP<>;

family verbs = clause;
lemma give[voice=active] = verbs with P = "up", subject[num=?num], <>[][num=?num];

word "gives" = give[num=sg] | noun;
word default = noun[per=3];
)",
    R"(lig copy;
start S;

S[..] -> "a" S[.. x] T @0.5 | T[..];
T[.. x] -> T[.. y] "a";
T[] -> ;
)"};

TEST_CASE("every construct is written back as it was read") {
  for (const std::string& text : written_grammars) CHECK(reading(text).adj == text);
}

TEST_CASE("other spellings mean the same") {
  const auto same = [](const std::string& a, const std::string& b) {
    CAPTURE(a);
    REQUIRE(!reading(a).adj.empty());
    CHECK(reading(a).adj == reading(b).adj);
  };
  same("cfg g;S->((\"a\"))?? (\"b\" (\"c\"))+?#x\n;", R"(cfg g; S -> "a"? ("b" "c")*;)");
  same(R"(cfg g; S -> "e\u{301}";)", R"(cfg g; S -> "é";)");
  same(R"(cfg g; input chars; S -> "ab"+;)", R"(cfg g; input chars; S -> ("a" "b")+;)");
  same("cfg g; S[a=?x, b=?x=[c=d], e=+,] -> ;", "cfg g; S[+e, b=?y, a=[?y, c=d]] -> ;");
  same("tag g; initial a = (S@sa S! S↓ (V◇));", "tag g; initial a = (S S S V<>);");
  same(R"(lig g; S -> A[] | A; A -> "a";)", R"(lig g; S[] -> A; A[] -> "a";)");
  same("tag g; auxiliary b = (A A*); initial a = (S (A@sa{f})); family f = b;",
       "tag g; start S; auxiliary b = (A A*); initial a = (S (A@sa{b})); family f = b;");
}

TEST_CASE("the model holds what was written") {
  const grammar::Grammar tag = read::read_text(R"(tag g; token T = /t/; initial a = (S T A); initial c = (A);
                                                  auxiliary b = (S@na (S S*) "x");)");
  CHECK(tag.input == grammar::InputMode::text);
  CHECK(tag.trees[0].nodes[1].kind == grammar::Node::Kind::terminal);
  CHECK(tag.trees[0].nodes[2].kind == grammar::Node::Kind::substitution);
  CHECK(tag.trees[2].foot == 2);
  CHECK(tag.trees[2].nodes[0].children == std::vector<grammar::NodeId>{1, 3});
  CHECK(tag.trees[2].nodes[1].adjunction == grammar::Adjunction::optional);
  CHECK(tag.trees[2].nodes[2].adjunction == grammar::Adjunction::none);
  const grammar::Pattern pattern = tag.lexer.rules[0].pattern.value_or(grammar::Pattern{});
  CHECK(pattern.location.source->text.substr(pattern.location.offset, pattern.location.length) == "t");

  const grammar::Grammar lig = read::read_text(R"(lig g; S[.. x] -> "a" S[.. y]; S -> ;)");
  CHECK(lig.indexed_rules[0].heir == 1);
  CHECK(lig.indices[lig.indexed_rules[0].pop.value_or(9)] == "x");
  CHECK(lig.indices[lig.indexed_rules[0].push.value_or(9)] == "y");
}

TEST_CASE("random grammars of each kind are read and written back") {
  for (const auto kind :
       {reference::Kind::cfg, reference::Kind::tag, reference::Kind::tig, reference::Kind::lig}) {
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
      CHECK(!reading(reference::to_text(reference::random_grammar(kind, seed))).adj.empty());
    }
  }
}

TEST_CASE("a damaged grammar is read or refused with a message") {
  std::mt19937 random(1);
  const std::string marks = "()[]{}|;@*?+<>=,:`\"/\\ aS0";
  for (int round = 0; round < 1500; ++round) {
    std::string text = written_grammars[random() % written_grammars.size()];
    const std::size_t place = random() % text.size();
    const std::size_t removed = random() % 4;
    text.replace(place, removed, random() % 2, marks[random() % marks.size()]);
    CAPTURE(text);
    const Reading result = reading(text);
    CHECK(result.adj.empty() == result.says("error: "));
  }
}

TEST_CASE("the manual's grammars are read without a warning") {
  const std::string manual = support::read_bytes(ADJOIN_SOURCE_DIR "/docs/language.md");
  int examples = 0;
  for (std::size_t start = 0; (start = manual.find("```adj\n", start)) != std::string::npos; ++examples) {
    start += 7;
    CHECK(reading(manual.substr(start, manual.find("```", start) - start)).messages.empty());
  }
  CHECK(examples >= 10);
}

TEST_CASE("the start symbol can be overridden") {
  const std::string text = R"(cfg g; start Sentence[+f]; Sentence -> Noun; Noun -> "n";)";
  CHECK(reading(text, "g.adj", {.start = "Noun"}).has("start Noun;"));
  CHECK(reading(text, "g.adj", {.start = "Sentence"}).has("start Sentence[+f];"));
  check_refused(reading(text, "g.adj", {.start = "noun"}), "did you mean `Noun`?");
}

TEST_CASE("the kind word tells automata from grammars") {
  CHECK(read::kind_word("# comment\n  r-lia name;") == "r-lia");
  CHECK(read::kind_word("`cfg").empty());
}

TEST_CASE("includes") {
  const Workspace folder;
  std::filesystem::create_directory(folder.path("sub"));
  folder.write("sub/nouns.adj", "cfg nouns; include \"shared.adj\"; N -> A;");
  folder.write("sub/shared.adj", "token A = /a/;");
  const auto main = [&](const std::string& text) {
    folder.write("main.adj", text);
    return reading_file(folder.path("main.adj"));
  };

  SUBCASE("are relative, are read once, and leave the start to the main file") {
    CHECK(main(R"(cfg g; include "sub/nouns.adj"; include "sub/../sub/shared.adj"; S -> N;)").adj ==
          "cfg g;\nstart S;\ntoken A = /a/;\n\nN -> A;\nS -> N;\n");
    support::Diagnostics diagnostics;
    CHECK(read::read_file(folder.path("main.adj"), {}, diagnostics).files.size() == 3);
  }
  SUBCASE("must exist and be of the same kind") {
    check_refused(main(R"(cfg g; include "none.adj";)"), "main.adj:1:16: error: cannot read");
    check_refused(main(R"(lig g; include "sub/nouns.adj";)"),
                  "nouns.adj:1:1: error: a `cfg` cannot be included in a `lig`");
  }
  SUBCASE("may not form a cycle") {
    folder.write("sub/shared.adj", R"(include "../main.adj";)");
    check_refused(main(R"(cfg g; include "sub/nouns.adj";)"), "includes itself");
  }
  SUBCASE("have a limit on depth") {
    for (int i = 0; i < 70; ++i)
      folder.write(std::to_string(i), "include \"" + std::to_string(i + 1) + "\";");
    check_refused(main(R"(cfg g; include "0";)"), "includes nest more than 64 deep");
  }
}

}  // namespace
}  // namespace adjoin::test
