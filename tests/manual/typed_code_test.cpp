// The C++ of the page on typed trees.
#include <doctest/doctest.h>

#include <iostream>
#include <sstream>
#include <string>

#include "script.hpp"

namespace typed_page {

#include "typed_visit.inc"

template <class Example>
std::string output_of(const Example& example) {
  std::ostringstream text;
  std::streambuf* const before = std::cout.rdbuf(text.rdbuf());
  example();
  std::cout.rdbuf(before);
  return text.str();
}

void by_class() {
#include "typed_root.inc"
}

void by_name() {
  const adjoin::Language& language = script::language();
#include "typed_by_name.inc"
}

TEST_CASE("the examples of typed trees print what the page says") {
  CHECK(output_of(by_class) == "3\n4\n");
  CHECK(output_of(by_name) == "1+2\n4\n");
}

}  // namespace typed_page
