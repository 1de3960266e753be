// The program whose size the row `small-runtime` takes: it prints the tree of a JSON text, or its error.
#include <iostream>
#include <iterator>
#include <string>

#include "json.hpp"

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const adjoin::Result result = adjoin::Parser(json::language()).parse(text);
  if (result.accepted()) {
    std::cout << result.tree() << '\n';
    return 0;
  }
  const adjoin::Error error = result.error();
  std::cout << error.line() << ':' << error.column() << ": " << error.message() << '\n';
  return 1;
}
