// The manual's C++, which the build takes out of its pages.
#include <doctest/doctest.h>

#include <atomic>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <memory>
#include <span>
#include <sstream>
#include <string>

#include <adjoin/jit.hpp>

#include "calc.hpp"
#include "tests/manual/printed_by.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

// A generated header would give the same type, after a longer build.
namespace english {
Language language() { return jit::load_file("english.adj"); }
}  // namespace english
namespace json {
Language language() {
  static const Language once = jit::load_file("json.adj");
  return once;
}
}  // namespace json

void check_two_readings(const std::string& printed) {
  CHECK(printed.starts_with("2\n"));
  CHECK(occurrences(printed, "\n(S (NP (D the) (N dog)) ") == 2);
}

}  // namespace

TEST_CASE("the README and the API's page print the count and the trees") {
  check_two_readings(printed_by([] {
#include "readme.inc"
  }));
  check_two_readings(printed_by([] {
#include "api_parse.inc"
  }));
}

TEST_CASE("the API's page sets limits") {
  const Language language = jit::load(R"(cfg g; S -> S S | "a";)");
  const auto flag = std::make_shared<std::atomic<bool>>(false);
#include "api_limits.inc"
  CHECK(parser.recognize("a a a"));
  *flag = true;
  std::string many;
  for (int word = 0; word < 1'000; ++word) many += "a ";
  CHECK_THROWS_AS(parser.recognize(many), LimitError);
}

TEST_CASE("the push parser's example lists what may follow a comma") {
  const std::string printed = printed_by([] {
#include "push_parser.inc"
  });
  CHECK(has(printed, "Number\n"));
  CHECK_FALSE(has(printed, "]"));
}

TEST_CASE("the fold's example computes") {
  const Result result = Parser(calc::language()).parse("2+3*4");
#include "fold.inc"
  CHECK(value == 14);
}

}  // namespace adjoin::test
