#include <doctest/doctest.h>

#include "compiler/emit/standalone.hpp"

namespace adjoin::emit {

TEST_CASE("a standalone runtime's functions are weak, unless they are private or inline") {
  const auto source = [](const std::string& weak) {
    return "namespace a {\nnamespace {\nconstexpr int one = 1;\n}\n\n" + weak + "A::A()\n    : x{1} {}\n" +
           "namespace {\nint hidden() {\n  return 1;\n}\nint too() { return 2; }\n}  // namespace\n" + weak +
           "A::~A() = default;\ntemplate <class T>\nvoid each(T) {}\nint declared();\n// Why.\n" + weak +
           "int seen() {\n  return hidden();\n}\n}  // namespace a\n";
  };
  CHECK(with_weak_functions(source("")) == source("[[gnu::weak]] "));
}

}  // namespace adjoin::emit
