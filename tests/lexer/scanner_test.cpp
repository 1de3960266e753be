// A caller's scanner, and trivia.
#include <doctest/doctest.h>

#include <cctype>
#include <stdexcept>

#include <adjoin/scanner.hpp>

#include "shell.hpp"
#include "tests/lexer/tokens.hpp"

namespace adjoin::test {
namespace {

/// Reads `3:abc`, as a Length and then that many Bytes, where the parser can take one.
class Counted : public Scanner {
 public:
  explicit Counted(const Language& language)
      : length_(language.find_token("Length")), bytes_(language.find_token("Bytes")) {}

  std::optional<Match> scan(const Place& place) override {
    const std::string_view rest = place.text.substr(place.offset);
    if (!count_.empty()) return Match{bytes_, std::stoul(std::exchange(count_, ""))};
    if (rest.starts_with('~')) return Match{std::nullopt, 1};
    // This changes the state even where it gives nothing.
    count_ = rest.substr(0, rest.find_first_not_of("0123456789"));
    if (count_.empty() || !place.can_take(length_) || !rest.substr(count_.size()).starts_with(':'))
      return std::nullopt;
    return Match{length_, count_.size() + 1};
  }
  [[nodiscard]] std::string save() const override { return count_; }
  void restore(std::string_view saved) override { count_ = saved; }

 private:
  TokenId length_, bytes_;
  std::string count_;
};

class Stuck : public Scanner {
  std::optional<Match> scan(const Place& /*place*/) override { return Match{}; }
};

}  // namespace

TEST_CASE("a scanner finds the external tokens, and the parser keeps its state") {
  const Language language =
      jit_language(read::read_text(R"(cfg g; external Length Bytes; token N = /\d+/; skip / /;
      S -> (Text | N | "at" N ":" N)*; Text -> Length Bytes;)"));
  Parser parser(language);
  parser.set_scanner(std::make_shared<Counted>(language));
  CHECK_THROWS_AS(parser.parse("9:a"), std::logic_error);
  CHECK(parser.parse("12 3:a?b~ at 1:2 0:").tree().to_string() ==
        "(S 12 (Text 3: a?b) at 1 : 2 (Text 0: \"\"))");
  parser.set_scanner(std::make_shared<Stuck>());
  CHECK_THROWS_AS(parser.parse("1"), std::logic_error);
  parser.set_scanner(nullptr);
  CHECK_FALSE(parser.recognize("1:a"));
  CHECK_THROWS_AS(Parser(shell::language()).set_scanner(std::make_shared<Stuck>()), std::invalid_argument);
}

TEST_CASE("trivia are what lies between tokens, with the names of their skips") {
  Parser parser(shell::language());
  const std::string text = "# a\nb  # c\n\n";
  CHECK_THROWS_AS((void)parser.parse(text).tree().trivia_before(0), std::logic_error);
  parser.keep_trivia(true);
  const Tree tree = parser.parse(text).tree();
  std::string pieces;
  for (std::size_t position = 0; position <= tree.to(); ++position) {
    for (const Trivia& piece : tree.trivia_before(position))
      pieces.append(std::to_string(piece.offset)).append(piece.name).append("<").append(piece.text) += '>';
    pieces += '|';
  }
  CHECK(pieces == "0Comment<# a>3<\n>|5<  >7Comment<# c>|11<\n>|");
  CHECK_THROWS_AS((void)tree.trivia_before(3), std::out_of_range);
}

}  // namespace adjoin::test
