// One mistake in Lua or Python is one error, and leaves the statements around it alone.
#include <doctest/doctest.h>

#include <adjoin/parser.hpp>

#include "tests/support/jit_language.hpp"

namespace adjoin::test {
namespace {

Parser recovering(const std::string& name) {
  Parser parser(jit_language(grammar_file(ADJOIN_SOURCE_DIR "/grammars/" + name + ".adj")));
  parser.set_recovery({});
  return parser;
}

std::string lines_of_errors(const Result& result) {
  std::string lines;
  for (const Error& error : result.errors()) lines += std::to_string(error.line());
  return lines;
}

}  // namespace

TEST_CASE("a lost bracket or a wrong indent in Python is one error") {
  Parser parser = recovering("python");
  const std::string end = "def last():\n    if a:\n        b = 1\n    return b\n";
  const std::string last = parser.parse(end).tree()[0].to_string();
  const std::vector<std::pair<std::string, std::string>> cases{
      {"def f(a, b c:\n    x = 1\n    return x\n", "1"},
      {"def f() (\n    x = 1\n    return x\n", "1"},
      {"def f():\n    if g( .y():\n        x = 1\n        z = 2\n", "2"},
      {"def f():\n    x = 1\n        y = 2\n        z = 3\n    return x\n", "3"},
      {"def f():\n    x = 1\n     = 2\n    return x\n", "3"},
      {"def f():\n     = 1\n    y = 2\n    return y\n", "2"},
      {"def f():\n    x = 1\n   y = 2\n    return y\n", "3"},
      {"def f():\n    x = 1\n C(B):\n    y = 2\n", "3"},
      {"def f()\n    x = 1\n", "1"},
      {"x = \n    1, 2,\n    3\n]\n", "4"},
      {"def f():\n    x = g(1)\n    y = 2)\n", "3"}};
  for (const auto& broken : cases) {
    INFO(broken.first);
    const Result result = parser.parse(broken.first + end);
    const Tree tree = result.tree();
    CHECK(lines_of_errors(result) == broken.second);
    CHECK(tree[tree.size() - 1].to_string() == last);
  }
}

TEST_CASE("a repair at the start of a line of Lua does not join it to the line before") {
  Parser parser = recovering("lua");
  const std::string first = "local a = f(1)\n";
  for (const char* broken : {", b = 2", "= 2", "b =\nc = 3"}) {
    INFO(broken);
    const Result result = parser.parse(first + broken + "\nlocal z = 1\n");
    CHECK(result.errors().size() == 1);
    CHECK(result.tree()[0].to_string() == parser.parse(first).tree()[0].to_string());
  }
}

}  // namespace adjoin::test
