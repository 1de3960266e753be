// Ordered alternatives, greedy and lazy repetition, and left recursion as precedence climbing.
#include <doctest/doctest.h>

#include <random>
#include <set>

#include "compiler/lr/lalr.hpp"
#include "tests/order/backtracking.hpp"
#include "tests/order/readings.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

namespace ordered = reference::ordered;

std::string first_of(const std::string& rules, const std::string& text) {
  Parser parser = parser_of("cfg g; ordered; " + rules);
  return trees_of(parser, text);
}

std::size_t conflicts_of(const std::string& rules) {
  const grammar::Grammar grammar = read::read_text("cfg g; ordered; " + rules);
  const auto table = lr::build_lalr(network::build_network(grammar), grammar.terminals.size());
  return table ? table->conflicts : ~std::size_t{0};
}

constexpr const char* operators =
    R"(E -> E "^" E @right | "-" E | E "*" E | E ("+" | "-") E | "not" E | E "!" | "n";)";
constexpr const char* conditions = R"(S -> "if" S ("else" S)? | "x";)";

TEST_CASE("the first alternative that leads to a parse is taken") {
  CHECK(first_of(R"(S -> A B; A -> "x" | "x" "x"; B -> "x"*;)", "x x x") == "(S (A x) (B x x))");
  CHECK(first_of(R"(S -> A B; A -> "x" | "x" "x"; B -> "x";)", "x x x") == "(S (A x x) (B x))");
  CHECK(first_of(conditions, "if if x else x") == "(S if (S if (S x) else (S x)))");
}

TEST_CASE("repetition is greedy, or lazy") {
  CHECK(first_of(R"(S -> A B; A -> "x"*; B -> "x"+;)", "x x x") == "(S (A x x) (B x))");
  CHECK(first_of(R"(S -> A B; A -> "x"*?; B -> "x"+;)", "x x x") == "(S (A) (B x x x))");
  CHECK(first_of(R"(S -> A B; A -> "x"+?; B -> "x"*;)", "x x x") == "(S (A x) (B x x))");
  CHECK(first_of(R"(S -> A B; A -> "x"??; B -> "x"?;)", "x") == "(S (A) (B x))");
}

TEST_CASE("an earlier operator binds tighter") {
  CHECK(first_of(operators, "n - n - n * n") == "(E (E (E n) - (E n)) - (E (E n) * (E n)))");
  CHECK(first_of(operators, "- n ^ n ^ n") == "(E - (E (E n) ^ (E (E n) ^ (E n))))");
  CHECK(first_of(operators, "n * not n + n !") == "(E (E (E n) * (E not (E (E n) + (E n)))) !)");
}

TEST_CASE("the table decides what the order does") {
  CHECK(conflicts_of(operators) == 0);
  CHECK(conflicts_of(conditions) == 0);
  CHECK(conflicts_of(R"(S -> Word Gap Word Gap; Word -> "w" Gap; Gap -> "_"*;)") == 0);
  CHECK(conflicts_of(R"(S -> A | B; A -> "m"* "a"; B -> "m"* "b";)") == 0);
  CHECK(conflicts_of(R"(S -> first: "x" | second: "x";)") == 0);
}

TEST_CASE("many optional items cost few paths, and keep their order") {
  std::string rules = "S ->";
  for (int i = 0; i < 40; ++i) rules += i % 2 == 0 ? " A?" : " B?";
  CHECK(first_of(rules + R"(; A -> "x"; B -> "x" | "y";)", "x x y x") == "(S (A x) (B x) (B y) (A x))");
}

TEST_CASE("an error lists what any reading could go on with") {
  for (const char* strategy : {"auto", "earley"}) {
    Parser parser = parser_of(R"(cfg g; ordered; S -> "x"* "a" "y"* | "x"+ "b" | S "c" S;)", strategy);
    CHECK(parser.parse("x x").error().message() == R"(unexpected end of input; expected "a", "b" or "x")");
  }
}

TEST_CASE("without `ordered`, a run of operators is one operator") {
  Parser parser = parser_of(R"(cfg g; S -> "x"+?;)");
  CHECK(parser.recognize(""));
}

TEST_CASE("what an ordered grammar cannot have") {
  const auto errors = [](const std::string& rules) { return errors_of("cfg g; ordered; " + rules); };
  using doctest::Contains;
  CHECK(errors(R"(S -> A*; A -> "x"?;)").c_str() == Contains("a loop in `S` can repeat without reading"));
  CHECK(errors(R"(S -> A | "x"; A -> "y"? S;)").c_str() == Contains("derives itself without reading"));
  CHECK(errors(R"(left "x"; S -> "x";)").c_str() == Contains("no levels of precedence"));
  CHECK(errors(R"(S -> "x" @0.5;)").c_str() == Contains("has no weights"));
  CHECK(errors(R"(S -> "x"*+;)").c_str() == Contains("only one `?` may follow"));
}

/// Returns how many of the inputs were accepted.
int compare_with_backtracking(std::uint32_t seed, bool with_restrictions, const std::string& strategy) {
  const ordered::Rules rules = ordered::random_rules(seed, with_restrictions);
  const std::string text = ordered::to_adj(rules);
  if (!errors_of(text).empty()) return 0;
  INFO(strategy, ", seed ", seed, "\n", text);
  Parser parser(jit_language(read::read_text(text), strategy));
  std::mt19937 random(seed);
  int accepted = 0;
  std::set<std::string> tried;
  std::vector<std::string> sentences = {""};
  for (int round = 0; round < 80; ++round) {
    // An edit of a sentence is far likelier to be one than a random string is.
    std::string words = sentences[random() % sentences.size()];
    for (std::size_t more = random() % 4; more > 0 && words.size() < 8; --more)
      words.insert(random() % (words.size() + 1), 1, static_cast<char>('a' + random() % 3));
    if (!tried.insert(words).second) continue;
    std::string input;
    for (const char word : words) input += {word, ' '};
    const std::optional<std::string> tree = ordered::first_tree(rules, words);
    INFO(input);
    REQUIRE(trees_of(parser, input) == tree.value_or(""));
    REQUIRE(parser.recognize(input) == tree.has_value());
    REQUIRE(parser.parse(input).count().to_string() == (tree ? "1" : "0"));
    if (!tree) {
      REQUIRE_FALSE(parser.parse(input).error().message().empty());
      continue;
    }
    sentences.push_back(words);
    ++accepted;
  }
  return accepted;
}

void compare_many(std::uint32_t grammars, bool with_restrictions, const std::string& strategy) {
  int accepted = 0;
  for (std::uint32_t seed = 0; seed < reference::scaled(grammars); ++seed)
    accepted += compare_with_backtracking(seed, with_restrictions, strategy);
  CHECK(accepted > static_cast<int>(2 * grammars));
}

TEST_CASE("random ordered grammars agree with backtracking on the LR table") {
  compare_many(150, false, "pda/lr");
}

TEST_CASE("random ordered grammars agree with backtracking under other strategies") {
  for (const char* strategy : {"auto", "earley", "cyk", "pda/top-down/lang"})
    compare_many(20, false, strategy);
}

TEST_CASE("random ordered grammars with restrictions agree with backtracking") {
  compare_many(80, true, "auto");
  compare_many(15, true, "earley");
}

}  // namespace
}  // namespace adjoin::test
