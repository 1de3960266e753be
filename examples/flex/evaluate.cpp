// Prints the value of each line of standard input.
#include <bit>
#include <iostream>
#include <optional>
#include <vector>

#include "sums.hpp"
#include "sums.tab.h"

extern "C" {
int yylex();
extern char* yytext;
extern int yylineno;
}

YYSTYPE yylval;  // Bison's parser would define it

namespace {

std::optional<adjoin::Lexeme> next_token() {
  const auto line = static_cast<std::size_t>(yylineno);
  const int number = yylex();
  if (number == YYEOF) return std::nullopt;
  return adjoin::Lexeme{.id = sums::token_id(number),
                        .text = yytext,
                        .line = line,
                        .value = std::bit_cast<std::uint64_t>(yylval.number)};
}

double value_of(const adjoin::Tree& sum) {
  if (sum.size() == 1) return std::bit_cast<double>(sum[0].value());
  if (sum.size() == 2) return -value_of(sum[1]);
  if (sum[0].is_token()) return value_of(sum[1]);
  const double left = value_of(sum[0]);
  const double right = value_of(sum[2]);
  switch (sum[1].label()[0]) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    default: return left / right;
  }
}

}  // namespace

int main() {
  adjoin::Parser parser(sums::language());
  const adjoin::Result result = parser.parse_stream(next_token);
  if (!result.accepted()) {
    std::cerr << "line " << result.error().line() << ": " << result.error().message() << '\n';
    return 1;
  }
  std::vector<double> values;
  for (adjoin::Tree lines = result.tree(); lines.size() > 0; lines = lines[0])
    values.push_back(value_of(lines[1]));
  for (auto value = values.rbegin(); value != values.rend(); ++value) std::cout << *value << '\n';
}
