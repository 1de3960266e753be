// The tabulations, compiled by the JIT, against the reference parser and against explicit stacks.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <sstream>

#include <adjoin/jit.hpp>

#include "compiler/automaton/text.hpp"
#include "compiler/driver/automaton.hpp"
#include "compiler/jit/load.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "tests/automaton/simulator.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

using automaton::Automaton;
using automaton::Type;

Parser parser_for(const describe::Compilation& compilation) {
  return Parser(detail::make_language(jit::compile_kernel(compilation.kernel, jit::Effort::quick),
                                      compilation.description));
}

/// The verdict. An acceptance must come with a run that an explicit stack can make.
bool accepts(Parser& parser, const strategy::Machine& machine, const automaton::RunFinder& finder,
             const Sentence& sentence) {
  if (!parser.recognize(reference::to_text(sentence))) return false;
  detail::Budget budget;
  const auto run = finder.find(to_input(machine.automaton.terminals, sentence),
                               visits(machine.tabulation, detail::chart_items(parser)), budget);
  CHECK((run && accepts_by(machine.automaton, *run, sentence)));
  return true;
}

/// Each strategy gets grammars of its own, as compiling costs more than parsing.
void check_strategies(reference::Kind kind, std::size_t strategies, std::uint32_t rounds,
                      std::size_t max_length) {
  for (std::uint32_t seed = 0; seed < strategies * reference::scaled(rounds); ++seed) {
    const reference::Grammar original = reference::random_grammar(kind, seed);
    const grammar::Grammar grammar = read::read_text(to_text(original));
    const std::string name = strategy::automaton_strategies(grammar).at(seed % strategies).name;
    INFO(name, "\n", to_text(original));
    const strategy::Machine machine = strategy::find_machine(grammar, name).value();
    const automaton::RunFinder finder(machine.automaton);
    Parser parser = parser_for(driver::compile(grammar, {.strategy = name}));
    for (const Sentence& sentence : reference::all_sentences(max_length)) {
      INFO(reference::to_text(sentence));
      const reference::Answer answer = reference::parse(original, sentence, 0);
      CHECK(accepts(parser, machine, finder, sentence) == answer.accepted());
      CHECK(parser.parse(reference::to_text(sentence)).count().to_string() == answer.count);
    }
  }
}

Sentence repeated(std::initializer_list<std::pair<const char*, int>> parts) {
  Sentence sentence;
  for (const auto& [word, times] : parts) sentence.insert(sentence.end(), times, word);
  return sentence;
}

bool is_abcd(const Sentence& sentence) {
  const int n = static_cast<int>(sentence.size() / 4);
  return n > 0 && sentence == repeated({{"a", n}, {"b", n}, {"c", n}, {"d", n}});
}

/// Without blanks and bars, which only group the columns.
std::string plain(std::string item) {
  std::replace(item.begin(), item.end(), '|', ',');
  std::erase(item, ' ');
  return item;
}

}  // namespace

TEST_CASE("each PDA strategy agrees with the reference") { check_strategies(reference::Kind::cfg, 6, 2, 5); }
TEST_CASE("each LIA strategy agrees with the reference on a lig") {
  check_strategies(reference::Kind::lig, 15, 1, 5);
}
TEST_CASE("each LIA strategy agrees with the reference on a tag") {
  check_strategies(reference::Kind::tag, 15, 1, 4);
}

TEST_CASE("a tabulation accepts what any automaton accepts on an explicit stack") {
  for (const Type type : {Type::pda, Type::r_lia, Type::l_lia, Type::sd_lia}) {
    for (std::uint32_t seed = 0; seed < reference::scaled(4); ++seed) {
      const Automaton given = random_automaton(type, seed);
      const std::vector<strategy::Tabulation> all = strategy::tabulations(type);
      const strategy::Machine machine{given, all[seed % all.size()]};
      INFO(machine.tabulation.name, "\n", write_adj(given));
      const automaton::RunFinder finder(given);
      Parser parser = parser_for(driver::compile(given, {.strategy = machine.tabulation.name}));
      for (const Sentence& sentence : reference::all_sentences(4)) {
        INFO(reference::to_text(sentence));
        if (!accepts(parser, machine, finder, sentence)) CHECK(!accepts_within(given, sentence, 5, 3));
      }
    }
  }
}

TEST_CASE("the automata of tables 9.15 and 9.22 accept exactly a^n b^n c^n d^n, n > 0") {
  std::vector<Sentence> sentences = reference::all_sentences(6, {"a", "b", "c", "d"});
  for (int counts = 0; counts < 5 * 5 * 5 * 5; ++counts) {
    sentences.push_back(
        repeated({{"a", counts % 5}, {"b", counts / 5 % 5}, {"c", counts / 25 % 5}, {"d", counts / 125}}));
  }
  Sentence shuffled = repeated({{"a", 2}, {"b", 2}, {"c", 2}, {"d", 2}});
  while (std::next_permutation(shuffled.begin(), shuffled.end())) sentences.push_back(shuffled);
  sentences.push_back(repeated({{"a", 12}, {"b", 12}, {"c", 12}, {"d", 12}}));

  for (const std::string file : {"abcd-l-lia.adj", "abcd-sd-lia.adj"}) {
    const Automaton given = example_automaton(file);
    const strategy::Machine machine{given, driver::find_tabulation(given.type, "auto")};
    const automaton::RunFinder finder(given);
    Parser parser = parser_for(driver::compile(given));
    for (const Sentence& sentence : sentences) {
      INFO(file, ": ", reference::to_text(sentence));
      CHECK(accepts(parser, machine, finder, sentence) == is_abcd(sentence));
    }
  }
}

TEST_CASE("the chart of a a b b c c d d holds the 35 items of table 9.16") {
  std::istringstream table(R"(
    [-,-|$0,0,-,$0,0,-|-,-,-,-]   [-,-|S,0,-,S,0,-|-,-,-,-]     [-,-|S,0,-,X,0,-|-,-,-,-]
    [-,-|A,0,-,A,0,-|-,-,-,-]     [-,-|A,0,-,A',1,-|-,-,-,-]    [-,-|S,0,-,X',1,-|-,-,-,-]
    [-,-|S,0,-,D,1,-|-,-,-,-]     [D,1|Y,1,γ,Y,1,γ|-,-,-,-]     [D,1|Y,1,γ,X,1,γ|-,-,-,-]
    [-,-|A,1,-,A,1,-|-,-,-,-]     [-,-|A,1,-,A',2,-|-,-,-,-]    [D,1|Y,1,γ,X',2,γ|-,-,-,-]
    [D,1|Y,1,γ,D,2,γ|-,-,-,-]     [D,2|Y,2,γ,Y,2,γ|-,-,-,-]     [D,2|Y,2,γ,Z,2,γ|-,-,-,-]
    [-,-|B,2,-,B,2,-|-,-,-,-]     [-,-|B,2,-,B',3,-|-,-,-,-]    [D,2|Y,2,γ,Z',3,γ|-,-,-,-]
    [D,2|Y,2,γ,C,3,γ|-,-,-,-]     [D,1|P,3,γ,P,3,γ|-,-,-,-]     [D,1|P,3,γ,Z,3,γ|-,-,-,-]
    [-,-|B,3,-,B,3,-|-,-,-,-]     [-,-|B,3,-,B',4,-|-,-,-,-]    [D,1|P,3,γ,Z',4,γ|-,-,-,-]
    [D,1|P,3,γ,C,4,γ|-,-,-,-]     [-,-|P,4,-,P,4,-|-,-,-,-]     [D,1|P,3,γ,C',4,-|P,4,P,4]
    [D,1|P,3,γ,C'',5,-|P,4,P,4]   [D,2|Y,2,γ,C',5,-|P,3,C'',5]  [D,2|Y,2,γ,C'',6,-|P,3,C'',5]
    [D,1|Y,1,γ,D',6,-|P,4,P,4]    [D,1|Y,1,γ,D'',7,-|P,4,P,4]   [-,-|S,0,-,D',7,-|-,-,-,-]
    [-,-|S,0,-,D'',8,-|-,-,-,-]   [-,-|S,0,-,$f,8,-|-,-,-,-])");
  const describe::Compilation compilation = driver::compile(example_automaton("abcd-l-lia.adj"));
  Parser parser = parser_for(compilation);
  REQUIRE(parser.recognize("a a b b c c d d"));
  std::set<std::string> chart;
  for (const detail::ChartItem& item : detail::chart_items(parser))
    chart.insert(plain(compilation.spell(item)));
  int listed = 0;
  for (std::string item; table >> item; ++listed) CHECK_MESSAGE(chart.contains(plain(item)), item);
  CHECK(listed == 35);
}

TEST_CASE("the library loads an automaton, which has errors but no trees") {
  Parser parser(jit::load_file(ADJOIN_SOURCE_DIR "/grammars/automata/copy-r-lia.adj"));
  CHECK(!parser.language().has_trees());
  for (const Sentence& words : reference::all_sentences(6)) {
    const auto middle = words.begin() + static_cast<std::ptrdiff_t>(words.size() / 2);
    CHECK(parser.recognize(reference::to_text(words)) ==
          std::equal(words.begin(), middle, middle, words.end()));
  }
  Parser abcd = parser_for(driver::compile(example_automaton("abcd-sd-lia.adj")));
  const Error error = abcd.parse("a a b c").error();
  CHECK(error.token() == 3);
  CHECK(error.expected() == std::vector<std::string>{"b"});
}

TEST_CASE("the two halves of the split rule speak of the same index") {
  // T is called with x and with y, and either stack empties at position 0. But only x leads to "a".
  const grammar::Grammar grammar = read::read_text(R"(lig halves;
    S[..] -> T[.. x] "p" | T[.. y] "q";
    T[..] -> U[.. z];
    U[.. z] -> X[..] "a" | Y[..] "c";
    X[.. x] -> E[..];
    Y[.. y] -> E[..];
    E[] -> ;)");
  for (const std::string name : {"l-lia/earley", "sd-lia/earley/earley", "sd-lia/earley/bottom-up"}) {
    INFO(name);
    Parser parser = parser_for(driver::compile(grammar, {.strategy = name}));
    CHECK(parser.recognize("a p"));
    CHECK(parser.recognize("c q"));
    CHECK(!parser.recognize("a q"));
    CHECK(!parser.recognize("c p"));
  }
}

// At these lengths the lower terms hide the exponent from a ratio, but not from differences: those of
// order d are constant for a polynomial of degree d, and grow for any higher degree.
TEST_CASE("join steps grow as n^3 for a PDA and as n^6 for a LIA") {
  const grammar::Grammar pairs = read::read_text(R"(cfg pairs; S -> S S | "a";)");
  // An index is pushed and popped at any distance from either end, so no two positions are tied.
  const grammar::Grammar dense = read::read_text(R"(lig dense;
    S[..] -> P S[.. x] P;  S[.. x] -> P S[..] P;  S[] -> P;  P -> P "a" | ;)");
  for (const std::string name :
       {"pda/earley/lang", "pda/earley/nederhof", "r-lia/earley", "l-lia/earley", "sd-lia/earley/earley"}) {
    const int degree = name.starts_with("pda") ? 3 : 6;
    Parser parser =
        parser_for(driver::compile(degree == 3 ? pairs : dense, {.strategy = name, .count_steps = true}));
    std::vector<std::int64_t> steps;
    for (int length = 4; length <= 16; ++length) {
      REQUIRE(parser.recognize(reference::to_text(repeated({{"a", length}}))));
      steps.push_back(static_cast<std::int64_t>(parser.stats().steps));
    }
    INFO(name);
    CHECK(steps[16 - 4] <= (steps[8 - 4] << degree));
    for (int order = 0; order < degree; ++order) {
      std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
      steps.erase(steps.begin());
    }
    CHECK(steps.front() > 0);
    for (const std::int64_t difference : steps) CHECK(difference == steps.front());
  }
}

}  // namespace adjoin::test
