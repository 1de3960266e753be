// Fields by name, under the JIT.
#include <doctest/doctest.h>

#include <functional>
#include <random>

#include <adjoin/adjoin.hpp>

#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::test {
namespace {

/// The field of each child of the root, with `-` for none.
std::string names_in(const Tree& tree) {
  std::string names;
  const NodeView root(tree);
  for (std::size_t child = 0; child < tree.size(); ++child)
    names += root.field_name(child).empty() ? "-" : root.field_name(child);
  return names;
}

std::string names_under(const std::string& rules, const std::string& input,
                        const std::string& strategy = "auto") {
  return names_in(Parser(jit_language(read::read_text("cfg g; " + rules), strategy)).parse(input).tree());
}

TEST_CASE("fields are found by name") {
  Parser parser(jit_language(read::read_text(R"(cfg g; S -> head="a" (rest="b" % ",")? | other="c";)")));
  const Tree tree = parser.parse("a b , b").tree();
  const NodeView root(tree);
  CHECK(root.field("head").from() == 0);
  CHECK(root.fields("rest").size() == 2);
  CHECK(root.fields("rest")[1].from() == 3);
  CHECK(Tree(root.field("rest")).to_string() == "b");
  CHECK_FALSE(root.field("other"));
  CHECK(root.rule() == 1);
  CHECK(root.field("head").rule() == 0);
  CHECK_THROWS_AS((void)root.field("haed"), std::invalid_argument);
  CHECK_THROWS_AS((void)root.field_name(4), std::out_of_range);
}

TEST_CASE("a child's field may depend on what comes after it, under any strategy") {
  for (const char* strategy : {"auto", "cyk", "pda/earley/lang"})
    CHECK(names_under(R"(S -> x="a"* y="a" | z="a"* "b";)", "a a a", strategy) == "xxy");
  CHECK(names_under(R"(S -> x="a"* y="a" | z="a"* "b";)", "a a b") == "zz-");
  CHECK(names_under(R"(ordered; S -> x="a"*? y="a"+;)", "a a a") == "yyy");
}

TEST_CASE("hidden symbols pass fields up and down, however they recur") {
  CHECK(names_under(R"(hidden H; S -> x=H "," y=H; H -> "a" z="b"?;)", "a b , a") == "xz-y");
  CHECK(names_under(R"(hidden H; S -> H z="a"; H -> x="a" H | y="b";)", "a a b a") == "xxyz");
  CHECK(names_under(R"-(hidden H; S -> H; H -> l="(" H r=")" | ;)-", "( ( ) )") == "llrr");
  std::string doubling = "S -> H0;";
  for (int i = 0; i < 40; ++i) {
    const std::string next = " H" + std::to_string(i + 1);
    doubling += "hidden H" + std::to_string(i) + "; H" + std::to_string(i) + R"( -> x="a" | y="b")";
    doubling.append(next).append(next) += ';';
  }
  CHECK(names_under(doubling + R"(H40 -> "c";)", "b a b a a") == "yxyxx");
}

TEST_CASE("children that fit in exponentially many ways are still named") {
  CHECK(names_under(R"(S -> (x="a" | y="a")* "b" | (z="a"?)* "c";)", repeat("a ", 5000) + "c") ==
        std::string(5000, 'z') + '-');
}

TEST_CASE("a view of another kind of grammar has children, but no fields or rules") {
  const Tree tree =
      Parser(jit_language(read::read_text(R"(tag g; initial a = (S "a" (T "b"));)"))).parse("a b").tree();
  CHECK(names_in(tree) == "--");
  CHECK(NodeView(tree).rule() == 0);
  CHECK(std::string(NodeView(tree).children()[1].label()) == "T");
}

/// An expression as text, and as a backtracking matcher that extends `names` and then calls `rest`.
struct Pattern {
  using Rest = std::function<bool()>;
  std::string text;
  std::string bare;  // without fields
  std::function<bool(const std::string& input, std::string& names, const Rest& rest)> match;
};

Pattern random_leaf(std::mt19937& random) {
  const char word = "ab"[random() % 2];
  const char name = "xyz-"[random() % 4];
  const std::string bare{'"', word, '"'};
  return {name == '-' ? bare : std::string{name, '='} + bare, bare,
          [=](const auto& input, auto& names, const auto& rest) {
            if (names.size() == input.size() || input[names.size()] != word) return false;
            names += name;
            if (rest()) return true;
            names.pop_back();
            return false;
          }};
}

Pattern both(const Pattern& a, const Pattern& b) {
  return {a.text + ' ' + b.text, a.bare + ' ' + b.bare,
          [=](const auto& input, auto& names, const auto& rest) {
            return a.match(input, names, [&] { return b.match(input, names, rest); });
          }};
}

Pattern random_pattern(std::mt19937& random, int depth) {
  if (depth == 0) return random_leaf(random);
  const Pattern a = random_pattern(random, depth - 1);
  const Pattern b = random_pattern(random, static_cast<int>(random() % depth));
  switch (random() % 4) {
    case 0: return both(a, b);
    case 1:
      return {'(' + a.text + " | " + b.text + ')', '(' + a.bare + " | " + b.bare + ')',
              [=](const auto& input, auto& names, const auto& rest) {
                return a.match(input, names, rest) || b.match(input, names, rest);
              }};
    case 2:
      return {'(' + a.text + ")?", '(' + a.bare + ")?",
              [=](const auto& input, auto& names, const auto& rest) {
                return a.match(input, names, rest) || rest();
              }};
    default: break;
  }
  const Pattern body = both(random_leaf(random), b);  // so that each turn reads a word
  return {'(' + body.text + ")*", '(' + body.bare + ")*",
          [=](const auto& input, auto& names, const auto& rest) {
            const Pattern::Rest turn = [&] { return body.match(input, names, turn) || rest(); };
            return turn();
          }};
}

TEST_CASE("random rules name their children as a backtracking matcher does, and keep their counts") {
  std::mt19937 random(15);
  int named = 0;
  for (std::uint32_t round = 0; round < reference::scaled(40); ++round) {
    const std::array rules{both(random_pattern(random, 3), random_pattern(random, 3)),
                           random_pattern(random, 4)};
    INFO(rules[0].text, "  |  ", rules[1].text);
    Parser parser(
        jit_language(read::read_text("cfg g; S -> " + rules[0].text + " | " + rules[1].text + ';')));
    Parser bare(jit_language(read::read_text("cfg g; S -> " + rules[0].bare + " | " + rules[1].bare + ';')));
    for (unsigned code = 1; code < 128; ++code) {
      std::string input;
      std::string text;
      for (unsigned bits = code; bits > 1; bits /= 2) text += {(input += "ab"[bits % 2]).back(), ' '};
      std::string names;
      const auto fits = [&](const Pattern& rule) {
        return rule.match(input, names, [&] { return names.size() == input.size(); });
      };
      const std::size_t rule = fits(rules[0]) ? 1 : fits(rules[1]) ? 2 : 0;
      const Result result = parser.parse(text);
      REQUIRE(result.accepted() == (rule != 0));
      if (rule == 0) continue;
      const Tree tree = result.tree();
      CHECK(names_in(tree) == names);
      CHECK(NodeView(tree).rule() == rule);
      CHECK(result.count() == bare.parse(text).count());
      ++named;
    }
  }
  CHECK(named > static_cast<int>(reference::scaled(200)));
}

}  // namespace
}  // namespace adjoin::test
