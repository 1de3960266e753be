// Each transformation has its shape and keeps the language, once written out and read back.
#include <doctest/doctest.h>

#include <algorithm>

#include <adjoin/adjoin.hpp>

#include "compiler/analysis/conversions.hpp"
#include "compiler/automaton/lr_automaton.hpp"
#include "compiler/automaton/text.hpp"
#include "compiler/automaton/traversal.hpp"
#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/normal_forms.hpp"
#include "compiler/grammar/usefulness.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "tests/support/data.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"

namespace adjoin::test {
namespace {

using grammar::Grammar;
using Sequence = std::vector<grammar::Symbol>;
using Shape = bool (*)(const Sequence&);
constexpr std::size_t max_length = 5;

bool is_proper(const Sequence& right) { return right.size() > 1 || right[0].terminal; }
bool is_chomsky(const Sequence& right) {
  return right.size() == 1 ? right[0].terminal
                           : right.size() == 2 && !right[0].terminal && !right[1].terminal;
}
bool is_greibach(const Sequence& right) {
  return right[0].terminal &&
         std::none_of(right.begin() + 1, right.end(), [](auto symbol) { return symbol.terminal; });
}

bool has_shape(const Grammar& grammar, Shape shape) {
  bool has_empty = false;
  bool uses_start = false;
  for (const grammar::Rule& rule : grammar.rules) {
    const auto right = grammar::plain_symbols(rule.right);
    if (!right || (right->empty() ? rule.left != grammar.start : !shape(*right))) return false;
    has_empty |= right->empty();
    uses_start |= std::count(right->begin(), right->end(), grammar::Symbol{false, grammar.start}) > 0;
  }
  return !has_empty || !uses_start;
}

bool is_reduced(const Grammar& grammar) {
  const grammar::Usefulness usefulness = grammar::find_usefulness(grammar);
  const auto& flags = grammar.trees.empty() ? usefulness.nonterminals : usefulness.trees;
  return std::all_of(flags.begin(), flags.end(), [](auto each) { return each.useful; });
}

Grammar read_back(const Grammar& grammar) { return read::read_text(grammar::write_adj(grammar)); }

/// One random grammar, and what the reference parser says of all short strings.
struct Source {
  Source(reference::Kind kind, std::uint32_t seed) {
    const reference::Grammar model = reference::random_grammar(kind, seed);
    grammar = read::read_text(text = reference::to_text(model));
    for (const auto& sentence : reference::all_sentences(max_length)) {
      answers.emplace_back(reference::to_text(sentence), reference::parse(model, sentence, 0).count);
    }
  }

  void check(const Grammar& result, bool keeps_counts = false) const {
    INFO(text, grammar::write_adj(result));
    CHECK(is_reduced(result));
    Parser parser(jit_language(result));
    for (const auto& answer : answers) {
      INFO(answer.first);
      REQUIRE(parser.recognize(answer.first) == (answer.second != "0"));
      if (keeps_counts) REQUIRE(parser.parse(answer.first).count().to_string() == answer.second);
    }
  }

  std::string text;
  Grammar grammar;
  std::vector<std::pair<std::string, std::string>> answers;
};

}  // namespace

TEST_CASE("the normal forms of random grammars") {
  using Form = std::pair<Grammar (*)(const Grammar&), Shape>;
  for (std::uint32_t seed = 0; seed < reference::scaled(20); ++seed) {
    const Source source(reference::Kind::cfg, seed);
    for (const Form& form : {Form{grammar::to_proper, is_proper}, Form{grammar::to_chomsky, is_chomsky},
                             Form{grammar::to_greibach, is_greibach}}) {
      const Grammar result = read_back(form.first(source.grammar));
      CHECK(has_shape(result, form.second));
      source.check(result);
    }
  }
}

TEST_CASE("reducing keeps the counts, each grammar has a lig, and one without gaps has a cfg") {
  using reference::Kind;
  for (const Kind kind : {Kind::cfg, Kind::tag, Kind::tig, Kind::lig}) {
    for (std::uint32_t seed = 0; seed < reference::scaled(6); ++seed) {
      const Source source(kind, seed);
      source.check(read_back(analysis::to_reduced(source.grammar)), true);
      if (kind != Kind::lig) {
        const Grammar indexed = read_back(analysis::to_linear_indexed(source.grammar));
        CHECK(indexed.kind == grammar::Kind::lig);
        source.check(indexed);
      }
      if (kind == Kind::cfg) continue;
      const std::optional<Grammar> plain = analysis::to_context_free(source.grammar);
      CHECK((plain || kind != Kind::tig));
      if (!plain) continue;
      CHECK(plain->kind == grammar::Kind::cfg);
      source.check(read_back(*plain));
    }
  }
}

TEST_CASE("the printed LR automaton has one accepting run for each derivation") {
  for (std::uint32_t seed = 0; seed < reference::scaled(12); ++seed) {
    const Source source(reference::Kind::cfg, seed);
    const network::Network network = network::build_network(source.grammar);
    const lr::LalrTable table = lr::build_lalr(network, source.grammar.terminals.size()).value();
    const std::string text = write_adj(automaton::lr_automaton(source.grammar, network, table));
    source.check(to_grammar(read::read_automaton_text(text), grammar::Kind::cfg), true);
  }
}

TEST_CASE("the forms stay small where the textbook's are exponential") {
  constexpr int size = 30;
  std::string optional = "cfg g; S ->";
  std::string corners = "cfg g;";
  for (int at = 0; at < size; ++at) {
    optional += " \"w" + std::to_string(at) + "\"?";
    const std::string next = " A" + std::to_string(at + 1);
    corners.append(" A" + std::to_string(at) + " ->").append(next + " \"a\" |").append(next + " \"b\";");
  }
  CHECK(grammar::to_proper(read::read_text(optional + ';')).rules.size() < 2 * size * size);
  CHECK(grammar::to_greibach(read::read_text(corners + " A30 -> \"c\";")).rules.size() < 4 * size);
}

TEST_CASE("a form keeps the language that precedence leaves") {
  Parser parser(
      jit_language(grammar::to_chomsky(read::read_text(R"(cfg g; nonassoc "<"; E -> E "<" E | "n";)"))));
  CHECK(parser.recognize("n < n"));
  CHECK_FALSE(parser.recognize("n < n < n"));
}

TEST_CASE("ATIS in Chomsky's form gives the same verdicts") {
  const std::optional<std::string> path = data_file("nltk/atis.cfg");
  if (!path) return;
  const Grammar result = read_back(grammar::to_chomsky(grammar_file(*path)));
  CHECK(has_shape(result, is_chomsky));
  Parser parser(jit_language(result));
  const std::vector<LabelledSentence> sentences = read_labelled(*data_file("nltk/atis.tsv"));
  CHECK(sentences.size() == 98);
  for (const LabelledSentence& sentence : sentences)
    CHECK(parser.recognize(sentence.text) == (sentence.label != "0"));
}

}  // namespace adjoin::test
