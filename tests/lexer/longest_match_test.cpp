// The compiled lexer against the definition of longest match, on seeded random patterns.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>

#include <adjoin/parser.hpp>

#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

using Ends = std::set<std::size_t>;
const std::vector<std::string> letters = {"a", "b", "é"};

/// `sign` is one of `|*+?`, `.` for a sequence, or 0 for one of the letters `members`. With `=` or `!`
/// it looks ahead for one of those.
struct Pattern {
  char sign = 0;
  std::vector<std::string> members;
  std::vector<Pattern> parts;
};

Pattern random_pattern(std::mt19937& random, int depth) {
  if (depth == 0 || random() % 5 == 0) {
    Pattern leaf{0, {letters[random() % 3]}};
    if (random() % 3 == 0) leaf.members.push_back(letters[random() % 3]);
    if (random() % 6 == 0) leaf.sign = "=!"[random() % 2];
    return leaf;
  }
  Pattern pattern{"...|**+?" [random() % 8], {}, {random_pattern(random, depth - 1)}};
  if (pattern.sign == '.' || pattern.sign == '|') pattern.parts.push_back(random_pattern(random, depth - 1));
  return pattern;
}

std::string spell(const Pattern& pattern) {
  if (pattern.sign == 0) return "[" + pattern.members.front() + pattern.members.back() + "]";
  if (pattern.parts.empty()) return std::string("(?") + pattern.sign + spell({0, pattern.members}) + ")";
  if (pattern.parts.size() == 1) return "(" + spell(pattern.parts[0]) + ")" + pattern.sign;
  return "(" + spell(pattern.parts[0]) + (pattern.sign == '|' ? "|" : "") + spell(pattern.parts[1]) + ")";
}

/// As the compiler judges it, whatever the pattern sees ahead.
bool may_be_empty(const Pattern& pattern) {
  const auto& parts = pattern.parts;
  if (pattern.sign == '.') return std::all_of(parts.begin(), parts.end(), may_be_empty);
  if (pattern.sign == '|' || pattern.sign == '+')
    return std::any_of(parts.begin(), parts.end(), may_be_empty);
  return pattern.sign != 0;
}

Ends ends(const Pattern& pattern, std::string_view text, const Ends& starts) {
  Ends found = pattern.sign == '*' || pattern.sign == '?' ? starts : Ends{};
  if (starts.empty()) return found;
  if (pattern.sign == '.') return ends(pattern.parts[1], text, ends(pattern.parts[0], text, starts));
  if (pattern.sign == '=' || pattern.sign == '!') {
    for (const std::size_t start : starts) {
      if (ends({0, pattern.members}, text, {start}).empty() == (pattern.sign == '!')) found.insert(start);
    }
    return found;
  }
  for (const std::string& member : pattern.members) {
    for (const std::size_t start : starts) {
      if (text.substr(start).starts_with(member)) found.insert(start + member.size());
    }
  }
  for (const Pattern& part : pattern.parts) {
    for (Ends fresh = ends(part, text, starts); !fresh.empty(); fresh = ends(part, text, fresh)) {
      std::erase_if(fresh, [&](std::size_t end) { return !found.insert(end).second; });
      if (pattern.sign == '|' || pattern.sign == '?') break;
    }
  }
  return found;
}

/// Tokens as `offset+size:terminals`, and `!offset` where none matches. The last pattern is skipped.
std::string expected_tokens(const std::vector<Pattern>& patterns, std::string_view text) {
  std::string result;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    std::string terminals;
    for (std::size_t id = 0; id < patterns.size(); ++id) {
      const Ends found = ends(patterns[id], text, {at});
      if (found.empty() || *found.rbegin() < end) continue;
      if (*found.rbegin() > end) terminals.clear();
      end = *found.rbegin();
      if (id + 1 < patterns.size()) terminals += std::to_string(id);
    }
    if (end == at) return "!" + std::to_string(at);
    if (!terminals.empty())
      result += std::to_string(at) + "+" + std::to_string(end - at) + ":" + terminals + " ";
  }
  return result;
}

std::string found_tokens(Parser& parser, const std::string& text) {
  const Result result = parser.parse(text);
  if (!result.accepted()) return "!" + std::to_string(result.error().offset());
  const std::vector<detail::InputEdge>& edges = detail::last_input(parser).edges;
  auto edge = edges.begin();
  std::string tokens;
  for (const Tree& leaf : result.tree()) {
    tokens += std::to_string(leaf.token().offset) + "+" + std::to_string(leaf.text().size()) + ":";
    for (; edge != edges.end() && edge->from == leaf.from(); ++edge) tokens += std::to_string(edge->terminal);
    tokens += " ";
  }
  return tokens;
}

/// With some long runs of one letter.
std::string random_text(std::mt19937& random, std::size_t size) {
  std::string text;
  while (text.size() < size) {
    const std::string& letter = letters[random() % 3];
    for (std::size_t left = random() % 24 == 0 ? random() % 80 : 1; left > 0; --left) text += letter;
  }
  return text;
}

}  // namespace

TEST_CASE("random patterns cut random texts at their longest matches") {
  std::size_t cut = 0;
  std::size_t refused = 0;
  for (std::uint32_t seed = 0; seed < reference::scaled(24); ++seed) {
    std::mt19937 random(seed);
    std::vector<Pattern> patterns;
    // With a token for any letter, every text can be cut, whatever backing up that takes.
    if (seed % 3 != 0) patterns.push_back({'|', {}, {{0, {"a", "b"}}, {0, {"é"}}}});
    while (patterns.size() < 4) {
      const Pattern pattern = random_pattern(random, 3);
      if (!may_be_empty(pattern)) patterns.push_back(pattern);
    }
    std::string grammar = "cfg g; S -> (T0 | T1 | T2)*; skip /" + spell(patterns[3]) + "/;";
    for (int id = 0; id < 3; ++id)
      grammar += " token T" + std::to_string(id) + " = /" + spell(patterns[id]) + "/;";
    INFO(grammar);
    Parser parser(jit_language(read::read_text(grammar), "auto",
                               seed % 8 == 1 ? jit::Effort::full : jit::Effort::quick));
    for (const std::size_t size : {0, 1, 2, 3, 5, 8, 15, 16, 17, 40, 100, 300, 4500}) {
      const std::string text = random_text(random, size);
      INFO(text);
      const std::string expected = expected_tokens(patterns, text);
      REQUIRE(found_tokens(parser, text) == expected);
      ++(expected.starts_with('!') ? refused : cut);
    }
  }
  CHECK(cut > 100);
  CHECK(refused > 20);
}

TEST_CASE("a text on which every token looks far ahead is cut all the same") {
  // Without the memo, this would take some 10^11 steps.
  constexpr std::size_t size = 500'000;
  Parser parser(jit_language(read::read_text(R"(cfg g; token Far = /(aaa)+b/; S -> ("a" | Far)*;)")));
  CHECK(parser.recognize(std::string(size, 'a')));
  CHECK(parser.stats().tokens == size);
  CHECK(parser.recognize(std::string(size, 'a') + "b"));
  CHECK(parser.stats().tokens == size % 3 + 1);
}

}  // namespace adjoin::test
