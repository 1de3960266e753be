// Evaluates its argument with a parser generated at build time: calculator "2 * ( 3 + 4 )"
#include <iostream>

#include <adjoin/adjoin.hpp>

#include "sums.hpp"

namespace {

double evaluate(const adjoin::Tree& tree) {
  const std::string_view rule = tree.alternative();
  if (rule == "add") return evaluate(tree[0]) + evaluate(tree[2]);
  if (rule == "subtract") return evaluate(tree[0]) - evaluate(tree[2]);
  if (rule == "multiply") return evaluate(tree[0]) * evaluate(tree[2]);
  if (rule == "digit") return tree.text()[0] - '0';
  return evaluate(tree[rule == "group" ? 1 : 0]);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: calculator EXPRESSION\n";
    return 2;
  }
  adjoin::Parser parser(sums::language());
  const adjoin::Result result = parser.parse(argv[1]);
  if (!result.accepted()) {
    std::cerr << result.error().message() << '\n';
    return 1;
  }
  std::cout << evaluate(result.tree()) << '\n';
}
