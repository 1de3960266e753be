// Order, modes, lazy repetition, lookahead, recursion, closers and bytes.
#include <doctest/doctest.h>

#include "tests/lexer/tokens.hpp"
#include "tests/support/process.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin::test {

TEST_CASE("in an ordered lexer the first rule wins a tie") {
  const Language language =
      language_of(R"(lexer ordered; skip /x|\s*/; token A = /[a-c]+/; token B = /[a-z]+/;
                                           token "ab"; token A = /\d/; token Never;)",
                  R"(A | B | "ab" | "b" | Never)");
  CHECK(tokens_of(language, "ab b abd x xx 1") == "A<ab> b B<abd> B<xx> A<1>");
  CHECK(tokens_of(language, "?") == "1:1: no token matches \"?\"");
}

TEST_CASE("a lazy repetition stops at the first place where its pattern matches") {
  const Language language = language_of(R"(token C = /<!--[\s\S]*?-->/; token L = /#.*?(\n|\z)/; skip / /;
                                           token Q = /'(\\'|.)*?'/; token M = /x.*?y|x[a-z]*z/;)",
                                        "C | L | Q | M");
  CHECK(tokens_of(language, "<!-- a -- b ---> <!---->") == "C<<!-- a -- b --->> C<<!---->>");
  CHECK(tokens_of(language, "# a\n# b") == "L<# a\n> L<# b>");
  // The path through the escape comes first, so it outlives the match at the escaped quote.
  CHECK(tokens_of(language, R"('a\'b' 'c\')") == R"(Q<'a\'b'> Q<'c\'>)");
  CHECK(tokens_of(language, "xay xayaz") == "M<xay> M<xayaz>");
}

TEST_CASE("a pattern looks at the next character, whatever its size") {
  const Language language =
      language_of(R"(token N = /\d+(?!\w)/; token D = /\d/; token W = /\p{L}+/; skip /[ €]/;
                                           token Last = /;\z/; token Call = /\p{L}+(?=\()\(/;)",
                  R"(N | D | W | Last | Call | ";")");
  CHECK(tokens_of(language, "12 12a 12é 12€12") == "N<12> D<1> D<2> W<a> D<1> D<2> W<é> N<12> N<12>");
  CHECK(tokens_of(language, "f(;;") == "Call<f(> ; Last<;>");
}

TEST_CASE("modes nest, and `more` starts the next token") {
  const std::string rules = R"x(token Name = /[a-z]+/; skip /\s/; more /"/ push text; more /[^"\n]/ in text;
                                token Text = /"/ in text pop; token "<" push tag; token Key = /[a-z]+/ in tag;
                                token "=" in tag goto value; token Name = /[a-z]+/ in value goto tag;
                                token ">" in tag pop; skip /(?=!)/ in tag pop;)x";
  const std::string terminals = R"(Name | Text | Key | "<" | "=" | ">" | "!")";
  const Language language = language_of(rules, terminals);
  CHECK(tokens_of(language, R"(a "b <c" <k=v> d <e!f)") ==
        R"(Name<a> Text<"b <c"> < Key<k> = Name<v> > Name<d> < Key<e> ! Name<f>)");
  CHECK(tokens_of(language, "a \"bc") == "1:3: \"\\\"\" is never closed");
  CHECK(tokens_of(language, "a \"bc\nd\"") == "1:3: \"\\\"\" is never closed");
  CHECK(tokens_of(language, "a <k=v") == "1:3: \"<\" is never closed");
  CHECK(tokens_of(language_of("lexer unbalanced;" + rules, terminals), "a <k") == "Name<a> < Key<k>");
  CHECK(tokens_of(language, repeat("<k> ", 3000)) == repeat("< Key<k> > ", 2999) + "< Key<k> >");
}

TEST_CASE("rules that change the mode and read nothing cannot go round for ever") {
  const Language language = language_of("skip /a?/ goto other; skip /a?/ in other push main;", R"("b")");
  CHECK(tokens_of(language, "c") == "1:1: no token matches \"c\"");
}

TEST_CASE("a named pattern may recur to any depth") {
  const Language language = language_of(R"(pattern Group = /\(({Group}|[a-z])*\)/; token Macro = /#{Group}/;
                                           token Dots = /\.{Dots}?/; token C = /\/\*({C}|.)*?\*\//; skip / /;)",
                                        R"(Macro | Dots | C | "x" | "*" | "/")");
  const std::string deep = "#" + repeat("(a", 5000) + repeat(")", 5000);
  CHECK(tokens_of(language, "#(a) #((b)(c(d)))" + deep + "....") ==
        "Macro<#(a)> Macro<#((b)(c(d)))> Macro<" + deep + "> Dots<....>");
  CHECK(tokens_of(language, "x #(((a)") == "1:3: \"#((\" is never closed");
  // The last of these is ANTLR's way with a comment that opens once too often.
  CHECK(tokens_of(language, "/*x*/x/* /* /*x*/ */ x*/x/* /* x*/x") ==
        "C</*x*/> x C</* /* /*x*/ */ x*/> x C</* /* x*/> x");
}

TEST_CASE("a closer repeats the group of its opening") {
  const Language language =
      language_of(R"(token Long = /\[(=*)\[/ until /\]\1\]/; token Any = /q(\W)/ until /\1+/; skip / /;)",
                  R"(Long | Any | "]" | "[")");
  CHECK(tokens_of(language, "[[a]]] [==[]]]=]]==] [ q€aé€€") ==
        "Long<[[a]]> ] Long<[==[]]]=]]==]> [ Any<q€aé€€>");
  CHECK(tokens_of(language, "[[]] [=[\n]]") == "1:6: \"[=[\" is never closed");
  CHECK(tokens_of(language, "[[a\xE9]]") == "1:4: the byte \"\\xE9\" is not UTF-8");
}

TEST_CASE("a caseless keyword is still reserved") {
  const Language language =
      language_of(R"(token Name = /\w+/; skip / /; caseless "été";)", R"(Name | "été" | "if")");
  CHECK(tokens_of(language, "ÉtÉ étés IF") == "été<ÉtÉ> Name<étés> Name<IF>");
}

TEST_CASE("with bytes, each is the character with its number") {
  const Language text =
      language_of(R"(input bytes; token C = /#.*/; token High = /[\x80-\xFF]{2}/; skip /\n/;)",
                  R"(C | High | "\u{89}PNG")");
  CHECK(tokens_of(text, "#caf\xE9\né") == "C<#caf\xE9> High<é>");
  CHECK(tokens_of(text, "\x89PNG") == "\u0089PNG<\x89PNG>");
  const Language chars = jit_language(read::read_text(R"(cfg g; input bytes; S -> "\u{0}" /[^a]/ /[^a]/;)"));
  CHECK(Parser(chars).recognize(std::string_view("\0\xFF\xC3", 3)));
  CHECK_FALSE(Parser(chars).recognize(std::string_view("\0\xFF\xC3\xA9", 4)));
}

TEST_CASE("text input is matched against the very code points that a grammar names") {
  CHECK(tokens_of(language_of("input text;", R"("\u{958}")"), "\u0958") == "\u0958");
  const Language range = language_of("token T = /[\uF900-\uFAFF]e\u0301/;", "T");
  CHECK(tokens_of(range, "\uF900é") == "T<\uF900é>");
  CHECK(has(tokens_of(range, "가é"), "no token matches"));
}

TEST_CASE("a form that other dialects read differently earns a warning") {
  const auto warnings_of = [](const std::string& pattern) {
    support::Diagnostics diagnostics;
    read::read_text("cfg g; token T = /" + pattern + "/; S -> T;", "g.adj", {}, diagnostics);
    return diagnostics.all().size();
  };
  for (const char* pattern : {R"(\012)", "[^]a]", "[a[b]]", R"([\w&&\d])"})
    CHECK_MESSAGE(warnings_of(pattern) == 1, pattern);
  for (const char* pattern : {R"(\0a)", "[^][a]", R"([[\]])", "[&&]", "[a&&[ab]]"})
    CHECK_MESSAGE(warnings_of(pattern) == 0, pattern);
}

}  // namespace adjoin::test
