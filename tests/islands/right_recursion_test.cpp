#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>

#include "tests/support/jit_language.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {

TEST_CASE("right recursion that the next token does not settle is linear in the chart") {
  for (
      const std::string grammar : {
          R"(tag g; initial s = (S L ","); initial one = (L "n"); initial more = (L "n" "," L);)",
          R"(tag g; initial s = (S L ","); initial one = (L "n"); initial more = (L "n" "," L);
              auxiliary round = (L "[" L* "]");)",
          R"(lig g; S[..] -> L[..] ","; L[..] -> "n" "," L[.. x]; L[..] -> M[..]; M[.. x] -> M[..]; M[] -> "n";)",
      }) {
    INFO(grammar);
    Parser parser(test::jit_language(read::read_text(grammar)));
    const auto items = [&](std::size_t length) {
      const Result result = parser.parse(test::repeat("n , ", length));
      CHECK(result.count() == 1);
      CHECK(result.tree().to() == 2 * length);
      return static_cast<double>(parser.stats().items);
    };
    // The stack of the `lig` has a span for each depth, whichever way it is parsed.
    const double growth = items(400) / items(100);
    if (!grammar.starts_with("lig")) CHECK(growth < 4.2);
    const Error error = parser.parse(test::repeat("n , ", 100) + ", n").error();
    CHECK(error.token() == 200);
  }
}

}  // namespace
}  // namespace adjoin
