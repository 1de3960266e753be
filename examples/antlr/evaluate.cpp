// Prints the value of each setting on standard input, such as `width = 2 * (margin + 40)`.
#include <iostream>
#include <iterator>
#include <map>
#include <string>

#include "settings.hpp"

namespace {

using Values = std::map<std::string, double, std::less<>>;

/// The `# Label` of an alternative tells how a node was built. A name that is not set is 0.
double value_of(const adjoin::Tree& expr, const Values& values) {
  const std::string_view label = expr.alternative();
  if (label == "Number") return std::stod(std::string(expr.text()));
  if (label == "Group") return value_of(expr[1], values);
  if (label == "Name") {
    const auto found = values.find(expr.text());
    return found == values.end() ? 0 : found->second;
  }
  const double left = value_of(expr[0], values);
  const double right = value_of(expr[2], values);
  if (label == "Product") return left * right;
  return expr[1].text() == "+" ? left + right : left - right;
}

}  // namespace

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  adjoin::Parser parser(settings::language());
  const adjoin::Result result = parser.parse(text);
  if (!result.accepted()) {
    std::cerr << result.error().message() << '\n';
    return 1;
  }
  Values values;
  for (const adjoin::Tree& setting : result.tree()) {
    const double value = value_of(setting[2], values);
    values[std::string(setting[0].text())] = value;
    std::cout << setting[0].text() << " = " << value << '\n';
  }
}
