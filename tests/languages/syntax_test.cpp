// The corners of Lua's and Python's syntax that real files seldom show.
#include <doctest/doctest.h>

#include <adjoin/parser.hpp>

#include "tests/support/jit_language.hpp"

namespace adjoin::test {

TEST_CASE("Lua's corners") {
  Parser parser(jit_language(grammar_file(ADJOIN_SOURCE_DIR "/grammars/lua.adj")));
  for (const char* text :
       {"", "#!/bin/lua\nreturn #t", "\xEF\xBB\xBFx = 0x.8p-1 -- caf\xE9", "--[==[ ]] ]==] goto a ::a::",
        "--[= no long comment\nlocal x <const> = '\\z\n \\255\\u{7FF}\\\n'", "t = {[ [[a]] ] = 1; 2,}"})
    CHECK_MESSAGE(parser.parse(text).count() == 1, text);
  for (const char* text :
       {"x = 3x = 1", "x = 1..2", "x = '\\256'", "x = '\\q'", "f() = 1", "x", "return 1 x = 1", "--[[ x = 1"})
    CHECK_MESSAGE(!parser.recognize(text), text);
  CHECK(parser.parse("a = b\n(f)()").tree().size() == 1);
  CHECK(parser.parse("a = b;\n(f)()").tree().size() == 3);
}

TEST_CASE("Python's corners") {
  Parser parser(jit_language(grammar_file(ADJOIN_SOURCE_DIR "/grammars/python.adj")));
  for (const char* text : {"", "\uFEFFmatch = case = match(case)[0]",
                           "match (a):\n case [1, *_] | {'k': C(x, y=-1+2j), **r} as z if z: pass",
                           "with (a as b, c): pass", "with (a, b) as c, (d): pass",
                           "def f(a, b=1, /, c=2, *, d, **e): pass", "[a, (b, *c)], d.e = f = yield",
                           "x = 1if y else''", "try: pass\nexcept* E: pass", "if a:\n\tb = \\\n1\n#\n\tc"})
    CHECK_MESSAGE(parser.parse(text).count() == 1, text);
  for (const char* text :
       {"f() = 1", "f(a=1, b)", "def f(a=1, b): pass", "b'' ''", "a == not b", "012", "'''a", "a, b += 1"})
    CHECK_MESSAGE(!parser.recognize(text), text);
  const Completion call = parser.complete("if a:\n  f(");
  CHECK((call.viable && !call.complete));
  CHECK(parser.complete("if a:\n  f()").complete);
}

}  // namespace adjoin::test
