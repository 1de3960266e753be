#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>
#include <random>

#include "tests/support/jit_language.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {

using test::repeat;
using Words = std::vector<std::string>;

Parser recovering(const std::string& grammar, const Recovery& options = {}) {
  Parser parser(test::jit_language(read::read_text(grammar)));
  parser.set_recovery(options);
  return parser;
}

/// The tokens of a recovered tree, as they were given and as they were repaired.
struct Leaves {
  Words given;
  Words repaired;
  std::size_t edits = 0;  // a token that takes the place of another counts once

  explicit Leaves(const Tree& root) {
    std::size_t just_skipped = 0;
    for (std::vector<Tree> open{root}; !open.empty();) {
      const Tree node = open.back();
      open.pop_back();
      if (node.is_error()) {
        for (const Tree& token : node) add_given(token);
        edits += just_skipped = node.size();
      } else if (node.is_missing()) {
        repaired.emplace_back(node[0].label());
        just_skipped > 0 ? --just_skipped : ++edits;
      } else if (node.is_token()) {
        add_given(node);
        repaired.emplace_back(node.label());
        just_skipped = 0;
      }
      if (node.is_error() || node.is_missing()) continue;
      for (std::size_t child = node.size(); child-- > 0;) open.push_back(node[child]);
    }
  }

  void add_given(const Tree& token) {
    REQUIRE(token.from() == given.size());
    given.emplace_back(token.label());
  }
};

Words messages(const Result& result) {
  Words all;
  for (const Error& error : result.errors()) all.push_back(error.message());
  return all;
}

const std::string statements = R"g(cfg g; token Name = /[a-z]+/; token Text = /"[^"\n]*"/; skip /\s+/;
  describe E "an expression";
  P -> S*; S -> target=Name "=" value=E ";" | "{" S* "}" | "if" E "then" S* "end";
  E -> T | E "+" T; T -> Name | Text | "(" E ")";)g";

TEST_CASE("a message says the repair, and the tree shows it") {
  Parser parser = recovering(statements);
  const Result missing = parser.parse("a = (b + c;");
  CHECK(!missing.accepted());
  CHECK(missing.count() == 0);
  CHECK(missing.error().message() == R"g(unexpected ";"; expected ")" or "+")g");
  REQUIRE(messages(missing) == Words{R"g(missing ")" before ";")g"});
  REQUIRE(missing.errors()[0].notes().size() == 1);
  CHECK(missing.errors()[0].notes()[0].column == 5);
  CHECK(missing.tree().to_string() == R"g((P (S a = (E (T "(" (E (E (T b)) + (T c)) (<missing> ")"))) ;)))g");

  CHECK(parser.parse("a = b; ) c = d;").tree().to_string() ==
        R"g((P (S a = (E (T b)) ;) (<error> ")") (S c = (E (T d)) ;)))g");
  CHECK(messages(parser.parse("a = ;")) == Words{R"(missing an expression before ";")"});
  CHECK(messages(parser.parse("a = b) c = d;")) == Words{R"g(expected ";" in place of ")")g"});
  CHECK(parser.parse("a = b;").errors().empty());
}

TEST_CASE("a repair may lie before the place where the error shows") {
  const Result result = recovering(statements).parse("a = b;\nc + d then e = f; end");
  REQUIRE(result.errors().size() == 1);
  CHECK(result.errors()[0].token() == 5);
  CHECK(result.errors()[0].message() == R"(missing "if" before "c")");
}

TEST_CASE("an input that breaks off is ended by the fewest tokens") {
  const Result result = recovering(statements).parse("{ if a then { b = ((c +");
  CHECK(result.errors().size() == 1);
  const Words repaired = Leaves(result.tree()).repaired;
  CHECK(Words(repaired.begin() + 11, repaired.end()) == Words{"Text", ")", ")", ";", "}", "end", "}"});
}

TEST_CASE("where no few edits help, tokens are skipped up to what an enclosing construct can take") {
  const Result result = recovering(statements).parse("{ a = (b = = then = then = = = } c = d;");
  CHECK(result.errors().size() == 1);
  CHECK(result.tree()[1].to_string() == "(S c = (E (T d)) ;)");
  CHECK(result.tree()[0].to() == 14);
}

TEST_CASE("text that is no token is an error like the others") {
  const Result result =
      recovering(statements).parse("a = b ? ; c = d; e = f; g = \xFF; h = i; j = k;\nl = \"m;\nn = o;");
  REQUIRE(result.errors().size() == 3);
  CHECK(result.errors()[0].message().starts_with(R"(no token matches "?")"));
  CHECK(result.errors()[1].message().find("not UTF-8") != std::string::npos);
  CHECK(result.errors()[2].line() == 2);
  CHECK(result.tree()[result.tree().size() - 1].text().ends_with("o;"));
}

TEST_CASE("the fields of a broken node are safe to ask for") {
  const Tree tree = recovering(statements).parse("a = ) b; c = ; d = e;").tree();
  const NodeView root(tree);
  CHECK(root.children()[0].field("value").text() == "b");
  CHECK(root.children()[1].field("target").text() == "c");
  CHECK(root.children()[1].field("value").text().empty());
}

TEST_CASE("mistakes far apart in a long input are each reported once, and the rest keeps its tree") {
  // With the second grammar the parser is never sure of its stack, so it has no snapshot but the first.
  for (const std::string& grammar : {statements, statements + R"(start Q; Q -> W W P "end"; W -> "+"*;)"}) {
    const bool is_open = grammar != statements;
    const std::string good = repeat("a = (b + c); { d = e; }\n", 150);
    std::string text = is_open ? "+ " : "";
    for (const char* wrong : {"a = = b;", "a b;", "{ a = b + ; }", "a = b)"}) text += good + wrong + "\n";
    const Result result = recovering(grammar).parse(text + good + (is_open ? "end" : ""));
    REQUIRE(result.errors().size() == 4);
    for (std::size_t i = 0; i < 4; ++i) CHECK(result.errors()[i].line() == 151 * (i + 1));
    const Tree list = is_open ? result.tree()[2] : result.tree();
    REQUIRE(list.size() == 5 * 300 + 4);
    CHECK(list[list.size() - 2].text() == "a = (b + c);");
    CHECK(Leaves(result.tree()).edits == 4);
  }
}

TEST_CASE("after the most errors allowed, the rest is skipped") {
  const Result result = recovering(statements, {.max_errors = 3}).parse(repeat("a = b; c = d; e f;\n", 50));
  REQUIRE(result.errors().size() == 3);
  CHECK(result.errors()[2].message().ends_with("the rest is skipped"));
  CHECK(Leaves(result.tree()).given.size() == 50 * 11);
}

TEST_CASE("random tokens always get a tree that holds them all, and repairs that make a sentence") {
  Parser parser = recovering(statements);
  const Words all{"a", "=", ";", "{", "}", "if", "then", "end", "+", "(", ")", "?"};
  std::mt19937 random(3);
  for (std::size_t round = 0; round < 30; ++round) {
    Words words;
    while (words.size() < 2 * round) words.push_back(all[random() % all.size()]);
    const Leaves leaves(parser.parse(reference::to_text(words)).tree());
    CHECK(leaves.given == words);
    Words repaired = leaves.repaired;
    for (std::string& word : repaired) word = word == "Name" || word == "Text" ? "x" : word;
    CHECK(parser.recognize(reference::to_text(repaired)));
  }
}

/// Every sequence over "a" and "b" that one edit makes of `words`.
std::vector<Words> neighbours(const Words& words) {
  std::vector<Words> found;
  for (std::ptrdiff_t place = 0; place <= std::ssize(words); ++place) {
    for (const char* word : {"a", "b"}) {
      Words& longer = found.emplace_back(words);
      longer.insert(longer.begin() + place, word);
      if (place < std::ssize(words)) found.emplace_back(words)[place] = word;
    }
    if (place == std::ssize(words)) break;
    Words& shorter = found.emplace_back(words);
    shorter.erase(shorter.begin() + place);
  }
  return found;
}

TEST_CASE("in each kind of grammar, one mistake gets a repair of one edit that makes a sentence") {
  using reference::Kind;
  for (const Kind kind : {Kind::cfg, Kind::tag, Kind::tig, Kind::lig}) {
    std::size_t repaired = 0;
    for (std::uint32_t seed = 0; seed < reference::scaled(kind == Kind::cfg ? 12 : 4); ++seed) {
      const reference::Grammar grammar = reference::random_grammar(kind, 5000 + seed);
      INFO(to_text(grammar));
      Parser parser = recovering(to_text(grammar));
      const auto is_sentence = [&](const Words& words) {
        return parser.recognize(reference::to_text(words));
      };
      for (const Words& words : reference::all_sentences(4)) {
        const std::vector<Words> near = neighbours(words);
        if (is_sentence(words) || std::none_of(near.begin(), near.end(), is_sentence)) continue;
        INFO(reference::to_text(words));
        const Result result = parser.parse(reference::to_text(words));
        const Leaves leaves(result.tree());
        CHECK(result.errors().size() == 1);
        CHECK(leaves.given == words);
        CHECK(leaves.edits == 1);
        CHECK(reference::parse(grammar, leaves.repaired, 0).accepted());
        ++repaired;
      }
    }
    CHECK(repaired > 10);
  }
}

TEST_CASE("a chart looks only as far as the edits allowed") {
  const std::string grammar = R"(tag g; initial e = (S "e"); auxiliary w = (S@na "a" (S "b" S* "c") "d");)";
  const std::string input = "a a b e c c";
  const Result near = recovering(grammar).parse(input);
  CHECK(Leaves(near.tree()).edits == 2);
  CHECK(near.tree().derivation().has_value());
  const Result far = recovering(grammar, {.max_edits = 1}).parse(input);
  CHECK(far.errors().size() == 1);
  CHECK(far.tree().to_string() == "(<error> a a b e c c)");
}

TEST_CASE("the command line gives errors and a tree, and uses yacc's error rules") {
  const test::Workspace folder;
  folder.write("g.y", "%token n\n%%\nlist: | list item;\nitem: n '=' n ';' | error ';';\n");
  const test::Run run =
      folder.run("adjoin parse -q g.y --recover --format json --text 'n = = n n n = ; n = n ;'");
  CHECK(run.status == 1);
  CHECK(run.out.find(R"(["item", ["<error>", "n", "=", "=", "n", "n", "n", "="], ";"])") !=
        std::string::npos);
  CHECK(run.out.find(R"("errors": [{"token": 2,)") != std::string::npos);
  folder.write("g.adj", statements);
  const test::Run text = folder.run("adjoin parse g.adj --recover --text 'a = (b;'");
  CHECK(text.err.find("1:7: error: missing \")\" before \";\"") != std::string::npos);
  CHECK(text.err.find("1:5: note: to close this \"(\"") != std::string::npos);
  CHECK(folder.run("adjoin parse g.adj --recover --format svg --text 'a = (b;'")
            .out.find("&#60;missing&#62;") != std::string::npos);
}

}  // namespace
}  // namespace adjoin
