// How a lexer goes on after a fault, for a parser that recovers.
#include <doctest/doctest.h>

#include <random>

#include "generics.hpp"
#include "runtime/src/input/language_data.hpp"
#include "runtime/src/input/sentence.hpp"
#include "script.hpp"
#include "shell.hpp"

namespace adjoin::test {
namespace {

/// As a parser does within brackets.
class TakesAllButLineEnds final : public detail::ParseContext {
 public:
  explicit TakesAllButLineEnds(const Language& language) : line_end_(language.find_token("Newline")) {}

 private:
  bool can_take(TokenId terminal) override { return terminal != line_end_; }

  TokenId line_end_;
};

void read_all(detail::Sentence& sentence, const Language& language, std::string_view text) {
  detail::Budget budget;
  TakesAllButLineEnds context(language);
  sentence.open(language, text, true, budget, {.recovers = true})->reach(~std::uint32_t{0}, context);
}

std::string names_of_tokens(const Language& language, std::string_view text) {
  detail::Sentence sentence;
  read_all(sentence, language, text);
  std::string names;
  for (const TokenId id : sentence.input.tokens)
    (names += id == unknown_token ? "?" : language.token_text(id)) += ' ';
  return names;
}

}  // namespace

TEST_CASE("a lexer that recovers gives one unknown token for each fault") {
  CHECK(names_of_tokens(shell::language(), "a % \xFF b\n") == "Word ? ? Word Newline ");
  CHECK(names_of_tokens(shell::language(), "a\n    b\n  c\n  d\ne\n") ==
        "Word Newline Indent Word Newline ? Word Newline Word Newline Dedent Word Newline ");
}

TEST_CASE("a lone bracket suspends indentation only within its statement") {
  CHECK(names_of_tokens(shell::language(), "a (b\n  c\n\nd (\ne)\n") ==
        "Word ( Word Word Newline Word ( Word ) Newline ");
  CHECK(names_of_tokens(shell::language(), "a ) (\nb)\nc (\n") == "Word ) ( Word ) Newline Word ( Newline ");
}

TEST_CASE("on any text, a lexer that recovers ends, and its tokens are in order") {
  const std::vector<std::string> pieces = {"a",      " ", "\n", "\t", "(",    ")",    "{",   "}", "`",
                                           "${",     "/", "/*", "*/", "r#\"", "\"#",  "<<A", "A", "#",
                                           "return", ">", "1",  ".",  "é",    "\xC3", "\r"};
  std::mt19937 random(1);
  std::size_t faults = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string text;
    for (std::size_t left = random() % 24; left > 0; --left) text += pieces[random() % pieces.size()];
    for (const Language& language : {generics::language(), script::language(), shell::language()}) {
      detail::Sentence sentence;
      read_all(sentence, language, text);
      std::size_t end = 0;
      for (const detail::Extent place : sentence.places) {
        if (place.begin < end || place.end < place.begin || place.end > text.size())
          FAIL(language.name(), ": ", text);
        end = place.end;
      }
      faults += sentence.faults.size();
    }
  }
  CHECK(faults > 3000);
}

}  // namespace adjoin::test
