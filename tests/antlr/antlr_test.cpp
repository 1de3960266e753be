// What each part of an ANTLR grammar means.
#include <doctest/doctest.h>

#include "tests/order/readings.hpp"
#include "tests/support/process.hpp"

namespace adjoin::test {
namespace {

grammar::Grammar read_g4(const std::string& text, const read::Options& options = {}) {
  support::Diagnostics diagnostics;
  return read::read_text(text, "g.g4", options, diagnostics);
}

/// Gives the tree of each input, and requires the same of the grammar written as `.adj`.
class Both {
 public:
  explicit Both(const std::string& rules)
      : grammar_(read_g4("grammar g; " + rules + " WS : ' ' -> skip;")),
        direct_(jit_language(grammar_)),
        written_(parser_of(grammar::write_adj(grammar_))) {}

  std::string operator()(const std::string& text) {
    std::string tree = trees_of(direct_, text);
    CHECK(trees_of(written_, text) == tree);
    return tree;
  }

 private:
  grammar::Grammar grammar_;
  Parser direct_;
  Parser written_;
};

std::string start_of(const std::string& rules) {
  const grammar::Grammar grammar = read_g4("grammar g; " + rules);
  return grammar.nonterminals[grammar.start].name;
}

TEST_CASE("left recursion has ANTLR's precedence and associativity") {
  Both tree(
      "s : e EOF; e : <assoc=right> e '^' e | '-' e | e '*' e | e '+' e | 'not' (e) | e '!' | N; N : [0-9];");
  CHECK(tree("1+2*3+4") == "(s (e (e (e 1) + (e (e 2) * (e 3))) + (e 4)))");
  CHECK(tree("-1^2^3") == "(s (e - (e (e 1) ^ (e (e 2) ^ (e 3)))))");
  CHECK(tree("1+2!") == "(s (e (e (e 1) + (e 2)) !))");
  // In brackets the rule's name is no operand, so it takes even the loosest operator.
  CHECK(tree("not 1!") == "(s (e not (e (e 1) !)))");
}

TEST_CASE("the longest token wins, then a literal of a parser rule, then the first rule") {
  Both tree("s : (k | a | b)*; k : 'if'; a : A; b : B; A : [a-f]+ | 'if'; B : [a-z]+;");
  CHECK(tree("if face iffy") == "(s (k if) (a face) (b iffy))");
}

TEST_CASE("lazy loops, recursion and the end of the input in lexer rules") {
  Both tree("s : (X | C | L)*; C : '{' (C | .)*? '}'; L : '#' .*? ('\\n' | EOF); X : 'x';");
  CHECK(tree("{a{b}c}x{}#last") == "(s {a{b}c} x {} #last)");
}

TEST_CASE("lazy loops that no automaton of a fair size holds are followed at run time") {
  Both tree(
      R"(s : (T | O)* EOF; T : '<' (Q | B | ~[>abc])+ '>'?; fragment B : '{' (B | Q | ~[}abc])* '}'; O : .;
      fragment Q : 'a' ('!' [a!] | ~'a')*? 'a' | 'b' ('!' [b!] | ~'b')*? 'b' | 'c' ('!' [c!] | ~'c')*? 'c';)");
  CHECK(tree("<a>!a{b}>b}x><{c}>c") == "(s <a>!a{b}>b}x> <{c}>c)");
  CHECK(tree("<ac<>c") == "(s < a c < > c)");
}

TEST_CASE("a recursive rule that is never closed gives way to a shorter token") {
  Both tree("s : .*; C : '{' (C | 'x')* '}'; OPEN : '{'; X : 'x';");
  CHECK(tree("{{{{x{x}") == "(s { { { { x {x})");
}

TEST_CASE("sets, their negation, properties and surrogates") {
  Both tree(R"(s : (u | d | o)*; u : U; d : D; o : O;
               U : [\p{Lu}]; D : [\]\-0-9] | '\uD83D\uDE00'; O : ~('a'..'c' | [ \u00A0]);)");
  CHECK(tree("É-]😀z") == "(s (u É) (d -) (d ]) (d 😀) (o z))");
  CHECK(tree("b").empty());
}

TEST_CASE("literals are not normalised") {
  Both tree("s : 'e\u0301' '\u00A0';");
  CHECK_FALSE(tree("e\u0301\u00A0").empty());
  CHECK(tree("é\u00A0").empty());
}

TEST_CASE("caseInsensitive holds of literals and sets, unless a rule turns it off") {
  Both tree(R"(options { caseInsensitive = true; } s : 'go' (x | y)*; x : X; y : Y;
               X options { caseInsensitive = false; } : 'n'; Y : [a-n] | '_' ~[z];)");
  CHECK(tree("Go n N _Y") == "(s Go (x n) (y N) (y _Y))");
  CHECK(tree("go _Z").empty());
}

TEST_CASE("EOF, the wildcard and negation in parser rules") {
  Both tree("s : line+; line : ~(';' | 'x')+ (';' | EOF) | 'x' .*? 'x'; N : [0-9];");
  CHECK(tree("1 2; x ; 3 x x x 4") == "(s (line 1 2 ;) (line x ; 3 x) (line x x) (line 4))");
  CHECK(tree("1 x x").empty());
}

TEST_CASE("a token of the type EOF ends the input") {
  Both tree("s : A* EOF; A : 'a'; END : 'end' -> type(EOF);");
  CHECK(tree("a a end a ?") == "(s a a)");
}

TEST_CASE("the start is the rule that ends in EOF, or else the first") {
  CHECK(start_of("a : 'x'; b : a EOF;") == "b");
  CHECK(start_of("a : b+; b : 'x' (';' | EOF);") == "a");
  CHECK(start_of("a : 'x'; b : a;") == "a");
}

TEST_CASE_FIXTURE(Workspace, "modes, commands, imports and a lexer in a file of its own") {
  write("Digits.g4", "lexer grammar Digits; NUMBER : [0-9]+; NAME : 'overridden';");
  write("TextLexer.g4", R"(lexer grammar TextLexer; import Digits; channels { NOTES } tokens { TEXT }
    NAME : [a-z]+; NOTE : '#' [a-z]* -> channel(NOTES); WS : ' ' -> skip;
    OPEN : '<' -> more, pushMode(INSIDE); RAW : '%' -> skip, mode(REST);
    mode INSIDE; CLOSE : '>' -> type(TEXT), popMode; ANY : . -> more;
    mode REST; ALL : .+ -> type(TEXT);)");
  write("TextParser.g4", R"(parser grammar TextParser; options { tokenVocab = TextLexer; }
    file : item* EOF; item : NAME # Name | NUMBER # Number | TEXT # Text;)");
  const std::string parse = " --text 'ab #note 12<x#y>%<3'";
  const std::string tree = "(file (item ab) (item 12) (item <x#y>) (item <3))\n";
  CHECK(run("adjoin parse TextParser.g4" + parse).out == tree);
  CHECK(run("adjoin transform TextParser.g4 --to adj >t.adj && adjoin parse t.adj" + parse).out == tree);
  CHECK(run("adjoin parse TextLexer.g4" + parse).out == "(tokens ab 12 <x#y> <3)\n");
  CHECK(run("adjoin parse TextParser.g4 --no-include --text a").status == 2);
}

TEST_CASE("labels and fields are kept") {
  const std::string text =
      grammar::write_adj(read_g4("grammar g; s : a=X op=('+' | '-') b+=s # Pair | X # One; X : 'x';"));
  CHECK(has(text, R"(Pair: a=X (op="+" | op="-") b+=s)"));
}

TEST_CASE_FIXTURE(Workspace, "code is skipped, and the user is told") {
  write("g.g4",
        "grammar g; options { superClass = Base; }\n@members { char c = '}'; }\n"
        "s[int x] returns [int y] : {ok()}? 'a' { /* } */ } s[1]? ;");
  const Run done = run("adjoin parse g.g4 --text aa");
  CHECK(done.out == "(s a (s a))\n");
  CHECK(occurrences(done.err, "skipped") == 1);
  CHECK(has(done.err, "g.g4:3:28: warning: this predicate is taken as true"));
  CHECK(has(done.err, "scanner hook"));
}

TEST_CASE_FIXTURE(Workspace,
                  "check --ambiguity shows what the order hides, and not what precedence settles") {
  write("a.g4", "grammar a; s : 'if' s ('else' s)? | 'x'; WS : ' ' -> skip;");
  const std::string found = run("adjoin check a.g4 --ambiguity").out;
  CHECK(has(found, "\"if if x else x\" has 2 derivations"));
  CHECK(has(found, "the order chooses (s if (s if (s x) else (s x)))"));
  write("b.g4", "grammar b; e : '-' e | e '*' e | e '+' e | 'n'; WS : ' ' -> skip;");
  CHECK_FALSE(has(run("adjoin check b.g4 --ambiguity --budget 20000").out, "derivations"));
}

TEST_CASE("mistakes are reported at their place") {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"s : 'a';", "1:1: error: expected `grammar`"},
      {"grammar g;\ns : 'a'\nt : 'b';", "2:8: error: expected `;` before the next rule"},
      {"grammar g; s : ('a' ;", "1:21: error: expected `)`"},
      {"grammar g; s : 'a;", "1:16: error: this literal is not closed"},
      {"grammar g; s : '';", "1:16: error: a literal cannot be empty"},
      {"grammar g; s : '\\q';", "1:17: error: `\\q` is not an escape"},
      {"grammar g; s : '\\u12';", "1:17: error: this escape names no code point"},
      {"grammar g; s : 'a' { x ;", "1:20: error: this `{` is never closed"},
      {"grammar g; s : 'a'; /* x", "1:21: error: this comment is never closed"},
      {"grammar g; stat : sat;", "1:19: error: `sat` is used but never defined"},
      {"grammar g; s : 'a'; s : 'b';", "1:21: error: `s` is defined twice"},
      {"grammar g; s : A; A : [z-a];", "1:24: error: this range is empty"},
      {"grammar g; s : A; A : B;", "1:23: error: `B` is used but never defined"},
      {"grammar g; s : A; A : s;", "1:23: error: a lexer rule cannot use the parser rule `s`"},
      {"grammar g; s : A; A : ~'ab';", "1:23: error: in a lexer rule, `~` takes only single characters"},
      {"grammar g; s : A; A : 'a' -> skp;", "1:30: error: `skp` is not a command"},
      {"grammar g; s : A; A : 'a' -> pushMode(M);", "1:39: error: `M` is not a mode"},
      {"grammar g; s : A; A : 'a' -> type(B);", "1:35: error: `B` is not a token"},
      {"grammar g; s : ~s;", "1:16: error: in a parser rule, `~` takes only single tokens"},
      {"grammar g; s : t*; t : 'a'?;", "1:16: error: a loop in `s` can repeat without reading"},
      {"lexer grammar g; s : 'a';", "1:18: error: `s` cannot be defined in a lexer grammar"},
      {"grammar g; import Gone; s : 'a';", "1:19: error: there is no file `Gone.g4`"},
      {"parser grammar g; options { tokenVocab = Gone; } s : A;", "1:42: error: there is no file `Gone.g4`"},
      {"grammar g; s : " + std::string(300, '('), "error: this nests more than"},
  };
  for (const auto& mistake : mistakes) {
    const std::string errors = errors_of(mistake.first, "g.g4");
    CHECK_MESSAGE(has(errors, mistake.second), mistake.first, "\n", errors);
  }
}

TEST_CASE("each broken rule is reported") {
  CHECK(occurrences(errors_of("grammar g; a : ) ; b : 'x'; c : 'y' = ; d : b;", "g.g4"), "error:") == 2);
}

TEST_CASE("a format that is not read is named") {
  CHECK(has(errors_of("start: WORD", "g.lark"), "this is a Lark grammar, which Adjoin does not read"));
  CHECK(has(errors_of("root ::= \"a\"", "g.gbnf"), "this is a GBNF grammar"));
  CHECK(has(errors_of("class Verb {}", "g.mg"), "compile it with XMG"));
  CHECK(has(errors_of("%%\n[a-z]+ return 1;", "g.l"), "this is a flex lexer"));
  CHECK(errors_of("cfg g; S -> \"a\";", "g.lark").empty());
}

}  // namespace
}  // namespace adjoin::test
