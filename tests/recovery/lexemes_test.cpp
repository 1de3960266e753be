#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>
#include <set>

#include "tests/support/jit_language.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {

const std::string declarations = R"(cfg g; File -> | File Item;
  Item -> Alias | "name" "=" "number" ";" | "type" "name" ";"; Alias -> "typedef" "name" ";";)";

Language language_of(const std::string& grammar, const std::string& strategy = "auto") {
  return test::jit_language(read::read_text(grammar), strategy);
}

TEST_CASE("a caller's tokens keep their text, place and value in trees and errors") {
  for (const char* strategy : {"auto", "earley"}) {
    Parser parser(language_of(declarations, strategy));
    const auto id = [&](const char* name) { return parser.language().find_token(name); };
    std::vector<Lexeme> lexemes{{id("name"), "width", 10, 2, 3},
                                {id("="), "=", 16, 2, 9},
                                {id("number"), "0x20", 18, 2, 11, 32},
                                {id(";"), ";", 22, 2, 15}};
    const Tree number = parser.parse(lexemes).tree()[1][2];
    CHECK(number.label() == "0x20");
    CHECK(number.value() == 32);
    CHECK(number.token().column == 11);
    CHECK(number.token().offset == 18);

    lexemes.pop_back();
    const Error early_end = parser.parse(lexemes).error();
    CHECK(early_end.line() == 2);
    CHECK(early_end.column() == 15);
    lexemes.erase(lexemes.begin() + 1);
    const Error error = parser.parse(lexemes).error();
    CHECK(error.message() == R"(unexpected "0x20"; expected "=")");
    CHECK(error.value() == 32);
    parser.set_recovery({});
    lexemes.push_back({id(";"), ";"});
    CHECK(parser.parse(lexemes).tree().to_string() == "(File (File) (Item width (<missing> =) 0x20 ;))");
    lexemes[0].id = 99;
    CHECK_THROWS_AS(parser.parse(lexemes), std::invalid_argument);
  }
}

TEST_CASE("a lexer learns of a declaration before it cuts the next token") {
  Parser parser(language_of(declarations));
  std::set<std::string, std::less<>> types;
  parser.watch("Alias", [&](const Tree& alias) {
    types.emplace(alias[1].label());
    return Then::keep;
  });
  const std::vector<std::string_view> words{"typedef", "size", ";", "size", "n", ";"};
  auto word = words.begin();
  const Result result = parser.parse_stream([&]() -> std::optional<Lexeme> {
    if (word == words.end()) return std::nullopt;
    const TokenId literal = parser.language().find_token(*word);
    const TokenId other = parser.language().find_token(types.contains(*word) ? "type" : "name");
    return Lexeme{literal != unknown_token ? literal : other, *word++};
  });
  CHECK(result.tree().to_string() == "(File (File (File) (Item (Alias typedef size ;))) (Item size n ;))");
  CHECK_THROWS_AS(parser.watch("Nothing", {}), std::invalid_argument);
}

/// `x = 0 ; x = 1 ; ...` on a line each, with a mistake in the item `broken`.
class Assignments {
 public:
  Assignments(const Language& language, std::size_t items, std::size_t broken = SIZE_MAX)
      : language_(language), items_(items), broken_(broken) {}

  std::optional<Lexeme> operator()() {
    const std::size_t item = next_ / 4;
    const std::size_t part = item == broken_ ? 0 : next_ % 4;
    if (item == items_) return std::nullopt;
    const char* name = std::array{"name", "=", "number", ";"}[part];
    return Lexeme{language_.find_token(name), name, next_, item + 1, ++next_ % 4, item};
  }

 private:
  const Language& language_;
  std::size_t items_;
  std::size_t broken_;
  std::size_t next_ = 0;
};

TEST_CASE("dropped nodes are forgotten, so a long stream takes constant memory") {
  // The second grammar has a conflict in each item.
  for (const std::string& grammar :
       {declarations, std::string(R"(cfg g; File -> Item*; Item -> A "=" "number" ";" | B "=" "name" ";";
                                     A -> "name"; B -> "name";)")}) {
    Parser parser(language_of(grammar), {.memory = 200'000});
    std::size_t items = 0;
    std::size_t in_place = 0;
    parser.watch("Item", [&](const Tree& item) {
      in_place += item[2].value() == items && item.from() == 4 * items ? 1 : 0;
      ++items;
      return Then::drop;
    });
    const Result result = parser.parse_stream(Assignments(parser.language(), 20'000));
    CHECK(in_place == 20'000);
    CHECK(result.count() == 1);
    CHECK(result.tree().size() == 0);
    CHECK(result.tree().to() == 80'000);

    items = 0;
    const Error error = parser.parse_stream(Assignments(parser.language(), 20'000, 15'000)).error();
    CHECK(error.token() == 60'001);
    CHECK(error.line() == 15'001);
    CHECK(error.expected() == std::vector<std::string>{"="});
  }
}

TEST_CASE("nodes of a text are handed over once, in order, under any strategy") {
  for (const char* strategy : {"auto", "earley"}) {
    Parser parser(language_of(declarations, strategy));
    std::string seen;
    parser.watch("Item", [&](const Tree& item) {
      seen += std::string(item.text()) + "|";
      return Then::drop;
    });
    CHECK(parser.parse("type name ; typedef name ;").accepted());
    CHECK(seen == "type name ;|typedef name ;|");
  }
}

TEST_CASE("a node cannot be dropped while its tree is held") {
  Parser parser(language_of(declarations));
  std::vector<Tree> held;
  parser.watch("Item", [&](const Tree& item) {
    held.push_back(item);
    return Then::drop;
  });
  CHECK_THROWS_AS(parser.parse(test::repeat("type name ; ", 3)), std::logic_error);
  CHECK(held.at(0).to_string() == "(Item type name ;)");
}

}  // namespace
}  // namespace adjoin
