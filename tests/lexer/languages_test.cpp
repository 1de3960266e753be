// What programming languages ask of a lexer, under the JIT, under a chart strategy, and generated.
#include <doctest/doctest.h>

#include <map>

#include "generics.hpp"
#include "script.hpp"
#include "shell.hpp"
#include "tests/lexer/tokens.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

void check_cases(const Language& generated, const Cases& cases) {
  static std::map<std::string, std::vector<Language>> compiled;
  std::vector<Language>& languages = compiled[std::string(generated.name())];
  if (languages.empty()) {
    const grammar::Grammar grammar =
        grammar_file(ADJOIN_SOURCE_DIR "/tests/lexer/grammars/" + std::string(generated.name()) + ".adj");
    languages = {generated, jit_language(grammar), jit_language(grammar, "earley")};
  }
  for (const Language& language : languages) {
    for (const auto& one : cases) {
      CHECK_MESSAGE(tokens_of(language, one.first) == one.second, (&language - languages.data()), ": ",
                    one.first);
    }
  }
}

}  // namespace

TEST_CASE("a slash divides or starts a regular expression, as the parser expects") {
  check_cases(script::language(), {{"a / b / c;", "Name<a> / Name<b> / Name<c> ;"},
                                   {"/ b /g / /c/;", "Regex</ b /g> / Regex</c/> ;"},
                                   {"a\n/b/g;", "Name<a> / Name<b> / Name<g> ;"},
                                   {"return\n/b/g;", "return End Regex</b/g> ;"},
                                   {"{}/b/;", "{ } Regex</b/> ;"}});
}

TEST_CASE("template strings nest") {
  check_cases(script::language(),
              {{"{`a$ ${`}${b}`} c`}", "{ ` Text<a$ > ${ ` Text<}> ${ Name<b> } ` } Text< c> ` End }"},
               {"a;\n `b ${c} d", "2:2: \"`\" is never closed"},
               {"`b ${c", "1:4: \"${\" is never closed"}});
}

TEST_CASE("semicolons are inserted at line ends") {
  check_cases(script::language(), {{"a\nb /* \n */ c", "Name<a> End Name<b> End Name<c> End"},
                                   {"a /\n b;\n", "Name<a> / Name<b> ;"},
                                   {"a\n++b++\n", "Name<a> End ++ Name<b> Postfix<++> End"},
                                   {"{return\na} return", "{ return End Name<a> End } return End"},
                                   {"", ""},
                                   {"a b", "1:3: unexpected \"b\""}});
}

TEST_CASE("two angle brackets are a shift only where nothing lies between them") {
  check_cases(generics::language(),
              {{"let a: B<C<D>> = a >> 1;",
                "let Name<a> : Name<B> < Name<C> < Name<D> > > = Name<a> > Second<>> Number<1> ;"},
               {"LET a: B = 1..2.;", "let<LET> Name<a> : Name<B> = Number<1> .. Number<2.> ;"},
               {"let a: B = a > > 1;", "1:16: unexpected \">\""},
               {"let a: B = a >/**/> 1;", "1:19: unexpected \">\""}});
}

TEST_CASE("comments nest, and raw strings end as they began") {
  const std::string tokens = "let Name<a> : Name<B> = ";
  check_cases(generics::language(), {{"let /* /* / */ * /*/**/*/ */ a: B = 1;", tokens + "Number<1> ;"},
                                     {R"(let a: B = r##"x"#"##;)", tokens + R"(Raw<r##"x"#"##> ;)"},
                                     {"let /* /* */ a", "1:5: no token matches \"/* /* */ a\""},
                                     {"let /*/*/*/* */ a", "1:5: \"/*/*/*\" is never closed"},
                                     {"let a: B = r#\"x\";", "1:12: \"r#\\\"\" is never closed"}});
}

TEST_CASE("a here-document starts on the next line") {
  check_cases(
      shell::language(),
      {{"cat <<A <<-'BB' x\n one A\nAA\nA\n\tBB\nls\n",
        "Word<cat> Here<<<A> Here<<<-'BB'> Word<x> Newline<\n> Body< one A\nAA\nA\n> Body<\tBB\n> Word<ls> "
        "Newline<\n>"},
       {"cat <<A\n  b\nA", "Word<cat> Here<<<A> Newline<\n> Body<  b\nA>"},
       {"cat <<A\nb\n", "1:5: \"<<A\" is never closed"},
       {"cat <<A", "1:5: \"<<A\" is never closed"}});
}

TEST_CASE("indentation makes blocks, except within brackets") {
  check_cases(
      shell::language(),
      {{"\na\n  b (\nc)\n\n # d\n    e\nf",
        "Word<a> Newline<\n> Indent Word<b> ( Word<c> ) Newline<\n> Indent Word<e> Newline<\n> Dedent Dedent "
        "Word<f> Newline"},
       {"a\r\n\tb\r\n  ", "Word<a> Newline<\r\n> Indent Word<b> Newline<\r\n> Dedent"},
       {" a", "1:2: unexpected Indent"},
       {"a\n    b\n  c", "3:1: this indentation matches no outer line"},
       {"a\n\tb\n        c", "3:1: this indentation depends on the width of a tab"},
       {"a (b (c)\nd", "1:3: \"(\" is never closed"}});
}

TEST_CASE("what is never closed takes linear time") {
  // Each of these would take some 10^10 steps if every opening read on to the end.
  constexpr std::size_t many = 100'000;
  check_cases(generics::language(), {{repeat("/* ", many), "1:1: \"/* /* /*\" is never closed"},
                                     {repeat("r#\" ", many), "1:1: \"r#\\\"\" is never closed"}});
  check_cases(shell::language(), {{"a " + repeat("<<A ", many) + "\n", "1:3: \"<<A\" is never closed"}});
  const Language tails = jit_language(
      read::read_text(R"(cfg g; token Tail = /\}[^`]*`/; contextual Tail; S -> ("{" "}" | "${" Tail)*;)"));
  CHECK(Parser(tails).recognize(repeat("{}", many) + "${}`"));
  CHECK(Parser(script::language()).recognize(repeat("`${", many) + "a" + repeat("}`", many)));
}

TEST_CASE("with `contextual;` a keyword is one only where the parser can take it") {
  const Language language = jit_language(read::read_text(R"(cfg g; token Name = /[a-z]+/; token Line = /\n/;
      skip / /; contextual; indent Line In Out; S -> ("if" Name Line In Name Line Out)+;)"));
  CHECK(tokens_of(language, "if if\n if\n\nif a\n b") ==
        "if Name<if> Line<\n> In Name<if> Line<\n> Out if Name<a> Line<\n> In Name<b> Line Out");
}

}  // namespace adjoin::test
