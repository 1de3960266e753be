// NLTK's values. tests/features/values_against_nltk.py holds all pairs of many more against NLTK itself.
#include <doctest/doctest.h>

#include "tests/formats/verdicts.hpp"

namespace adjoin::test {
namespace {

bool match(const std::string& wanted, const std::string& given) {
  return Parser(load_as("g.fcfg", "S -> A[F=" + wanted + "]\nA[F=" + given + "] -> 'a'")).recognize("a");
}

/// The first feature of the root.
std::string meaning(const std::string& grammar, const std::string& input) {
  return Parser(load_as("g.fcfg", "%start S\n" + grammar)).parse(input).tree().features().at(0).values.at(0);
}

TEST_CASE("values compare as NLTK's do") {
  CHECK(match("<\\x.f(x)>", "<\\y.f(y)>"));
  CHECK(match("{a, b}", "{b, a, b}"));
  CHECK(match("[np, ?x]", "[?y, pp]"));
  CHECK(match("True", "01"));
  CHECK(!match("[np]", "[np, pp]"));
  CHECK(!match("[]", "x"));
  CHECK(!match("<kim>", "kim"));
  CHECK(!match("(a, ?x)", "(a, b)"));
  CHECK(counts(load_as("g.fcfg", "S -> A\nA[*slash*=NP] -> 'a'\nA -> 'b'"), {"a", "b"}) == "0 1");
}

TEST_CASE("a term is filled in and reduced when its rule is complete") {
  const std::string rules = R"(S[SEM=<?n(?v)>] -> N[SEM=?n] V[SEM=?v]
    N[SEM=<\P.all x.(dog(x) implies P(x))>] -> 'dogs'
    V[SEM=<\y.exists x.see(y,x)>] -> 'see'
    V[SEM=<bark>] -> 'bark'
)";
  CHECK(meaning(rules, "dogs see") == "all x.(dog(x) -> exists z1.see(x,z1))");
  const std::string check = "T -> S[SEM=<all y.(dog(y) -> bark(y))>]\n";
  CHECK(counts(load_as("g.fcfg", check + rules), {"dogs bark", "dogs see"}) == "1 0");
}

TEST_CASE("tuples and sets are joined") {
  const std::string words = "\nW[V=(b, 'c d')] -> 'x'\nW[V=a] -> 'y'\nW[V={b, a}] -> 'z'";
  CHECK(meaning("S[V=(?a + '1' + ?b)] -> W[V=?a] W[V=?b]" + words, "x y") == "(b, c d, 1, a)");
  CHECK(meaning("S[V={?a + ?b}] -> W[V=?a] W[V=?b]" + words, "z y") == "{a, b}");
}

TEST_CASE("variables without a value are kept apart, and other logics are kept as they are") {
  CHECK(meaning("S[V=<f(?a,?b)>] -> W[V=?a] W[V=?b]\nW[V=<@x>] -> 'x'", "x x") == "f(@x,@x2)");
  CHECK(meaning("S[V=<app(?a,?b)>] -> W[V=?a] N[V=?b]\nW[V=<\\x.DRS([],[p(x)])>] -> 'w'\nN[V=<n>] -> 'n'",
                "w n") == "(\\x.DRS([],[p(x)]))(n)");
}

TEST_CASE("a term that does not end is a limit") {
  Parser parser(load_as("g.fcfg", "S[V=<?a(?a)>] -> W[V=?a]\nW[V=<\\P.P(P)>] -> 'w'"));
  CHECK_THROWS_AS(static_cast<void>(parser.parse("w").count()), LimitError);
  CHECK_THROWS_AS(load_as("g.fcfg", "S[V=<(\\P.P(P))(\\P.P(P))>] -> 'w'"), GrammarError);
}

TEST_CASE("a rule that comes again with another probability is another derivation") {
  const Result result =
      Parser(load_as("g.pcfg", "S -> 'a' [0.125] | 'b' [0.5]\nS -> 'a' [0.375]")).parse("a");
  CHECK(result.count() == 2);
  CHECK(result.tree().weight() == doctest::Approx(0.375));
  CHECK(result.total_weight() == doctest::Approx(0.5));
}

}  // namespace
}  // namespace adjoin::test
