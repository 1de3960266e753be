// yacc files, conflicts and several start symbols, as a user meets them.
#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>
#include <adjoin/jit.hpp>

#include "statements.hpp"
#include "statements.tab.h"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

const std::string dangling = R"(%token IF ELSE X
%%
s: X
 | IF s
 | IF s ELSE s;
)";

TEST_CASE("check --conflicts gives the rules, an input, both trees and a remedy") {
  const Workspace space;
  space.write("g.y", dangling);
  const Run text = space.run("adjoin check -q g.y --conflicts");
  CHECK(text.status == 0);
  CHECK(has(text.out, R"(conflicts       1 shift/reduce conflict

shift/reduce    before "ELSE"
  shift         s -> "IF" s . "ELSE" s (g.y:5)
  reduce        s -> "IF" s . (g.y:4)
  input         IF X • ELSE
  ambiguous     IF IF X ELSE X
                (s IF (s IF (s X) ELSE (s X)))
                (s IF (s IF (s X)) ELSE (s X))
  to settle it  give "ELSE" a level, and the rule a level with %prec)"));
  CHECK(has(
      space.run("adjoin check -q g.y --conflicts --format json").out,
      R"("input": ["IF", "X"], "ambiguity": {"tokens": ["IF", "IF", "X", "ELSE", "X"], "trees": [["s", "IF")"));

  space.write("later.adj", R"(cfg g; S -> A "x"+ "a" | B "x"+ "b"; A -> "c"; B -> "c";)");
  const Run later = space.run("adjoin check later.adj --conflicts");
  CHECK(has(later.out, "reduce/reduce   before \"x\""));
  CHECK(has(later.out, "no such sentence was found"));
  CHECK(has(space.run("adjoin check grammars/english.adj --conflicts").err, "--conflicts needs a cfg"));
}

TEST_CASE("check --conflicts fails where %expect is wrong") {
  const Workspace space;
  space.write("right.y", "%expect 1\n" + dangling);
  space.write("wrong.y", "%expect 0\n" + dangling);
  CHECK(has(space.run("adjoin check right.y --conflicts").out, "1 shift/reduce conflict, as expected"));
  const Run wrong = space.run("adjoin check -q wrong.y --conflicts");
  CHECK(wrong.status == 2);
  CHECK(has(wrong.err, "wrong.y:1:9: error: expected 0 shift/reduce"));
}

TEST_CASE("%dprec drops the lower of two ranked derivations, under any strategy") {
  const Workspace space;
  space.write(
      "g.y",
      "%glr-parser\n%%\nlist: s | list s;\ns: x %dprec 1 | y %dprec 2 | z;\nx: 'a' | 'b'; y: 'a'; z: 'b';");
  for (const std::string strategy : {"auto", "cyk"}) {
    const std::string parse = "adjoin parse -q g.y --max-trees all --show count,tree --strategy " + strategy;
    CHECK(space.run(parse + " --text 'a a'").out == "1\n(list (list (s (y a))) (s (y a)))\n");
    CHECK(space.run(parse + " --text 'a b'").out.starts_with("2\n"));
  }
}

TEST_CASE("the other commands keep what precedence rejects rejected") {
  const Workspace space;
  space.write("g.y", "%nonassoc '<'\n%%\ne: c | 'n';\nc: e '<' e;");
  for (const std::string command :
       {"transform g.y --to adj", "transform g.y --to reduced", "transform g.y --to cnf",
        "transform g.y --to lig", "automaton g.y --strategy pda/lr"}) {
    INFO(command);
    CHECK(space
              .run("adjoin " + command + " >g.adj && adjoin parse -q g.adj --show verdict",
                   "n < n\nn < n < n\n")
              .out == "accepted\nrejected\n");
  }
  CHECK(has(space.run("adjoin complete g.y --text 'n < n' --format json").out, R"("next": [])"));
  CHECK(space.run("adjoin sample g.y --length 3").out == "n < n\n");
  CHECK(space.run("adjoin sample g.y --length 5").out.empty());
}

TEST_CASE("`lalr` takes groups and repetitions") {
  Parser parser(jit::load(R"g(cfg g; lalr resolve; left "+"; left "*";
    E -> sum: E ("+" | "*") E | call: "f" "(" (E ("," E)*)? ")" | "if" E ("else" E)? | "n";)g"));
  CHECK(parser.parse("f ( n , n * n + n , n )").tree().to_string() ==
        R"g((E f "(" (E n) , (E (E (E n) * (E n)) + (E n)) , (E n) ")"))g");
  CHECK(parser.parse("if if n else n").tree().to_string() == "(E if (E if (E n) else (E n)))");
}

void check_starts(const Language& language) {
  CHECK(language.starts() == std::vector<std::string_view>{"stmt", "expr", "name"});
  const Language expressions = language.starting_at("expr");
  CHECK(expressions.start() == "expr");
  CHECK(Parser(expressions).parse("ID + ID").tree().to_string() ==
        "(expr (expr (name ID)) + (expr (name ID)))");
  CHECK(Parser(expressions).parse("ID ;").error().token() == 1);
  CHECK(!Parser(language).recognize("ID + ID"));
  CHECK(Parser(expressions.starting_at("stmt")).parse("IF ID IF ID ID ; ELSE ID ;").count() == 1);
  CHECK(Parser(expressions.starting_at("name")).recognize("ID"));
  CHECK_THROWS_AS((void)language.starting_at("ID"), std::invalid_argument);
}

TEST_CASE("one parser has several start symbols, generated or compiled, under any strategy") {
  check_starts(statements::language());
  const Workspace space;
  jit::Options options{.start = "stmt", .cache = space.path("cache")};
  options.other_starts = {"expr", "name", "stmt"};
  options.resolve_conflicts = true;
  options.optimize = false;
  for (const char* strategy : {"auto", "auto", "earley"}) {
    options.strategy = strategy;
    check_starts(jit::load_file(ADJOIN_SOURCE_DIR "/tests/yacc/statements.y", options));
  }
  const Language listed = jit::load(R"(tag g; start S, T; initial s = (S "s"); initial t = (T "t");)");
  CHECK(Parser(listed.starting_at("T")).recognize("t"));
  CHECK(!Parser(listed).recognize("t"));
}

TEST_CASE("the token header has Bison's numbers and values") {
  CHECK(TOKEN_ID == 300);
  CHECK(TOKEN_IF == 301);
  CHECK(statements::token_id(TOKEN_ELSE) == statements::language().find_token("ELSE"));
  CHECK(statements::token_id('+') == statements::language().find_token("+"));
  CHECK(statements::token_id(TOKEN_UNUSED) == unknown_token);
  CHECK(sizeof(YYSTYPE) == sizeof(Place));
}

}  // namespace
}  // namespace adjoin::test
