#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>
#include <array>
#include <cmath>
#include <random>

#include "runtime/src/api/result_data.hpp"
#include "runtime/src/forest/measures.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {

using test::repeat;

Parser parser_for(const std::string& grammar, const std::string& strategy = "auto") {
  return Parser(test::jit_language(read::read_text(grammar), strategy));
}

bool went_through_islands(const Result& result) {
  const detail::FirstTree& first = detail::data_of(result).first;
  return first.built && first.has_islands();
}

std::string with_spans(const Tree& root) {
  return fold<std::string>(root, [](const Tree& node, std::span<std::string> children) {
    std::string text = std::string(node.label()) + ":" + std::string(node.alternative()) + ":" +
                       std::to_string(node.from()) + "-" + std::to_string(node.to()) + "(";
    for (const std::string& child : children) text += child;
    return text + ")";
  });
}

/// Lists of short ambiguous phrases that nest in brackets. A symbol starts only with later ones, so there is
/// no cycle, and those that may be empty or repeated always come after a word.
class LocalAmbiguity {
 public:
  LocalAmbiguity(std::uint32_t seed, bool weighted) : random_(seed), weighted_(weighted) {
    for (std::size_t symbol = 0; symbol < rules_.size(); ++symbol) {
      rules_[symbol].push_back({{word()}});
      for (std::size_t more = 1 + below(3); more > 0; --more) rules_[symbol].push_back(alternative(symbol));
    }
  }

  std::string grammar() {
    std::string text = R"(cfg g; S -> (N0 ";"?)*; N0 -> nested: "[" S "]"; E -> | "b";)";
    for (std::size_t symbol = 0; symbol < rules_.size(); ++symbol) {
      for (std::size_t rule = 0; rule < rules_[symbol].size(); ++rule) {
        text += " N" + std::to_string(symbol) + " -> r" + std::to_string(rule) + ":";
        for (const Part& part : rules_[symbol][rule]) text += " " + part.name + part.suffix;
        text += weighted_ ? " @0." + std::to_string(1 + below(3)) + ";" : ";";
      }
    }
    return text;
  }

  std::string sentence(std::size_t phrases, std::size_t depth = 0) {
    std::string text;
    for (; phrases > 0; --phrases) text += derive("N0", depth) + (below(4) == 0 ? "" : "; ");
    return text;
  }

 private:
  struct Part {
    std::string name;
    std::string suffix;
  };

  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string word() { return std::string("\"") + "abcd"[below(4)] + "\""; }

  std::vector<Part> alternative(std::size_t symbol) {
    const std::size_t later = symbol + 1 + below(3);
    std::vector<Part> parts{{later < rules_.size() ? "N" + std::to_string(later) : word()}};
    if (below(5) == 0) parts = {{"N" + std::to_string(symbol)}, {word()}};
    for (std::size_t more = below(3); more > 0; --more) {
      const std::size_t kind = below(6);
      const std::string name = kind < 2 ? word() : "N" + std::to_string(below(rules_.size()));
      parts.push_back(kind == 5 ? Part{"E"} : Part{name, std::array{"", "", "", "?", "*"}[below(5)]});
    }
    return parts;
  }

  std::string derive(const std::string& name, std::size_t depth) {
    if (name[0] == '"') return name.substr(1, 1) + " ";
    if (name == "E") return below(2) == 0 ? "" : "b ";
    if (name == "N0" && depth < 4 && below(4) == 0) return "[ " + sentence(below(4), depth + 1) + "] ";
    const auto& rules = rules_[name[1] - '0'];
    std::string text;
    for (const Part& part : rules[depth > 3 ? 0 : below(rules.size())]) {
      for (std::size_t times = part.suffix.empty() ? 1 : below(part.suffix == "?" ? 2 : 3); times > 0;
           --times)
        text += derive(part.name, depth + 1);
    }
    return text;
  }

  std::mt19937 random_;
  bool weighted_;
  std::array<std::vector<std::vector<Part>>, 4> rules_;
};

void check_same(const Result& result, const Result& expected) {
  REQUIRE(result.count() == expected.count());
  CHECK(result.log_total_weight() == doctest::Approx(expected.log_total_weight()).epsilon(1e-10));
  auto tree = result.trees().begin();
  auto wanted = expected.trees().begin();
  for (int taken = 0; taken < 3 && wanted != expected.trees().end(); ++taken, ++tree, ++wanted) {
    REQUIRE(tree != result.trees().end());
    REQUIRE(with_spans(*tree) == with_spans(*wanted));
    CHECK(tree->log_weight() == wanted->log_weight());
  }
}

TEST_CASE("long inputs have the same counts, weights and trees through islands as through the chart") {
  std::size_t through_islands = 0;
  const std::uint32_t grammars = reference::scaled(24);
  for (std::uint32_t seed = 0; seed < grammars; ++seed) {
    LocalAmbiguity random(seed, seed % 3 == 2);
    const std::string grammar = random.grammar();
    Parser lr = parser_for(grammar, "pda/lr");
    Parser chart = parser_for(grammar, "earley");
    for (const std::size_t phrases : {1, 2, 3, 3, 5, 30}) {
      const std::string input = random.sentence(phrases);
      INFO(grammar, "\n", input);
      const Result result = lr.parse(input);
      REQUIRE(result.accepted());
      check_same(result, chart.parse(input));
      through_islands += went_through_islands(result) ? 1 : 0;
    }
  }
  CHECK(through_islands > 2 * grammars);
}

TEST_CASE("tokens that are several terminals may be what makes an island") {
  const std::string grammar = R"(cfg g; token Name = /[a-z]+/; skip / /; soft "let";
    S -> L*; L -> "let" Name ";" | Name Name ";" | "{" S "}";)";
  const std::string input = "let a; { b c; let let; { let b; } } a let;";
  const Result result = parser_for(grammar).parse(input);
  CHECK(went_through_islands(result));
  CHECK(result.count() == 8);
  check_same(result, parser_for(grammar, "earley").parse(input));
}

const std::string statements = R"g(cfg g; P -> St*;
  St -> "x" ";" @0.5 | "if" St | "if" St "else" St | "{" St* "}";)g";

TEST_CASE("an ambiguity or a weight in a long input needs no forest of the whole") {
  Parser parser = parser_for(statements);
  parser.set_limits({.memory = 40'000 * 50});
  const std::string half = repeat("x ; ", 10'000);
  const Result result = parser.parse(half + "if if x ; else x ; " + half);
  CHECK(result.count() == 2);
  CHECK(result.tree().size() == 20'001);
  CHECK(result.tree().log_weight() == doctest::Approx(20'002 * std::log(0.5)));
  CHECK(result.log_total_weight() == doctest::Approx(20'001 * std::log(0.5)));
}

TEST_CASE("an ambiguity that is open from the start leaves the rest to the plain stack") {
  Parser parser = parser_for(R"(cfg g; S -> W W "[" V* "]"; W -> "_"*; V -> "x" | "[" W W V* "]";)");
  parser.set_limits({.memory = 60'000 * 60});
  const Result result = parser.parse("_ _ [ " + repeat("x x [ _ x ] ", 10'000) + "]");
  CHECK(result.tree().size() == 30'004);
  CHECK(result.log_total_weight() == doctest::Approx(std::log(3) + 10'000 * std::log(2)));
}

TEST_CASE("one dense stretch does not send a long input to the chart") {
  Parser parser = parser_for(R"(cfg g; S -> E ";" "n"*; E -> E "+" E | "n";)");
  const std::string sum = repeat("n + ", 80) + "n ; ";
  CHECK(!went_through_islands(parser.parse(sum)));
  CHECK(went_through_islands(parser.parse(sum + repeat("n ", 5'000))));
}

/// 2 to this power, by doubling decimal digits.
std::string power_of_two(std::size_t exponent) {
  std::string digits = "1";
  for (; exponent > 0; exponent -= 20) {
    std::uint64_t carry = 0;
    for (std::size_t i = 0; i < digits.size() || carry != 0; ++i, carry /= 10) {
      if (i == digits.size()) digits += '0';
      carry += static_cast<std::uint64_t>(digits[i] - '0') << 20U;
      digits[i] = static_cast<char>('0' + carry % 10);
    }
  }
  return {digits.rbegin(), digits.rend()};
}

TEST_CASE("a count of thousands of digits is exact, and its intermediate numbers are freed") {
  const std::string grammar = R"(cfg g; S -> W*; W -> A | B; A -> "x"; B -> "x";)";
  const std::string input = repeat("x ", 20'000);
  const std::string expected = power_of_two(20'000);
  CHECK(parser_for(grammar).parse(input).count().to_string() == expected);
  // All the counts along the list would take 25 MB.
  const Result whole = parser_for(grammar).parse(input);
  detail::with_forest(whole, [&](detail::Forest& forest) {
    forest.budget().max_bytes = forest.budget().used_bytes + 20'000'000;
    CHECK(detail::count_derivations(forest).to_string() == expected);
  });
}

}  // namespace
}  // namespace adjoin
