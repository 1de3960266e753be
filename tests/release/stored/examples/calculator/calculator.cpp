// Evaluates each line of standard input: echo '2 * (3 + 4)^2' | calculator
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <span>
#include <string>

#include "calc.hpp"

namespace {

/// The value of a node, from those of its children.
double evaluate(const adjoin::Tree& node, std::span<double> child) {
  using calc::Label;
  switch (calc::label_of(node)) {
    case Label::add: return child[0] + child[2];
    case Label::subtract: return child[0] - child[2];
    case Label::multiply: return child[0] * child[2];
    case Label::divide: return child[0] / child[2];
    case Label::power: return std::pow(child[0], child[2]);
    case Label::negate: return -child[1];
    case Label::group: return child[1];
    case Label::number: return std::strtod(std::string(node.text()).c_str(), nullptr);
    case Label::none: break;  // a token
  }
  return 0;
}

}  // namespace

int main() {
  adjoin::Parser parser(calc::language());
  int status = 0;
  for (std::string line; std::getline(std::cin, line);) {
    const adjoin::Result result = parser.parse(line);
    if (result.accepted()) {
      std::cout << adjoin::fold<double>(result.tree(), evaluate) << '\n';
    } else {
      const adjoin::Error error = result.error();
      std::cerr << line << '\n' << std::string(error.column() - 1, ' ') << "^ " << error.message() << '\n';
      status = 1;
    }
  }
  return status;
}
