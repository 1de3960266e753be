// The syntax of yacc and Bison. What it means is in tests/yacc.
#include "tests/read/reading.hpp"

namespace adjoin::test {
namespace {

TEST_CASE("a yacc file becomes a cfg with `lalr`") {
  const Reading result = reading(R"(%{ /* %% */ int x; %}
%union { int i; }
%define api.value.type {std::vector<int>}
%token <i> NUM 258 LE "<="
%right '?'
%nonassoc "<="
%left ':' '-'
%precedence NEG
%start line
%%
e[result] : e "<=" e { if (a->b) { f('}', "}"); } /* } */ }
  | '-' { mid(); } e[x] %prec NEG
  | e '?' e ':' e
  | NUM
line : %empty | line e '\n' | error '\n' ;
%%
int main() { return '; }
)",
                                 "calc.y");
  CHECK(result.adj == R"(cfg calc;
start line;
lalr;
right "?";
nonassoc "LE";
left ":" "-";
precedence NEG;
hidden `$@1`;
symbol `$error`;

e -> e "LE" e;
`$@1` -> ;
e -> "-" `$@1` e @NEG | e "?" e ":" e | "NUM";
line -> | line e "\\n" | `$error` "\\n";
)");
  CHECK(result.says("calc.y:11:22: note: actions are skipped"));
  CHECK(result.says("note: no input has the token `error`"));
  CHECK(result.says("calc.y:1:1: note: these are skipped: `%{`, `%union`, `%define`"));
  check_refused(reading("%token A", "g.y"), "there is no `%%`");
  check_refused(reading("%%\na : b { c ;", "g.y"), "g.y:2:7: error: this `{` is never closed");
  check_refused(reading("%%\na : b %prec ;", "g.y"), "a token after `%prec`");
}

TEST_CASE("yacc's declarations may stand among the rules") {
  CHECK(reading(R"(%require "3.2"; %token NUM;
%%
%nterm <int> term;
term : NUM | term PLUS term
%start unit;
%left PLUS;
%printer { out << $$; } <*>;
unit : term END;
%token END;
)",
                "g.y")
            .adj == R"(cfg g;
start unit;
lalr;
left "PLUS";

term -> "NUM" | term "PLUS" term;
unit -> term "END";
)");
  check_refused(reading("%%\n%start a\na : ;", "g.y"), "g.y:3:1: error: expected `;` after a declaration");
  check_refused(reading("%%\na : b %prex X ;", "g.y"), "expected a symbol, `|` or `;`, found `%prex`");
}

TEST_CASE("each spelling of a character is one token, and a name, a character and a string are three") {
  const Reading result = reading(R"(%token x PLUS "plus"
%left '\053' "plus"
%%
s: s '+' s | s '\x2B' PLUS | '\n' '\012' '\'' ' ' | x 'x' "x";
)",
                                 "g.y");
  CHECK(result.has(R"(left "+" "PLUS";)"));
  CHECK(result.has(R"(s -> s "+" s | s "+" "PLUS" | "\\n" "\\n" "'" "\\x20" | "x" "'x'" "\"x\"";)"));
  CHECK(result.says("note: another token is the word `x`, so this one keeps its quotes"));
  check_refused(reading("%%\ns: 'ab';", "g.y"), "g.y:2:4: error: 'ab' is not one character");
  check_refused(reading("%%\ns: '\\q';", "g.y"), "is not one character");
}

TEST_CASE("the end, predicates, line marks, ranks and levels that are none survive as .adj") {
  const Reading result = reading(R"(%{
const char* s = "%}";
%}
%glr-parser
%expect_rr 1
%token END 0 "end of file" A B NEG
#line 12 "other.y"
%left A END
%%
s: x "end of file" %dprec 1 | y YYEOF %dprec 2 %merge <pick>;
x: %?{ ok } A B | A %prec NEG;
y: A;
)",
                                 "g.y");
  CHECK(result.adj == R"(cfg g;
start s;
lalr;
expect 0 1;
left "A" `$end`;
hidden `$@1` `$end`;

`$end` -> ;
s -> x `$end` @dprec 1 | y `$end` @dprec 2;
`$@1` -> ;
x -> `$@1` "A" "B" @none | "A" @none;
y -> "A";
)");
  CHECK(result.says("note: predicates are skipped"));
  CHECK(result.says("note: these are skipped: `%{`, `%merge`"));
}

TEST_CASE("conflicts that a file does not expect get a warning") {
  const std::string rules = "%%\ne: e '+' e | 'n';";
  CHECK(reading(rules, "g.y").says("warning: `g` has 1 shift/reduce conflict"));
  CHECK(!reading("%expect 1\n" + rules, "g.y").says("warning"));
  CHECK(reading("%expect 2\n" + rules, "g.y")
            .says("g.y:1:9: warning: expected 2 shift/reduce and 0 reduce/reduce conflicts, found 1 "
                  "shift/reduce"));
}

TEST_CASE("what cannot go with `lalr` is refused") {
  check_refused(reading("cfg g; lalr glr; S -> ;"), "`glr` is not an option of `lalr`");
  check_refused(reading("cfg g; expect 1; S -> ;"), "`expect` needs the statement `lalr;`");
  check_refused(reading("cfg g; lalr; expect one; S -> ;"), "`one` is not a whole number");
  check_refused(reading("cfg g; S -> @dprec 1;"), "`@dprec` needs the statement `lalr;`");
  check_refused(reading("cfg g; lalr; ordered; S -> ;"), "two ways to choose a tree");
  check_refused(reading("cfg g; lalr; left a; left b; S -> @a @b;"), "an alternative has one level");
  check_refused(reading("cfg g; lalr; S -> `$end`; `$end` -> S;"), "its rule must be empty");
  CHECK(reading("cfg g; lalr -> expect; expect -> ;").has("lalr -> expect;"));
}

TEST_CASE("a level that settles nothing gets a warning") {
  const std::string rules = R"x(E -> E "+" E | "(" E ")" | "n";)x";
  CHECK(!reading(R"(cfg g; left "+";)" + rules).says("warning"));
  for (const std::string header : {"cfg g;", "cfg g; lalr;"}) {
    CHECK(reading(std::string(header).append("left \"+\";\nleft \"(\";").append(rules))
              .says(":2:1: warning: this level settles nothing"));
  }
}

}  // namespace
}  // namespace adjoin::test
