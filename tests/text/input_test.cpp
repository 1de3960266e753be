// Text and character input, through the API and the tool.
#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>

#include "json.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

using Texts = std::vector<std::string>;

Parser parser_for(const std::string& grammar, const std::string& strategy = "auto") {
  return Parser(jit_language(read::read_text(grammar), strategy));
}

std::string json_error(std::string_view text) {
  const Error error = Parser(json::language()).parse(text).error();
  return std::to_string(error.line()) + ":" + std::to_string(error.column()) + ": " + error.message();
}

}  // namespace

TEST_CASE("a literal beats a pattern unless it is soft, and patterns that tie are all offered") {
  const std::string rules = R"(cfg g; token Name = /[a-z]+/; token Hex = /[0-9a-f]+/; skip /\s+|abc/;
                               S -> "let" Name "=" (Name | Hex);)";
  Parser reserved = parser_for(rules);
  CHECK(reserved.recognize("let letter=1"));
  CHECK(!reserved.recognize("let let=1"));
  CHECK(reserved.parse("let x = abc").count().to_string() == "2");
  for (const char* strategy : {"auto", "earley", "pda/lr"}) {
    Parser soft = parser_for(rules + R"( soft "let";)", strategy);
    CHECK(soft.parse("let let=let").tree().to_string() == "(S let let = let)");
    CHECK(soft.parse("let let let").error().message() == R"(unexpected "let"; expected "=")");
    CHECK(soft.complete("let let =").next == Texts{"Hex", "Name"});
  }
}

TEST_CASE("characters match literals and classes alike") {
  Parser parser = parser_for(R"(cfg g; input chars; S -> "0x" (/[0-9a-f]/ | "f" | /\p{Lu}/)+;)");
  CHECK(parser.parse("0x1fЖf").count().to_string() == "4");
  CHECK(parser.parse("0xЖ").tree()[2].token().column == 3);
  CHECK(parser.parse("0 x").error().message() == R"(unexpected " "; expected "x")");
  CHECK(parser.parse("0xЖ\xD0").error().offset() == 4);
  CHECK(parser.parse("0x").error().message() ==
        R"(unexpected end of input; expected /[0-9a-f]/, /\p{Lu}/ or "f")");
}

TEST_CASE("tree grammars and indexed grammars read text too") {
  Parser tag =
      parser_for(R"(tag g; token N = /\d+/; initial a = (S N); auxiliary b = (S@na "<" (S S*) ">");)");
  CHECK(tag.recognize("<<12>>"));
  CHECK(tag.parse("<<12>x").error().column() == 6);
  Parser lig =
      parser_for(R"(lig g; input chars; S[..] -> /[a-z]/ S[.. x] | T[..]; T[.. x] -> "!" T[..]; T[] -> ;)");
  CHECK(lig.recognize("ab!!"));
  CHECK(!lig.recognize("ab!"));
}

TEST_CASE("a token's line and column are right wherever the line ends fall") {
  for (const char* odd_end : {"\r\n", "\r "}) {
    for (std::size_t line_length = 0; line_length < 70; ++line_length) {
      for (std::size_t blanks = 0; blanks < 70; ++blanks) {
        std::string text;
        for (int line = 0; line < 9; ++line) text.append(line_length, ' ').append(line == 4 ? odd_end : "\n");
        CHECK(
            json_error(text.append(blanks, ' ') + "]").starts_with("10:" + std::to_string(blanks + 1) + ":"));
      }
    }
  }
}

TEST_CASE("tokens know their place, on any line and in a long one") {
  std::string text = "[\r\n\"é\",\r\t";
  for (int count = 0; count < 3000; ++count) text += "\"語\",";
  const Tree array = Parser(json::language()).parse(text + "null\n]").tree()[0];
  const Token last = array[array.size() - 2][0].token();
  CHECK(last.text == "null");
  CHECK(last.offset == text.size());
  CHECK(last.line == 3);
  CHECK(last.column == 2 + 3000 * 4);
  CHECK(array[1][0].token().line == 2);
  CHECK(array[2].token().column == 4);
}

TEST_CASE("an error in a text is the first one, of whatever kind") {
  CHECK(json_error("{\n  \"é\" 1}") == R"(2:7: unexpected "1"; expected ":")");
  CHECK(json_error("{ \n") == R"(1:2: unexpected end of input; expected String or "}")");
  CHECK(json_error("[1 ?]") == R"(1:4: no token matches "?"; expected "," or "]")");
  CHECK(json_error("[1 2 ?]") == R"(1:4: unexpected "2"; expected "," or "]")");
  CHECK(json_error("1.e") == R"(1:2: no token matches "."; expected the end of the input)");
  CHECK(json_error(R"({"a\q": 1})") == R"(1:2: no token matches "\"a\\q"; expected String or "}")");
  CHECK(json_error("{\"ab\ncd\"") == R"(1:2: no token matches "\"ab"; expected String or "}")");
  CHECK(json_error("{\"é\xE2\x82\"") == R"(1:4: the byte "\xE2" is not UTF-8; expected String or "}")");
  CHECK(json_error("1\u00A0") == "1:2: no token matches \"\u00A0\" (U+00A0); expected the end of the input");
}

TEST_CASE("limits hold while a text is cut") {
  Parser parser(json::language(), {.memory = 100'000});
  CHECK_THROWS_AS(parser.recognize(std::string(1'000'000, ',')), LimitError);
  CHECK(parser.recognize("[]"));
}

TEST_CASE("the tool reads a text whole, and changes no byte of it") {
  const Workspace space;
  space.write("good.json", "[\"e\u0301\",\r\n 2]\r\n");
  CHECK(space.run("adjoin parse grammars/json.adj good.json").out ==
        "(Value (Array [ (Value \"\\\"e\u0301\\\"\") , (Value 2) ]))\n");
  CHECK(space.run("adjoin parse grammars/json.adj --lines --show count -q", "1\n\n[\n").out == "1\n0\n");

  const Run latin = space.run("adjoin parse grammars/json.adj", "[1,\r\n \"caf\xE9\"]\r\n");
  CHECK(latin.status == 1);
  CHECK(latin.err.starts_with("<stdin>:2:6: error: the byte \"\\xE9\" is not UTF-8"));
  CHECK(has(latin.err, "\n   \"caf\uFFFD\"]\n       ^\n"));
}

TEST_CASE("adjoin complete lists what may follow") {
  const Workspace space;
  CHECK(space.run("adjoin complete grammars/json.adj --text '{' --text 1").out == "String\n}\n\n<end>\n");
  const Run copy =
      space.run("adjoin complete grammars/abcd_tag.adj --format json --text 'a a b' --text '' --text b");
  CHECK(copy.status == 1);
  CHECK(copy.out == R"({"viable": true, "complete": false, "next": ["b"]}
{"viable": true, "complete": true, "next": ["a"]}
{"viable": false, "complete": false, "next": []}
)");
  const Run wrong = space.run("adjoin complete grammars/json.adj --text '[1 2'");
  CHECK(wrong.status == 1);
  CHECK(wrong.err == "<text>:1:4: error: unexpected \"2\"; expected \",\" or \"]\"\n  [1 2\n     ^\n");
}

}  // namespace adjoin::test
