// Counts, separated lists and fields in the rules of an `.adj` file.
#include "tests/read/reading.hpp"

namespace adjoin::test {
namespace {

std::string written_out(const std::string& right, const std::string& declarations = "") {
  const Reading result = reading("cfg g; " + declarations + " S -> " + right + ";");
  INFO(result.messages);
  const std::size_t start = result.adj.find("S -> ");
  REQUIRE(start != std::string::npos);
  return result.adj.substr(start + 5, result.adj.find(";\n", start) - start - 5);
}

TEST_CASE("counts are written out") {
  CHECK(written_out(R"("a"{3})") == R"("a" "a" "a")");
  CHECK(written_out(R"("a"{1,3} "b")") == R"("a" "a"? "a"? "b")");
  CHECK(written_out(R"("a"{2,})") == R"("a" "a"+)");
  CHECK(written_out(R"("a"{0,})") == R"("a"*)");
  CHECK(written_out(R"(("a" "b"){,2})") == R"(("a" "b")? ("a" "b")?)");
  CHECK(written_out(R"("a"{0} "b")") == R"("b")");
  CHECK(written_out(R"("a"{2}?)") == R"(("a" "a")?)");
  CHECK(written_out(R"("a"{1,2}? "b")", "ordered;") == R"("a" "a"?? "b")");
}

TEST_CASE("separated lists are written out") {
  CHECK(written_out(R"("a" % ",")") == R"("a" ("," "a")*)");
  CHECK(written_out(R"("[" ("a" %% ("," | "."))? "]")") ==
        R"("[" ("a" (("," | ".") "a")* ("," | ".")?)? "]")");
}

TEST_CASE("a field goes to each symbol of its operand that has none") {
  CHECK(written_out(R"(sum: x="a" op=("+" | "-") y+="a")") == R"(sum: x="a" (op="+" | op="-") y+="a")");
  CHECK(written_out(R"(items="a" % ",")") == R"(items="a" ("," items="a")*)");
  CHECK(written_out(R"(x=("a" y="b")*)") == R"((x="a" y="b")*)");
  CHECK(written_out(R"(`the end`="a")") == R"(`the end`="a")");
}

TEST_CASE("mistakes in counts, lists and fields are named") {
  const auto refused = [](const std::string& right, const std::string& message) {
    check_refused(reading("cfg g; S -> " + right + ";"), message);
  };
  refused(R"("a"{})", "no count");
  refused(R"("a"{3,2})", "least count is greater");
  refused(R"("a"{1.5})", "whole number");
  refused(R"("a"{x})", "expected `}`");
  refused(R"("a"{99999999999999999999999})", "more than 4000 symbols");
  refused(R"(("a"{100}){100})", "more than 4000 symbols");
  refused(R"("a" %)", "expected a separator");
  refused(R"(x=)", "expected a symbol or a group");
  std::string doubling = "\"a\"";
  for (int depth = 0; depth < 40; ++depth) doubling = '(' + doubling.append(" % \",\")");
  refused(doubling, "more than 4000 symbols");
  check_refused(reading(R"(lig g; S[] -> x="a";)"), "fields");
}

}  // namespace
}  // namespace adjoin::test
