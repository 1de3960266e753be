// The memo of the LR parser: on its own against the reference, and on long input against Earley's algorithm.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include <adjoin/adjoin.hpp>
#include <adjoin/detail/description.hpp>

#include "compiler/kernel/ir.hpp"
#include "runtime/src/lr/memo.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"

namespace adjoin::detail::lr {
namespace {

struct MemoRun {
  bool accepted = false;
  bool by_memo = false;
};

/// Gives the memo every chance, and tabulates each position at which it stops.
MemoRun run_with_memo(const Program& program, Memo& memo, const std::vector<TokenId>& tokens, u64 effort) {
  Budget unlimited;
  Meter meter(unlimited);
  Tabulation<false> table(program.layout.lr);
  table.reset();
  table.agenda.push({});
  for (u32 position = 0; table.agenda.size() > 0; ++position) {
    if (table.agenda.size() == 1) memo.run(tokens, true, position, table, {effort, 1 << 24}, meter);
    if (table.accepted) return {true, true};
    const Lookahead ahead{position < tokens.size() ? tokens[position] : program.layout.terminals,
                          position + 1};
    if (ahead.terminal == unknown_token) return {};
    table.close(
        position, {&ahead, 1}, [](const Item&) {}, [] { return true; });
    while (table.shifts.size() > 0) table.agenda.push(table.shifts.pop().item);
  }
  return {table.accepted};
}

TEST_CASE("the memo agrees with the reference, wherever it runs out of lessons") {
  std::size_t by_memo = 0;
  std::size_t by_table = 0;
  for (std::uint32_t seed = 0; seed < reference::scaled(40); ++seed) {
    const reference::Grammar grammar = reference::random_grammar(reference::Kind::cfg, 2000 + seed);
    INFO(to_text(grammar));
    const describe::Compilation compiled =
        driver::compile(read::read_text(to_text(grammar)), {.strategy = "pda/lr"});
    const Program program{.layout = compiled.kernel->layout};
    const auto& terminals = compiled.description->terminals;
    Memo rich(program);
    Memo poor(program);
    u64 effort = 0;
    for (const reference::Sentence& sentence : reference::all_sentences(5)) {
      INFO(reference::to_text(sentence));
      std::vector<TokenId> tokens;
      for (const std::string& word : sentence) {
        const auto found = std::find(terminals.begin(), terminals.end(), word);
        tokens.push_back(found == terminals.end() ? unknown_token
                                                  : static_cast<TokenId>(found - terminals.begin()));
      }
      const bool expected = reference::parse(grammar, sentence, 0).accepted();
      for (const MemoRun run : {run_with_memo(program, rich, tokens, ~u64{0}),
                                run_with_memo(program, poor, tokens, effort += 20)}) {
        REQUIRE(run.accepted == expected);
        if (expected) ++(run.by_memo ? by_memo : by_table);
      }
    }
  }
  CHECK(by_memo > 200);
  CHECK(by_table > 100);
}

/// A random walk of at least `length` tokens, which then takes the tokens of `closers` until it is a
/// sentence.
std::vector<TokenId> random_sentence(const Language& language, std::size_t length, std::string_view closers,
                                     std::mt19937& random) {
  PushParser parser(language);
  std::vector<TokenId> tokens;
  while (tokens.size() < length || !parser.complete()) {
    const std::vector<TokenId> next = parser.next();
    TokenId id = next[random() % next.size()];
    if (tokens.size() >= length || random() % 3 == 0) {
      const auto rank = [&](TokenId one) { return closers.find(language.token_text(one)); };
      id = *std::min_element(next.begin(), next.end(),
                             [&](TokenId a, TokenId b) { return rank(a) < rank(b); });
    }
    parser.push(tokens.emplace_back(id));
  }
  return tokens;
}

TEST_CASE("long inputs get the verdicts and errors of Earley's algorithm") {
  const std::string statements = R"g(cfg g; P -> S*;
    S -> "{" S* "}" | "i" "(" E ")" S | "i" "(" E ")" S "e" S | E ";" | T D ";";
    T -> "x"; D -> "x" | "*" D | "(" D ")";
    E -> F | E "*" F; F -> "x" | F "(" E? ")" | "(" E ")" | "(" T "*"? ")" F;)g";
  const std::string lists =
      R"g(cfg g; P -> V ";" P | ; V -> "x" | "(" L ")" | "{" V* "}"; L -> V "," L | V;)g";
  const std::string hidden = R"g(cfg g; P -> (A ";")*; A -> N A "*" | "x" | "(" P ")"; N -> | "i";)g";
  std::mt19937 random(11);
  for (const std::string& text : {statements, lists, hidden}) {
    INFO(text);
    const Language language = test::jit_language(read::read_text(text));
    Parser parser(language);
    std::vector<TokenId> tokens;
    while (tokens.size() < 1'000) {
      const std::vector<TokenId> more = random_sentence(language, 30, ")};x*", random);
      tokens.insert(tokens.end(), more.begin(), more.end());
    }
    PushParser earley(language);
    for (const TokenId id : tokens) earley.push(id);
    REQUIRE(earley.size() == tokens.size());
    // A parser starts its memo once it has read enough.
    for (int round = 0; round < 40; ++round) CHECK(parser.recognize(tokens));

    for (std::size_t place = tokens.size() - 100; place > 100; place -= 70) {
      std::vector<TokenId> changed(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(place) + 100);
      changed[place] = static_cast<TokenId>(random() % language.token_count());
      earley.pop(earley.size() - place);
      while (earley.size() < changed.size() && earley.push(changed[earley.size()])) {
      }
      const bool accepted = earley.size() == changed.size() && earley.complete();
      REQUIRE(parser.recognize(changed) == accepted);
      if (accepted) continue;
      const Error error = parser.parse(changed).error();
      CHECK(error.token() == earley.size());
      std::vector<std::string> expected;
      for (const TokenId id : earley.next()) expected.emplace_back(language.token_text(id));
      std::sort(expected.begin(), expected.end());
      CHECK(error.expected() == expected);
    }
  }
}

TEST_CASE("what a parser has learned does not count against a later, smaller limit") {
  const Language language = test::jit_language(read::read_text(R"g(cfg g; S -> S "(" S ")" | ;)g"));
  std::mt19937 random(3);
  Parser parser(language);
  CHECK(parser.recognize(random_sentence(language, 40'000, ")", random)));
  parser.set_limits({.memory = 8'000});
  CHECK(parser.recognize(random_sentence(language, 100, ")", random)));
}

}  // namespace
}  // namespace adjoin::detail::lr
