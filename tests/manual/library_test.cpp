// The C++ of docs/library.md.
#include <doctest/doctest.h>

#include <map>

#include <adjoin/jit.hpp>
#include <adjoin/workbench.hpp>

#include "tests/manual/printed_by.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {

TEST_CASE("the library's first example prints a warning, a normal form and a forest") {
  const std::string printed = printed_by([] {
#include "library_first.inc"
  });
  CHECK(printed.starts_with("2: "));
  CHECK(printed.ends_with("S has 2 alternatives\n"));
}

TEST_CASE("the library's page loads a grammar within limits, and through a resolver") {
  const std::string theirs = R"(cfg g; S -> "b";)";
#include "library_limits.inc"
#include "library_resolver.inc"
  CHECK(parser.recognize("b"));
  CHECK(Parser(language).recognize("a a"));
}

}  // namespace adjoin::test
