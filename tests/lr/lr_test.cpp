#include <doctest/doctest.h>

#include <adjoin/adjoin.hpp>
#include <adjoin/weights.hpp>
#include <random>

#include "compiler/kernel/ir.hpp"
#include "compiler/lr/lalr.hpp"
#include "runtime/src/api/result_data.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/repeat.hpp"

namespace adjoin {
namespace {

using test::repeat;

Parser lr_parser(const std::string& text, bool leo = true, const std::string& strategy = "pda/lr",
                 bool paged = false) {
  const describe::Compilation compiled = driver::compile(
      read::read_text(text), {.strategy = strategy, .count_steps = true, .leo = leo, .paged_lr = paged});
  return Parser(
      detail::make_language(jit::compile_kernel(compiled.kernel, jit::Effort::quick), compiled.description));
}

double steps(Parser& parser, const std::string& text) {
  REQUIRE(parser.recognize(text));
  return static_cast<double>(parser.stats().steps);
}

std::size_t conflicts(const std::string& text) {
  const auto grammar = read::read_text(text);
  return lr::build_lalr(network::build_network(grammar), grammar.terminals.size()).value().conflicts;
}

std::string in_full(const Tree& root) {
  return fold<std::string>(root, [](const Tree& node, std::span<std::string> children) {
    std::string text = std::string(node.label()) + ":" +
                       (node.is_token() ? std::to_string(node.token().id) : "") +
                       std::string(node.alternative()) + ":" + std::to_string(node.from()) + "-" +
                       std::to_string(node.to()) + "(";
    for (const std::string& child : children) text += child;
    return text + ")";
  });
}

const std::string unsettled = R"(cfg g; S -> R "x" "y"; R -> "x" R | ;)";

TEST_CASE("lookaheads are those of LALR(1), and not of SLR(1)") {
  CHECK(conflicts(R"(cfg g; S -> L "=" R | R; L -> "*" R | "id"; R -> L;)") == 0);
  CHECK(conflicts(R"(cfg g; S -> "i" S | "i" S "e" S | "x";)") == 1);
  CHECK(conflicts(R"g(cfg g; C -> "f" "(" (C ("," C)*)? ")";)g") == 0);
}

TEST_CASE("random grammars agree with the reference, with Leo's chains and without, and with pages") {
  for (std::uint32_t seed = 0; seed < reference::scaled(25); ++seed) {
    const reference::Grammar grammar = reference::random_grammar(reference::Kind::cfg, 1000 + seed);
    INFO(to_text(grammar));
    Parser with = lr_parser(to_text(grammar));
    Parser without = lr_parser(to_text(grammar), false);
    Parser paged = lr_parser(to_text(grammar), true, "pda/lr", true);
    for (const reference::Sentence& sentence : reference::all_sentences(5)) {
      const std::string text = reference::to_text(sentence);
      const reference::Answer answer = reference::parse(grammar, sentence);
      INFO(text);
      for (Parser* parser : {&with, &without, &paged}) {
        CHECK(parser->recognize(text) == answer.accepted());
        const Result result = parser->parse(text);
        CHECK(result.count().to_string() == answer.count);
        if (answer.count == "1") CHECK(result.tree().to_string() == answer.trees.at(0));
      }
    }
  }
}

TEST_CASE("without conflicts, one stack gives the trees and errors of the tabulation") {
  const auto outcome = [](const Result& result) {
    return result.accepted() ? in_full(result.tree())
                             : std::to_string(result.error().token()) + result.error().message();
  };
  std::size_t grammars = 0;
  for (std::uint32_t seed = 0; grammars < reference::scaled(12); ++seed) {
    const std::string grammar = to_text(reference::random_grammar(reference::Kind::cfg, 5000 + seed));
    if (conflicts(grammar) > 0) continue;
    INFO(grammar);
    Parser one_stack = lr_parser(grammar, true, "auto", ++grammars % 2 == 0);
    Parser tabulating(one_stack.language());
    tabulating.recognize("");
    for (const reference::Sentence& sentence : reference::all_sentences(5)) {
      const Result result = one_stack.parse(reference::to_text(sentence));
      REQUIRE((detail::data_of(result).parts.one_stack != nullptr));
      REQUIRE_FALSE(detail::data_of(result).findings.recorded());
      const Result wanted = tabulating.parse(reference::to_text(sentence));
      REQUIRE((detail::data_of(wanted).parts.one_stack == nullptr));
      CHECK(outcome(result) == outcome(wanted));
      CHECK(posteriors(result).size() == posteriors(wanted).size());
    }
  }
}

TEST_CASE("longer sentences of random grammars have the counts and trees of Earley's algorithm") {
  std::size_t with_one_tree = 0;
  for (std::uint32_t seed = 0; seed < reference::scaled(15); ++seed) {
    const std::string grammar = to_text(reference::random_grammar(reference::Kind::cfg, 3000 + seed));
    INFO(grammar);
    Parser lr = lr_parser(grammar, true, "pda/lr", seed % 2 == 1);
    Parser earley(test::jit_language(read::read_text(grammar), "earley"));
    std::mt19937 random(seed);
    for (int walk = 0; walk < 3; ++walk) {
      PushParser pushed(lr.language());
      for (std::vector<TokenId> tokens, next; tokens.size() < 24 && !(next = pushed.next()).empty();) {
        pushed.push(tokens.emplace_back(next[random() % next.size()]));
        const Result result = lr.parse(tokens);
        const Result expected = earley.parse(tokens);
        REQUIRE(result.count() == expected.count());
        if (!result.accepted()) continue;
        REQUIRE(in_full(result.tree()) == in_full(expected.tree()));
        if (result.count() == 1) ++with_one_tree;
      }
    }
  }
  CHECK(with_one_tree > 30);
}

TEST_CASE("chains that are long enough to be remembered give the counts and trees of Earley's algorithm") {
  for (const char* text :
       {R"(cfg g; S -> R "a" "b" | R "b"; R -> "a" R | "b" R | ;)",
        R"(cfg g; S -> A "a"? "b"; A -> "a" B | "a"; B -> "b" A | C; C -> "a" A | ;)",
        R"(cfg g; S -> R "a" "b"; R -> X R | X; X -> "a" | "a" "a" | "b";)",
        R"(cfg g; S -> R "a" "b"; R -> "a" R N | "b" R | ; N -> | "b";)",
        R"(cfg g; S -> R "a" "b"; R -> "a" R N M | "b" "a"* R N | ; N -> M M | "c"; M -> ;)",
        R"(cfg g; S -> R "a" "b"; R -> X R N | ; X -> "a" | "b"; N -> M M | "c"; M -> ;)"}) {
    Parser lr = lr_parser(text);
    Parser earley(test::jit_language(read::read_text(text), "earley"));
    std::mt19937 random(7);
    for (int round = 0; round < 20; ++round) {
      std::string input;
      for (int i = 0; i < 24; ++i) input += random() % 4 == 0 ? "b " : "a ";
      input += "a b";
      INFO(text, "\n", input);
      const Result expected = earley.parse(input);
      CHECK(lr.recognize(input) == expected.accepted());
      const Result result = lr.parse(input);
      CHECK(result.count() == expected.count());
      if (result.accepted()) CHECK(result.tree().to_string() == expected.tree().to_string());
    }
  }
}

TEST_CASE("right recursion that lookahead does not settle is linear, thanks to the chains") {
  const auto growth = [](Parser parser) {
    return steps(parser, repeat("x ", 800) + "y") / steps(parser, repeat("x ", 200) + "y");
  };
  CHECK(growth(lr_parser(unsettled)) < 4.2);
  CHECK(growth(lr_parser(unsettled, true, "auto")) < 4.2);
  CHECK(growth(lr_parser(unsettled, false)) > 12);
  const std::string empty_tail = R"(cfg g; S -> R "x" "y"; R -> "x" R N "z"? | ; N -> M M | "n"; M -> ;)";
  CHECK(growth(lr_parser(empty_tail, true, "auto")) < 4.2);
  CHECK(growth(lr_parser(empty_tail, false)) > 12);
}

TEST_CASE("the tabulation is cubic, however long the rules") {
  Parser parser = lr_parser(R"(cfg g; S -> S S S | S S | "b";)");
  const double growth = steps(parser, repeat("b ", 80)) / steps(parser, repeat("b ", 40));
  CHECK(growth > 6);
  CHECK(growth < 8.5);
}

TEST_CASE("auto hands very ambiguous input to the chart") {
  Parser parser = lr_parser(R"(cfg g; S -> S S | "b";)", true, "auto");
  const auto shape = [&](std::size_t n) {
    REQUIRE(parser.recognize(repeat("b ", n)));
    return detail::chart_items(parser).front().shape;
  };
  CHECK(shape(3) == detail::lr_item_shape);
  CHECK(shape(100) != detail::lr_item_shape);
}

TEST_CASE("a deep input is parsed, counted, printed and freed on a small stack") {
  const test::Workspace folder;
  folder.write("left.adj", R"(cfg g; S -> S "x" | "y";)");
  folder.write("right.adj", R"(cfg g; S -> "x" S | "y";)");
  folder.write("unsettled.adj", unsettled);
  folder.write("nested.adj", R"(cfg g; S -> "x" S "y" | ;)");
  const std::string many = repeat("x ", 100'000);
  for (const auto& one :
       std::vector<std::pair<std::string, std::string>>{{"left", "y " + many},
                                                        {"right", many + "y"},
                                                        {"unsettled", many + "y"},
                                                        {"nested", many + repeat("y ", 100'000)}}) {
    const test::Run run =
        folder.run("ulimit -s 1024; adjoin parse " + one.first + ".adj --show count,tree", one.second);
    CHECK(run.status == 0);
    CHECK(run.out.starts_with("1\n(S "));
    CHECK(std::count(run.out.begin(), run.out.end(), 'x') == 100'000);
  }
}

TEST_CASE("a tree built on the plain stack outlives its parser, and has its labels and spans") {
  std::optional<Tree> tree;
  {
    Parser parser = lr_parser(R"(cfg g; S -> list: "[" I* "]"; I -> one: "a" | none: E "b"; E -> ;)");
    tree = parser.parse("[ a b a ]").tree();
    CHECK(parser.parse("[ ]").tree().to_string() == "(S [ ])");
  }
  CHECK(tree->to_string() == "(S [ (I a) (I (E) b) (I a) ])");
  CHECK(tree->alternative() == "list");
  CHECK((*tree)[2].alternative() == "none");
  CHECK((*tree)[2].text() == "b");
  CHECK((*tree)[2][0].from() == 2);
}

TEST_CASE("a tree built without a forest has the nodes of the forest's, with conflicts or without") {
  const std::string rules = R"(I -> one: "a" | none: E "b" E | list: "[" I* "]"; E -> ;)";
  for (const char* start :
       {R"(cfg g; S -> I "x" "y";)", R"(cfg g; S -> I R "x" "y"; R -> more: "x" R E | ;)"}) {
    Parser lr = lr_parser(start + rules);
    Parser earley(test::jit_language(read::read_text(start + rules), "earley"));
    const bool has_conflict = conflicts(start + rules) > 0;
    const std::string input =
        "[ " + repeat("a [ b [ ] a a b ] ", 20) + "] " + repeat("x ", has_conflict ? 9 : 1) + "y";
    CHECK(in_full(lr.parse(input).tree()) == in_full(earley.parse(input).tree()));
  }
}

TEST_CASE("trees of long inputs go on from conflicts and ties, at any depth") {
  const std::string text = R"g(cfg g; token Name = /[a-z]+/; skip / /; soft "let";
    Block -> Line*; Line -> "{" Block "}" | "let" Name ";" | Key ":" ":" Line | Tag ":" Name ";" | List "," ";";
    Key -> Name; Tag -> Name; List -> "," List | ;)g";
  Parser lr = lr_parser(text);
  Parser earley(test::jit_language(read::read_text(text), "earley"));
  const std::vector<std::string> lines = {"let a;", "let let;",  "let::let:let;", "a:b;",
                                          ",;",     ",,,,,,,,;", "a::{}"};
  std::mt19937 random(5);
  for (int round = 0; round < 10; ++round) {
    std::string input;
    std::size_t depth = 0;
    for (int line = 0; line < 60; ++line) {
      const std::size_t next = random() % 3 == 0 ? random() % (1 + 8 * round) : depth;
      input +=
          std::string(std::max(next, depth) - depth, '{') + std::string(std::max(next, depth) - next, '}');
      input += lines[random() % lines.size()];
      depth = next;
    }
    input += std::string(depth, '}');
    INFO(input);
    const Result result = lr.parse(input);
    CHECK(result.count() == 1);
    CHECK(in_full(result.tree()) == in_full(earley.parse(input).tree()));
    CHECK(!lr.parse(input + "let:").accepted());
    CHECK(lr.recognize(repeat(input, 20)));
  }
  // A forest would not fit in this.
  lr.set_limits({.memory = 100 * 60'000});
  CHECK(lr.parse(repeat("let let; a:b;", 8'000)).tree().size() == 16'000);
}

TEST_CASE("auto runs a grammar with hundreds of keywords and thousands of states on a plain stack") {
  constexpr std::size_t keywords = 600;
  const auto keyword = [](std::size_t i) { return "k" + std::to_string(i % keywords); };
  std::string text = R"(cfg g; Script -> Statement*; Name -> "id")";
  for (std::size_t i = 0; i < keywords; ++i) text += " | \"" + keyword(i) + "\"";
  text += R"(; Also -> | "," Name; Statement -> ";")";
  std::string input;
  for (std::size_t i = 0; i < keywords; ++i) {
    text += " | \"" + keyword(i) + "\" Name \"" + keyword(i * 7) + "\" Name Also \"" + keyword(i + 1) +
            R"(" ";")";
    input += keyword(i) + " " + keyword(i * 3) + " " + keyword(i * 7) + (i % 2 == 0 ? " id " : " k5 , k9 ") +
             keyword(i + 1) + " ; ";
  }
  const describe::Compilation compiled = driver::compile(read::read_text(text + ";"), {});
  const detail::LrTables& tables = compiled.kernel->layout.lr;
  CHECK(tables.states > 4000);
  const detail::LrTable& table = tables.exact;
  CHECK(table.cells.size() + table.layers.size() + table.sets.size() + table.gotos.size() <
        tables.states * 8);
  Parser lr(
      detail::make_language(jit::compile_kernel(compiled.kernel, jit::Effort::quick), compiled.description));
  Parser earley(test::jit_language(read::read_text(text + ";"), "earley"));
  CHECK(lr.recognize(repeat(input, 20)));
  input.resize(input.find(';', input.size() / 20) + 2);  // Earley's algorithm takes long over so many rules
  CHECK(in_full(lr.parse(input).tree()) == in_full(earley.parse(input).tree()));
  for (const char* wrong : {"k599 id k593 id k1 ;", "k599 id k593 id k0", "k1 k600"}) {
    CHECK(!lr.recognize(input + wrong));
    CHECK(lr.parse(input + wrong).error().expected() == earley.parse(input + wrong).error().expected());
  }
}

TEST_CASE("after a conflict, the rest of a list is read on the plain stack") {
  Parser parser =
      lr_parser(R"(cfg g; S -> | S I; I -> A "x" "y" | B "x" "z" | "a" "b"; A -> "c"; B -> "c";)");
  // A node of the graph for each element would not fit in this.
  parser.set_limits({.memory = 100'000});
  std::vector<TokenId> tokens;
  for (const char* word : {"a", "b", "c", "x", "z"}) tokens.push_back(parser.language().find_token(word));
  for (int i = 0; i < 10'000; ++i) tokens.insert(tokens.end(), {tokens[0], tokens[1]});
  CHECK(parser.recognize(tokens));
}

TEST_CASE("a lattice's edges may skip positions") {
  Parser parser = lr_parser(R"(cfg g; S -> "a" "b" "c" | "ab" "c" | "abc";)");
  const auto id = [&](const char* word) { return parser.language().find_token(word); };
  Lattice lattice;
  lattice.length = 3;
  const auto add = [&](const char* word, std::uint32_t from, std::uint32_t to) {
    lattice.edges.push_back({.token = id(word), .from = from, .to = to});
  };
  add("abc", 0, 3);
  CHECK(parser.parse(lattice).count() == 1);
  add("a", 0, 1);
  add("ab", 0, 2);
  add("b", 1, 2);
  add("c", 2, 3);
  CHECK(parser.parse(lattice).count() == 3);
}

}  // namespace
}  // namespace adjoin
