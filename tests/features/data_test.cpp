// Real grammars with features, against the answers of other parsers.
#include <doctest/doctest.h>

#include <map>

#include <adjoin/adjoin.hpp>

#include "compiler/grammar/features.hpp"
#include "compiler/grammar/write.hpp"
#include "tests/support/data.hpp"
#include "tests/support/jit_language.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random_grammar.hpp"

namespace adjoin::test {
namespace {

/// Our answers, for the sentences that start with these words. docs/features.md gives the reasons.
using Corrections = std::map<std::string, std::string>;

/// The same grammar, written as `.adj` and read back, must give the same counts. That is tried on every
/// `step`th sentence. Returns the number of sentences.
std::size_t check_answers(const grammar::Grammar& grammar, const std::string& file,
                          const Corrections& corrections = {}, std::size_t step = 1) {
  Parser parser(jit_language(grammar));
  Parser rewritten(jit_language(read::read_text(grammar::write_adj(grammar))));
  const std::vector<LabelledSentence> sentences = read_labelled(*data_file(file));
  std::size_t corrected = 0;
  for (std::size_t index = 0; index < sentences.size(); ++index) {
    const std::string& label = sentences[index].label;
    const std::string& text = sentences[index].text;
    INFO(file, ": ", text);
    std::string expected = label;
    for (const auto& [start, ours] : corrections) {
      if (text.starts_with(start)) expected = ours;
    }
    corrected += expected == label ? 0 : 1;
    const Result result = parser.parse(text);
    const std::string verdict = result.accepted() ? "accept" : "reject";
    CHECK((label == "accept" || label == "reject" ? verdict : result.count().to_string()) == expected);
    if (index % step == 0) CHECK(rewritten.parse(text).count() == result.count());
  }
  CHECK(corrected == corrections.size());
  return sentences.size();
}

grammar::Grammar xmg(const std::string& folder, const std::string& trees, const std::string& lemmas,
                     const std::string& morphology, const std::string& start = "s") {
  const std::string path = *data_file("xmg/" + folder) + '/';
  support::Diagnostics diagnostics;
  return read::read_file(path + trees, {start, path + lemmas, path + morphology}, diagnostics);
}

}  // namespace

TEST_CASE("real counts of XMG grammars") {
  if (!data_file("xmg")) return;
  CHECK(check_answers(xmg("tulipa-test", "verbs_frames_adjunction.xml", "lemma.xml", "morph.xml"),
                      "xmg/tulipa-test/sentences.tsv") == 7);
  CHECK(check_answers(xmg("lvc-stehen", "lvc-stehen-syn.xml", "lvc-stehen-lex.xml", "lvc-stehen-mph.xml"),
                      "xmg/lvc-stehen/sentences.tsv") == 4);
  const Corrections two_readings = {
      {"the snow melted", "1"}, {"Bill opened the wooden door", "1"}, {"Bill and Mary sleep", "1"}};
  CHECK(check_answers(xmg("xmg-xtag-core", "grammar.xml", "lemma.xml", "morph.xml"),
                      "xmg/xmg-xtag-core/sentences.tsv", two_readings) == 16);
  CHECK(check_answers(xmg("xmg-xtag-core", "grammar.xml", "lexicon.lex", "morph.mph"),
                      "xmg/xmg-xtag-core/sentences.tsv", two_readings) == 16);
}

TEST_CASE("real counts of ArabTAG") {
  if (!data_file("xmg")) return;
  std::size_t sentences = 0;
  for (const std::string start : {"sv", "sn", "pn", "sp", "mushtaq"})
    sentences += check_answers(xmg("arabtag", "grammar.xml", "lemma.xml", "morph.xml", start),
                               "xmg/arabtag/sentences-" + start + ".tsv");
  CHECK(sentences == 217);
}

TEST_CASE("real counts of Alvey") {
  const auto path = data_file("nltk/alvey.fcfg");
  if (!path) return;
  const Corrections as_nltk = {
      {"why is she having the abbot she knows on that because it mattered that the message accepted", "375"},
      {"kim was asked whether she anticipated that the anxious", "360"},
      {"who did either the abbot or the message but not", "62"}};
  const std::size_t step = (10 + reference::scaled(1) - 1) / reference::scaled(1);
  CHECK(check_answers(grammar_file(*path), "nltk/alvey.tsv", as_nltk, step) == 229);
}

TEST_CASE("real verdicts of XTAG") {
  const auto path = data_file("xtag/release/english.gram");
  if (!path) return;
  const Corrections by_the_equations = {{"cats have fewer than", "accept"}, {"for to lose", "reject"}};
  CHECK(check_answers(grammar_file(*path), "xtag/verdicts-with-features.tsv", by_the_equations) == 123);
}

TEST_CASE("real sentences of XTAG finish in bounded memory") {
  const auto path = data_file("xtag/release/english.gram");
  if (!path) return;
  const grammar::Grammar grammar = grammar_file(*path);
  Parser parser(jit_language(grammar), {.memory = std::size_t{1} << 30});
  Parser skeleton(jit_language(grammar::without_features(grammar)));
  const std::vector<LabelledSentence> sentences = read_labelled(*data_file("xtag/sentences.tsv"));
  CHECK(sentences.size() == 363);
  for (const LabelledSentence& sentence : sentences) {
    INFO(sentence.text);
    CHECK(std::stod(parser.parse(sentence.text).count().to_string()) <=
          std::stod(skeleton.parse(sentence.text).count().to_string()));
  }
  CHECK(skeleton.parse("Srini bought a book").count() == 49);
  CHECK(parser.parse("John baked a cake").count() == 3);
}

namespace {

void compare_with_nltk(const std::string& script, const std::string& arguments) {
  const Workspace folder;
  if (folder.run("/usr/bin/python3 -c 'import nltk'").status != 0) {
    MESSAGE("skipped: the package python3-nltk is not installed");
    return;
  }
  const Run done =
      folder.run("/usr/bin/python3 -B '" ADJOIN_SOURCE_DIR "/tests/features/" + script + "' " + arguments);
  INFO(done.out, done.err);
  CHECK(done.status == 0);
}

}  // namespace

TEST_CASE("real answers of NLTK on its small grammars, and their meanings") {
  for (const char* name : {"nltk/small", "nltk/semantics"}) {
    const auto folder = data_file(name);
    if (!folder) return;
    compare_with_nltk("against_nltk.py", "'" + std::filesystem::absolute(*folder).string() + "' " +
                                             std::to_string(reference::scaled(40)));
  }
}

TEST_CASE("pairs of values unify where NLTK's do") { compare_with_nltk("values_against_nltk.py", ""); }

}  // namespace adjoin::test
