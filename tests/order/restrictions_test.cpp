// Restrictions on what may follow an alternative.
#include <doctest/doctest.h>

#include "tests/order/readings.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

const std::vector<std::string> strategies = {"auto", "pda/lr", "earley", "cyk", "pda/earley/lang"};

TEST_CASE("a call does not end before a bracket") {
  for (const std::string& strategy : strategies) {
    INFO(strategy);
    Parser parser = parser_of(R"(cfg calls; Block -> Statement*; Statement -> Call !"<";
      Call -> Callee "<" "x" ">"; Callee -> "x" | "<" "x" ">" | Call;)",
                              strategy);
    CHECK(trees_of(parser, "x < x > < x > < x >") ==
          "(Block (Statement (Call (Callee (Call (Callee (Call (Callee x) < x >)) < x >)) < x >)))");
  }
}

TEST_CASE("a restriction gives longest match, whichever terminal the next character is read as") {
  for (const std::string& strategy : strategies) {
    INFO(strategy);
    Parser parser = parser_of(R"(cfg words; input chars; Text -> (Name | Code | "if?")+;
      Name -> /[a-z]/+ !/[a-z]/; Code -> /[0-9a-f]/ "#";)",
                              strategy);
    CHECK(trees_of(parser, "abc") == "(Text (Name a b c))");
    CHECK(trees_of(parser, "x1#") == "(Text (Name x) (Code 1 #))");
    CHECK(trees_of(parser, "a#if?") == "(Text (Code a #) i f ?)");
    CHECK_FALSE(parser.recognize("xa#"));
    CHECK_FALSE(parser.recognize("xif?"));
    CHECK_FALSE(parser.parse("xif?").accepted());
  }
}

TEST_CASE("`!.` allows only the end of the input") {
  Parser parser = parser_of(R"(cfg lines; Text -> Line+; Line -> "x"+ End; End -> ";" | !.;)");
  CHECK(trees_of(parser, "x ; x x") == "(Text (Line x (End ;)) (Line x x (End)))");
}

TEST_CASE("children that two alternatives match are forbidden only what both forbid") {
  Parser parser = parser_of(R"(cfg g; S -> A ("a" | "b" | "c"); A -> "x" !("a" | "b") | "x"+ !("b" | "c");)");
  CHECK(trees_of(parser, "x a") == "(S (A x) a)");
  CHECK(trees_of(parser, "x c") == "(S (A x) c)");
  CHECK(trees_of(parser, "x b").empty());
  CHECK(trees_of(parser, "x x c").empty());
}

TEST_CASE("a restriction takes one terminal") {
  CHECK(has(errors_of(R"(cfg g; S -> "x" !S;)"), "`S` is not a terminal"));
  CHECK(has(errors_of(R"(cfg g; input chars; S -> "x" !"ab";)"), "takes single characters"));
  CHECK(has(errors_of(R"(lig g; S -> "x" !"x";)"), "restrictions"));
}

TEST_CASE_FIXTURE(Workspace, "the tools keep a restriction") {
  write("g.adj", R"(cfg g; S -> A A; A -> "a" !"a" | "b";)");
  CHECK(run("adjoin sample g.adj --length 2 --count 40 | sort -u").out == "a b\nb a\nb b\n");
  CHECK(has(run("adjoin transform g.adj --to reduced").out, R"(!"a")"));
  CHECK(run("adjoin transform g.adj --to cnf >c.adj && adjoin parse c.adj --show count", "a a\na b\nb a\n")
            .out == "0\n1\n1\n");
}

}  // namespace
}  // namespace adjoin::test
