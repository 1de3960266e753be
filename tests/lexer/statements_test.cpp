// The statements of the lexer: reading them, writing them, and their mistakes.
#include <doctest/doctest.h>

#include <map>

#include <adjoin/exceptions.hpp>

#include "compiler/grammar/write.hpp"
#include "compiler/lexer/lexer.hpp"
#include "compiler/read/read.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {

TEST_CASE("each statement of the lexer is written as it was read") {
  const std::string statements = R"(input bytes;
lexer in text;
lexer ordered;
lexer unbalanced;
pattern Digit = /[0-9]/;
token Number = /{Digit}+/;
token Number = /x/ in text, main;
token "{" push main push text;
token "}" = /\}/ in text pop goto main;
token Open = /<<(\w+)/ then Body until /\n\1/;
token Newline = /\n/;
skip Comment = /\[(=*)\[/ until /\]\1\]/;
skip / /;
more /'/ push text;
token Body;
token Dedent;
token Indent;
token Odd;
token Tight = ">" when joined;
insert ";" after "}" Number when needed before "}";
indent Newline Indent Dedent except "{" "}";
soft "if";
caseless "if";
contextual "}" Number;
external Odd;
)";
  const std::string written =
      grammar::write_adj(read::read_text("cfg g;\n" + statements + R"(S -> "{" "}" "if" ">" ";";)"));
  CHECK_MESSAGE(has(written, statements), written);
  CHECK(grammar::write_adj(read::read_text(written)) == written);
}

TEST_CASE("no word of the lexer is reserved") {
  const grammar::Grammar grammar = read::read_text(
      "cfg g; token in = /a/; token pop; skip until = / /; pattern -> more; more -> in pop indent; indent -> "
      ";");
  CHECK(grammar.rules.size() == 3);
  CHECK(grammar.lexer.rules.size() == 2);
}

TEST_CASE("a mistake in a statement of the lexer is named") {
  const std::map<std::string, std::string> cases = {
      {"token A = /a/ push txt; token B = /b/ in text;", "did you mean `text`?"},
      {"token A in main;", "this token has no pattern"},
      {"token A = /a/\ntoken B = /b/;", "expected `;`, found the end of the line"},
      {"token A = \"a\";", "expected a pattern between slashes"},
      {"token A = /a/ then B;", "nothing ends the token after `then`"},
      {"token A = /a/ after \"b\";", "`after` does not belong"},
      {"token A = /a/ in main in main;", "this is a second `in`"},
      {"token A = \"a\" when near;", "`near` is not a kind of gap"},
      {"token A = /a/ when joined;", "`when` gives another name"},
      {"lexer sorted;", "not an option of the lexer"},
      {"insert \";\";", "does not say where"},
      {"token N = /\\n/; indent N I D except \"(\";", "this bracket has no partner"},
      {"indent N I D;", "`N` is not a token"},
      {"input words; input bytes;", "words are Unicode text"},
      {"pattern P = /a/; pattern P = /b/;", "declared twice"}};
  for (const auto& one : cases) {
    std::string error;
    try {
      lexer::build_lexer(read::read_text("cfg g;\n" + one.first + "\nS -> ;"));
    } catch (const GrammarError& thrown) {
      error = thrown.what();
    }
    CHECK_MESSAGE(has(error, one.second), one.first, ": ", error);
  }
}

}  // namespace adjoin::test
