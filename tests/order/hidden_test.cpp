// Symbols that make no node.
#include <doctest/doctest.h>

#include "tests/order/readings.hpp"

namespace adjoin::test {
namespace {

using doctest::Contains;

TEST_CASE("the children of a hidden symbol are its parent's") {
  const std::string grammar = R"(cfg calls; hidden Arguments Nothing Value;
    Call -> Nothing "f" "[" Arguments "]";
    Arguments -> Value | Arguments "," Value;
    Value -> "x" | Call;
    Nothing -> ;)";
  for (const char* strategy : {"auto", "pda/lr", "earley", "cyk"}) {
    CAPTURE(strategy);
    Parser parser = parser_of(grammar, strategy);
    CHECK(trees_of(parser, "f [ x , f [ x ] , x ]") == R"((Call f [ x , (Call f [ x ]) , x ]))");
  }
}

TEST_CASE("a hidden symbol stays hidden where precedence splits it") {
  Parser parser =
      parser_of(R"(cfg sums; hidden E; left "+"; left "*"; S -> E; E -> E "+" E | E "*" E | "n";)");
  CHECK(trees_of(parser, "n + n * n + n") == "(S n + n * n + n)");
}

TEST_CASE("derivations that differ only in hidden symbols are counted apart") {
  Parser parser = parser_of(R"(cfg twins; hidden A B; S -> A | B; A -> "x"; B -> "x";)");
  CHECK(trees_of(parser, "x") == "(S x)\n(S x)");
}

TEST_CASE("what cannot be hidden") {
  CHECK(errors_of(R"(cfg g; hidden S; S -> "x";)").c_str() ==
        Contains("the start symbol `S` cannot be hidden"));
  CHECK(errors_of(R"(cfg g; hidden "x"; S -> "x";)").c_str() == Contains("only a symbol with rules"));
  CHECK(errors_of(R"(cfg g; hidden T; S -> "x";)").c_str() == Contains("`T` is used but never defined"));
  CHECK(errors_of(R"(cfg g; hidden -> ordered; ordered -> "x";)").empty());
}

}  // namespace
}  // namespace adjoin::test
