// Grammar to automaton to text to automaton to grammar.
#include <doctest/doctest.h>

#include <adjoin/parser.hpp>

#include "compiler/automaton/linear.hpp"
#include "compiler/automaton/text.hpp"
#include "compiler/automaton/traversal.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "compiler/strategy/automaton.hpp"
#include "tests/automaton/simulator.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

using automaton::Automaton;
using automaton::Type;

std::string language_of(const reference::Grammar& grammar, std::size_t max_length) {
  std::string language;
  for (const Sentence& sentence : reference::all_sentences(max_length)) {
    if (reference::parse(grammar, sentence, 0).accepted())
      language += '(' + reference::to_text(sentence) + ')';
  }
  return language;
}

/// By way of its text and `auto`, as these grammars are too large for the reference parser.
std::string language_of(const grammar::Grammar& grammar, std::size_t max_length) {
  Parser parser(jit_language(read::read_text(grammar::write_adj(grammar))));
  std::string language;
  for (const Sentence& sentence : reference::all_sentences(max_length)) {
    if (parser.recognize(reference::to_text(sentence))) language += '(' + reference::to_text(sentence) + ')';
  }
  return language;
}

grammar::Grammar grammar_of(const Automaton& machine) {
  return to_grammar(machine, machine.type == Type::pda ? grammar::Kind::cfg : grammar::Kind::lig);
}

void check_round_trips(reference::Kind kind, std::size_t strategies, std::uint32_t seeds,
                       std::size_t max_length) {
  for (std::uint32_t seed = 0; seed < reference::scaled(seeds); ++seed) {
    const reference::Grammar original = reference::random_grammar(kind, seed);
    INFO(to_text(original));
    const std::string language = language_of(original, max_length);
    const grammar::Grammar grammar = read::read_text(to_text(original));
    CHECK(language_of(automaton::useful_part(automaton::to_linear(grammar).grammar, grammar::Kind::lig),
                      max_length) == language);
    REQUIRE(strategy::automaton_strategies(grammar).size() == strategies);
    for (const strategy::Strategy& each : strategy::automaton_strategies(grammar)) {
      INFO(each.name);
      const std::string text = write_adj(strategy::find_machine(grammar, each.name).value().automaton);
      const Automaton again = read::read_automaton_text(text);
      CHECK(text.ends_with(write_adj(again).substr(write_adj(again).find("INIT"))));
      CHECK(language_of(grammar_of(again), max_length) == language);
    }
  }
}

/// Every symbol may be on top anywhere, so the search for a run has no help from a chart.
std::vector<automaton::Visit> all_visits(const Automaton& machine, std::uint32_t length) {
  std::vector<automaton::Visit> visits;
  const std::size_t symbols = machine.symbols.size() + 2 * machine.transitions.size() + 3;
  for (automaton::SymbolId symbol = 0; symbol < symbols; ++symbol) {
    for (std::uint32_t position = 0; position <= length; ++position) {
      for (std::uint32_t since = 0; since <= position; ++since) visits.push_back({symbol, since, position});
    }
  }
  return visits;
}

}  // namespace

TEST_CASE("a cfg keeps its language through each PDA") { check_round_trips(reference::Kind::cfg, 6, 10, 5); }
TEST_CASE("a lig keeps its language through each LIA") { check_round_trips(reference::Kind::lig, 15, 4, 5); }
TEST_CASE("a tag keeps its language through each LIA") { check_round_trips(reference::Kind::tag, 15, 4, 5); }

TEST_CASE("any automaton's grammar derives what the automaton accepts on an explicit stack") {
  for (const Type type : {Type::pda, Type::r_lia, Type::l_lia, Type::sd_lia}) {
    for (std::uint32_t seed = 0; seed < reference::scaled(8); ++seed) {
      const Automaton machine = read::read_automaton_text(write_adj(random_automaton(type, seed)));
      INFO(write_adj(machine));
      const automaton::RunFinder finder(machine);
      std::string language;
      for (const Sentence& sentence : reference::all_sentences(3)) {
        INFO(reference::to_text(sentence));
        detail::Budget budget;
        const auto run =
            finder.find(to_input(machine.terminals, sentence), all_visits(machine, sentence.size()), budget);
        if (run) language += '(' + reference::to_text(sentence) + ')';
        CHECK((run ? accepts_by(machine, *run, sentence) : !accepts_within(machine, sentence, 5, 3)));
      }
      CHECK(language_of(grammar_of(machine), 3) == language);
    }
  }
}

TEST_CASE("an empty language survives the round trip") {
  const grammar::Grammar grammar = read::read_text(R"(cfg nothing; S -> "a" S;)");
  for (const strategy::Strategy& each : strategy::automaton_strategies(grammar)) {
    const std::string text = write_adj(strategy::find_machine(grammar, each.name).value().automaton);
    CHECK(language_of(grammar_of(read::read_automaton_text(text)), 3).empty());
  }
}

TEST_CASE("a grammar's names do not clash with those that a scheme makes") {
  const grammar::Grammar grammar = read::read_text(R"(lig odd;
    `$0`[..] -> "a" `$0`[.. `◇`] | `□`[..];
    `□`[.. `◇`] -> `∇1.0`[..] "b";
    `∇1.0`[..] -> `$0'`[..];  `$0'`[..] -> w[..];  w[..] -> empty[..];  empty[..] -> `□`[..];
    `□`[] -> `word.a`;  `word.a`[] -> ;)");
  for (const strategy::Strategy& each : strategy::automaton_strategies(grammar)) {
    INFO(each.name);
    const std::string text = write_adj(strategy::find_machine(grammar, each.name).value().automaton);
    CHECK(language_of(grammar_of(read::read_automaton_text(text)), 4) == "()(a b)(a a b b)");
  }
}

TEST_CASE("the automaton of a tag has no transition for each pair of a node and a tree") {
  const auto size_with = [](int trees) {
    std::string text = R"(tag many; initial seed = (S "e");)";
    for (int id = 0; id < trees; ++id)
      text += "auxiliary b" + std::to_string(id) + R"( = (S "a" (S S* "b"));)";
    const Automaton machine =
        strategy::find_machine(read::read_text(text), "sd-lia/earley/earley").value().automaton;
    return machine.transitions.size();
  };
  CHECK(size_with(30) - size_with(20) == size_with(20) - size_with(10));
}

}  // namespace adjoin::test
