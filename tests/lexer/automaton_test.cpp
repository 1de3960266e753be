// Patterns, and the automata that they give.
#include <doctest/doctest.h>

#include <map>

#include <adjoin/exceptions.hpp>

#include "compiler/lexer/lexer.hpp"
#include "compiler/read/read.hpp"
#include "compiler/support/unicode.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

lexer::Dfa dfa_of(const std::string& pattern) {
  return lexer::build_lexer(read::read_text("cfg g;\ntoken T = /" + pattern + "/;\nS -> T;")).dfa;
}

bool matches(const lexer::Dfa& dfa, std::string_view text) {
  std::uint32_t state = 0;
  for (const char byte : text) {
    state = dfa.next(state, dfa.byte_class[static_cast<unsigned char>(byte)]);
    if (state == lexer::none) return false;
  }
  return dfa.matches[state] != lexer::none;
}

std::string error_of(const std::string& grammar) {
  try {
    lexer::build_lexer(read::read_text(grammar));
  } catch (const GrammarError& error) {
    return error.what();
  }
  return "no error";
}

/// The number of states that some text tells apart, by Moore's algorithm.
std::size_t distinct_states(const lexer::Dfa& dfa) {
  std::vector<std::uint32_t> groups = dfa.matches;
  for (std::size_t known = 0;;) {
    std::map<std::vector<std::uint32_t>, std::uint32_t> kinds;
    std::vector<std::uint32_t> finer;
    for (std::size_t state = 0; state < groups.size(); ++state) {
      std::vector<std::uint32_t> kind{groups[state]};
      for (std::size_t column = 0; column < dfa.classes; ++column) {
        const std::uint32_t to = dfa.next(state, column);
        kind.push_back(to == lexer::none ? lexer::none - 1 : groups[to]);
      }
      finer.push_back(kinds.try_emplace(kind, kinds.size()).first->second);
    }
    if (kinds.size() == known) return known;
    known = kinds.size();
    groups = finer;
  }
}

}  // namespace

TEST_CASE("each form of pattern matches what it says, and its automaton is minimal") {
  struct Case {
    std::string pattern;
    std::vector<std::string> yes, no;
  };
  const std::vector<Case> cases = {
      {"a(b|cd)*e?", {"a", "abcdbe"}, {"", "ac", "aee"}},
      {"(?:ab){2}c{1,}d{0,2}", {"ababc", "ababccdd"}, {"abc", "abab", "ababcddd"}},
      {"(a*)*b{0}(c|)+d", {"d", "aaccd"}, {"bd"}},
      {R"([a-c\]-][^\n-z])", {"b{", "]é", "-\t"}, {"d{", "aa"}},
      {R"(\/\.\\\t\x41\u00e9\u{1F600}})", {"/.\\\tAé😀}"}, {"/x\\\tAé😀}"}},
      {".",
       {"a", "\r", "é", "\xF4\x8F\xBF\xBF"},
       {"\n", "\x80", "\xC0\xAF", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80",
        "\xC3"}},
      {R"(\d\s\w)", {"1 _", "0\u00A0ж"}, {"٣ a", "1 -"}},
      {R"(\D\S\W)", {"a1-"}, {"1a-", "a -", "aaж"}},
      {R"(\p{Lu}\pL\P{Letter}[\p{Nd}x])", {"Ж語1٣", "Aa x"}, {"жa1x", "Aaax"}},
      {R"(a(?i:bé[^c])d)", {"aBÉxd"}, {"ABéxd", "abéCd", "abéxD"}},
      {R"(\p{XID_Start}\p{XID_Continue}*)", {"ab1", "℘·"}, {"1a", "_a"}},
      {R"(\p{Greek}\p{Script=Han}\p{Alphabetic}\p{lu}\p{LC}\p{Nonspacing_Mark})",
       {"α語ⅣAa\u0301"},
       {"a語ⅣAa\u0301"}},
      {R"([\p{L}&&[^a]][a-z--[aeiou]--[x]][^\d--[5]])", {"bb5", "жza"}, {"ab5", "be5", "bx5", "bb4", "&b5"}},
      {R"(<.*?>a+?)", {"<>a", "<x>y>a"}, {"<>aa", "<x>a>a"}},
      {"(?i)[a-c]σ", {"BΣ", "aς"}, {"dσ"}},
      {R"([\u{D000}-\u{DFFF}])", {"\xED\x9F\xBF"}, {"\xED\xA0\x80"}}};
  for (const Case& one : cases) {
    INFO(one.pattern);
    const lexer::Dfa dfa = dfa_of(one.pattern);
    for (const std::string& text : one.yes) CHECK_MESSAGE(matches(dfa, text), text);
    for (const std::string& text : one.no) CHECK_MESSAGE(!matches(dfa, text), text);
    CHECK(distinct_states(dfa) == dfa.matches.size());
  }
}

TEST_CASE("a Unicode class keeps exactly its members as bytes") {
  const lexer::Dfa dfa = dfa_of(R"(\p{L})");
  for (const bool inside : {true, false}) {
    const lexer::Characters letters = lexer::find_property("L").value_or(lexer::Characters{});
    for (const lexer::Range& range : inside ? letters : lexer::complement(letters)) {
      for (char32_t code = range.first; code <= range.last; code += range.last - code > 100 ? 61 : 1) {
        std::string text;
        support::append_utf8(text, code);
        if (matches(dfa, text) != inside) FAIL("code point ", static_cast<std::uint32_t>(code));
      }
    }
  }
}

TEST_CASE("a mistake in a pattern is shown where it is") {
  const std::map<std::string, std::string> cases = {
      {"ab(c", "2:14: error: this `(` is not closed"},
      {"é)", "2:13: error: this `)` closes nothing"},
      {"a|*", "2:14: error: there is nothing here to repeat"},
      {"a(?=bc)", "2:13: error: a pattern looks one character ahead"},
      {"a{Digit}", "2:13: error: there is no pattern `Digit`"},
      {"{T}?a", "the pattern `T` recurs before it has read a character"},
      {"[a&&[b]c]", "may follow an operation on classes"},
      {"a{2,1}", "2:13: error: the first count is larger"},
      {"a{,1}", "2:13: error: expected `{n}`"},
      {"a{1,99999999999}", "2:13: error: a count may be at most 1000"},
      {"^a", "2:12: error: patterns have no anchors"},
      {"a(?<=b)", "2:13: error: a group starts with"},
      {"[az-a]", "2:14: error: this range runs backwards"},
      {R"([\d-z])", "2:13: error: a range runs between two characters"},
      {R"(a[^\s\S])", "2:13: error: this class matches no character"},
      {R"(\uD800)", "2:12: error: this class matches no character"},
      {"[[:alpha:]]", "2:13: error: there are no POSIX classes"},
      {R"((a)\1)", "2:15: error: patterns have no back-references"},
      {R"(\b)", "2:12: error: `\\b` is not an escape"},
      {R"(\u{110000})", "2:12: error: this is not a code point"},
      {R"(\x4)", "2:12: error: this is not a code point"},
      {R"(\p{Leter})", "did you mean `Letter`?"},
      {"a*", "2:12: error: this pattern matches the empty text"},
      {std::string(201, '(') + "a" + std::string(201, ')'), "groups may nest 200 deep"}};
  for (const auto& one : cases) {
    const std::string error = error_of("cfg g;\ntoken T = /" + one.first + "/;\nS -> T;");
    CHECK_MESSAGE(has(error, one.second), error);
  }
  CHECK(has(error_of("cfg g; input chars; S -> /a+/;"), "a pattern matches one character"));
}

TEST_CASE("a lexer past the limit is refused at the pattern that is to blame") {
  CHECK(dfa_of("[ab]*a[ab]{9}").matches.size() == 1024);
  for (const std::string pattern : {"[ab]*a[ab]{40}", "((a{1000}){1000}){1000}", R"(\w{200})"}) {
    const std::string error =
        error_of("cfg g; token A = /x+/;\ntoken B = /" + pattern + "/;\nS -> A B \"a\";");
    CHECK_MESSAGE(has(error, ":2:7: error: the lexer is too large"), error);
  }
}

}  // namespace adjoin::test
