// NLTK and ABNF.
#include "tests/read/reading.hpp"

namespace adjoin::test {
namespace {

TEST_CASE("NLTK's plain and probabilistic grammars") {
  const Reading result = reading(R"(# a comment
NP -> 'the' "dog's" [0.25] | '#' S/NP [.75]  # another
% start S
S->NP \
   verb |
)",
                                 "toy.pcfg");
  CHECK(result.adj == R"(cfg toy;
start S;
symbol `S/NP` verb;

NP -> "the" "dog's" @0.25 | "#" `S/NP` @0.75;
S -> NP verb | ;
)");
  CHECK(result.says("toy.pcfg:5:4: warning: `verb` is used but never defined"));
  check_refused(reading("S -> 'a\nA = 'b'", "g.cfg"), "g.cfg:1:6: error: this string does not end");
  check_refused(reading("S -> 'a\nA = 'b'", "g.cfg"), "g.cfg:2:3: error: expected `->`");
  check_refused(reading("S -> A[n=1]", "g.cfg"), "ends in `.fcfg`");
}

TEST_CASE("NLTK's feature grammars") {
  CHECK(reading("S[+f, n=?n, a=(1)[p=3], b->(1),] -> 'w' A[n=?n, c=X[q='a b', t=True]] # a/b\nA ->", "g.fcfg")
            .adj ==
        R"(cfg g;
start S[a=[?a, p=3], b=?a, +f, n=[]];

S[a=[?a, p=3], b=?a, +f, n=?n] -> "w" A[c=[`*type*`=X, q="a b", +t], n=?n];
A -> ;
)");
  const Reading slashes = reading("S/?x -> A S/?x\nS/A ->\nA ->", "g.fcfg");
  CHECK(slashes.has(
      "S[`*slash*`=[-`*slash*`, `*type*`=?x]] -> A[-`*slash*`] S[`*slash*`=[-`*slash*`, `*type*`=?x]];"));
  CHECK(slashes.has("S[`*slash*`=[-`*slash*`, `*type*`=A]] -> ;"));
  check_refused(reading("S -> ?x", "g.fcfg"), "category is a variable");
}

TEST_CASE("the corners of NLTK's formats are read as NLTK reads them") {
  const Reading weights = reading("S -> 'a' [1.0] |\u3000'b'", "g.pcfg");
  CHECK(weights.has(R"(S -> "a" | "b" @0;)"));
  CHECK(weights.says("has no probability"));
  const Reading empty = reading("S -> 'a' | '' 'b'", "g.cfg");
  CHECK(empty.has(R"(S -> "a";)"));
  CHECK(empty.says("no word is empty"));
  CHECK(reading("S[+f] -> S[-f]\nS[-f] ->", "g.fcfg").has("start S[+f];"));
  CHECK(reading("S[+f] -> S[-f]\n%start S\nS[-f] ->", "g.fcfg").has("start S;"));
  const std::string tight = reading("S[a=(1)[]]/S -> S/?x", "g.fcfg").adj;
  CHECK(!tight.empty());
  CHECK(reading("S[a=(1) []] / S -> S /?x", "g.fcfg").adj == tight);
  CHECK(reading(R"(S[a=3, b='3', c='it\'s'] -> 'a\')", "g.fcfg").has(R"(S[a=3, b="'3'", c=it's] -> "a\\";)"));
  check_refused(reading("S[a=(1)[]] -> S[b->(1)]", "g.fcfg"), "no structure before this");
  check_refused(reading("S[a=(1)[], b=(1)[]] ->", "g.fcfg"), "already marks");
}

TEST_CASE("ABNF") {
  const Reading result = reading(R"(   ; indented, as in an RFC
   Top  = 2*3item [ "a-" ]   ; "quoted" in a comment
          / %s"Ab" *( %x30-39 / %d65.66 ) 0<prose>
   ITEM = 1*hexdig 2Digit
   top  =/ %x212B %xD800-E001 ""
   digit = %b110000
)",
                                 "g.abnf");
  CHECK(result.adj == R"(cfg g;
start Top;
input chars;

Top -> ITEM ITEM ITEM? (/[Aa]/ "-")? | "A" "b" (/[0-9]/ | "A" "B")*;
ITEM -> HEXDIG+ digit digit;
Top -> /[\u{212B}]/ /[\u{E000}-\u{E001}]/;
digit -> "0";
HEXDIG -> digit | /[A-F]/ | /[a-f]/;
)");
  CHECK(result.messages.empty());
  CHECK(reading("<a> = <B> <sp>\n<b> = %x41", "g.abnf").has("a -> b SP;"));
  check_refused(reading("a = %d1A", "g.abnf"), "a digit in base 10");
  check_refused(reading("a = %x39-30", "g.abnf"), "ends before it starts");
  check_refused(reading("a = 3*2b", "g.abnf"), "least count is greater");
  check_refused(reading("a = 999999\"b\"", "g.abnf"), "more than 4000 symbols");
  check_refused(reading("a = b | c\nb = (c\nc = %x", "g.abnf"), "g.abnf:1:7: error: expected an element");
  check_refused(reading("a = b | c\nb = (c\nc = %x", "g.abnf"), "g.abnf:3:7: error: expected a digit");
}

}  // namespace
}  // namespace adjoin::test
