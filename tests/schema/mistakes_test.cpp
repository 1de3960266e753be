#include <doctest/doctest.h>

#include <adjoin/exceptions.hpp>

#include "compiler/driver/compile.hpp"
#include "tests/support/process.hpp"

namespace adjoin {
namespace {

using test::has;

const std::string head =
    "schema mine for cfg;\n"
    "item [dotted, position, position];\n"
    "goal [S -> γ •, 0, n] if start(S);\n";

std::string explain(const std::string& text) {
  return driver::explain_schema(std::make_shared<support::Source>(support::Source{"mine.schema", text}));
}

std::string error_in(const std::string& text) {
  try {
    explain(text);
  } catch (const GrammarError& error) {
    return error.what();
  }
  return "no error";
}

TEST_CASE("each mistake in a schema is named and located") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"step X: [d, i, j] |- [e, i, j];", "4:23: error: the variable `e` is unbound"},
      {"step X: [d, i, j] |- [d, i, k];", "4:29: error: nothing bounds the position `k`"},
      {"step X: [d, i] |- [d, i, i];", "4:9: error: this item takes 3 values, not 2"},
      {"step X: [d, i, j] |- [d, i, j] if strat(S);", "4:35: error: the family `cfg` has no fact `strat`"},
      {"step X: [d, i, j] |- [i, i, j];", "4:23: error: `i` is of the sort `position`"},
      {"step X: [d, i, j] |- [d, -, j];", "4:26: error: only a column in `( … )?` can be absent"},
      {"step X: [d, i, j] |- [d, i, 1];", "4:29: error: the only constant positions"},
      {"step X: [d, i, j] |- [d, i, j + 2];", "the only arithmetic is `+ 1`"},
      {"step X: [d, i, j] |- wait[d, i];", "4:22: error: there is no item `wait[…]`"},
      {"step X: [A -> α, i, j] |- [A -> α •, i, j];", "4:10: error: a dotted rule has from 1 to 3 dots"},
      {"step X: [A -> α •, i, j] |- [B -> • α, i, j];", "`α` already stands in another production"},
      {"step X: [d, i, j] |- [d, i, j] if not start(S);", "the variable `S` is unbound"},
      {"step X: [d, i, j] |- covers[A, i, j];", "is the consequent of every `show`"},
      {"step X [d, i, j] |- [d, i, j];", "4:8: error: expected `:`, found `[`"},
      {"item other[postion];", "did you mean `position`?"},
      {"item [position];", "there is already an item `[…]`"},
      {"include \"nowhere.schema\";", "there is no schema file `nowhere.schema`"},
      {"include \"cfg/earley.schema\" without Nothing;", "has no step `Nothing`"},
  };
  for (const auto& one : cases) {
    const std::string error = error_in(head + one.first);
    INFO(one.first, "\n", error);
    CHECK(has(error, one.second));
  }
  CHECK(has(error_in("item [position];"), "a schema starts with its name and family"));
  CHECK(has(error_in("schema x for cfg; item [position];"), "this schema has no goal"));
  CHECK(has(error_in("schema x for cgf;"), "there is no family `cgf`"));
}

TEST_CASE("one run reports the mistakes of several steps") {
  const std::string error = error_in(head + "step X: |- [d, 0, 0];\nstep Y: [d, i, j] |- [d, i, k];\n");
  CHECK(has(error, "mine.schema:4:"));
  CHECK(has(error, "mine.schema:5:"));
}

TEST_CASE("a schema that includes itself is refused") {
  const test::Workspace folder;
  folder.write("loop.schema", "schema loop for cfg; include \"loop.schema\";");
  const test::Run run = folder.run("adjoin check loop.schema");
  CHECK(run.status == 2);
  CHECK(has(run.err, "includes itself"));
}

// The two examples of Alonso (2000), A.6.2.
TEST_CASE("costs leave out positions that are used once, and follow partial application") {
  const std::string start =
      "schema costs for cfg;\n"
      "item a[position, position, position, position, position];\n"
      "item b[position, position, position, position];\n"
      "item c[position, position];\n"
      "step Seed: |- a[0, 0, 0, 0, 0]; step Seed: |- b[0, 0, 0, 0]; step Seed: |- c[0, 0];\n"
      "goal c[0, n];\n";
  const std::string projected =
      explain(start + "step Foot: a[h, k, l, p, q], c[j, k], a[h, i, j, p', q'] |- a[j, k, l, k, l];");
  CHECK(has(projected, "project antecedent 1: time O(n^5), keeps O(n^3)"));
  CHECK(has(projected, "time O(n^5), space O(n^5)"));
  const std::string split =
      explain(start + "step Adj: b[j, m, k, l], c[k, l], b[i, j, p, q] |- b[i, m, p, q];");
  CHECK(has(split, "Adj: O(n^5)"));
  CHECK(has(split, "join 1 with 2: time O(n^4), keeps O(n^2)"));
}

}  // namespace
}  // namespace adjoin
