// The sampler, the search for ambiguity and the properties, against the reference parser.
#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "compiler/analysis/ambiguity_search.hpp"
#include "compiler/analysis/properties.hpp"
#include "compiler/analysis/sampler.hpp"
#include "compiler/read/read.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"

namespace adjoin::test {
namespace {

constexpr std::uint32_t longest = 4;

struct Case {
  explicit Case(reference::Grammar source)
      : model(std::move(source)),
        grammar(read::read_text(reference::to_text(model))),
        network(network::build_network(grammar)) {
    for (const auto& sentence : reference::all_sentences(longest)) {
      const std::string count = reference::parse(model, sentence, 0).count;
      if (count != "0") lengths.insert(sentence.size());
      if (count != "0" && count != "1" && !first_ambiguous) first_ambiguous = sentence.size();
      has_endless_derivations |= count == "inf";
    }
  }

  template <class Terminals>
  [[nodiscard]] std::string count(const Terminals& terminals) const {
    reference::Sentence sentence;
    for (const auto id : terminals) sentence.push_back(grammar.terminals[id].text);
    return reference::parse(model, sentence, 0).count;
  }

  void check_samples() const {
    const analysis::Sampler sampler(network, longest);
    analysis::Random random(1);
    for (std::uint32_t length = 0; length <= longest; ++length) {
      REQUIRE(sampler.has_length(length) == lengths.contains(length));
      for (int draw = 0; draw < 4 && lengths.contains(length); ++draw) {
        const auto sentence = sampler.sample(length, random);
        CHECK(sentence.size() == length);
        CHECK(count(sentence) != "0");
      }
    }
  }

  void check_search() const {
    analysis::AmbiguitySearch search{.budget = 100'000, .max_length = longest};
    for (grammar::TerminalId id = 0; id < grammar.terminals.size(); ++id) search.letters.push_back({id});
    search.confirm = [&](const std::vector<analysis::Letters>& candidates) {
      for (const auto& letters : {candidates.front(), candidates.back()}) {
        CHECK(letters.size() == first_ambiguous);
        CHECK((count(letters) != "0" && count(letters) != "1"));
      }
      return true;
    };
    CHECK(analysis::search_ambiguity(network, search).confirmed == first_ambiguous.has_value());
  }

  /// These grammars are so small that an infinite language has sentences within the lengths tried.
  void check_properties() const {
    const analysis::Properties properties = analysis::find_properties(grammar, network);
    const analysis::Sampler sampler(network, 120);
    bool has_long_sentence = false;
    for (std::uint32_t length = 80; length <= 120; ++length) has_long_sentence |= sampler.has_length(length);
    CHECK(properties.finite == !has_long_sentence);
    CHECK(properties.cyclic.empty() == !network::is_cyclic(network));
    CHECK((!has_endless_derivations || !properties.cyclic.empty()));
    CHECK((!lengths.contains(0) ||
           std::count(properties.nullable.begin(), properties.nullable.end(), grammar.start) == 1));
  }

  reference::Grammar model;
  grammar::Grammar grammar;
  network::Network network;
  std::set<std::size_t> lengths;
  std::optional<std::size_t> first_ambiguous;
  bool has_endless_derivations = false;
};

}  // namespace

TEST_CASE("samples, shortest ambiguous sentences and properties of random grammars") {
  using reference::Kind;
  for (const Kind kind : {Kind::cfg, Kind::tag, Kind::tig, Kind::lig}) {
    for (std::uint32_t seed = 0; seed < reference::scaled(20); ++seed) {
      const Case each(reference::random_grammar(kind, seed));
      INFO(reference::to_text(each.model));
      each.check_samples();
      each.check_search();
      each.check_properties();
    }
  }
}

TEST_CASE("a sample leaves a cycle that a random walk would take ages to leave") {
  constexpr int size = 60;
  std::string text = "cfg g;";
  for (int at = 0; at < size; ++at)
    text += " A" + std::to_string(at) + " -> A0 | A" + std::to_string(at + 1) + ';';
  const network::Network network = network::build_network(read::read_text(text + " A60 -> \"a\";"));
  analysis::Random random(0);
  CHECK(analysis::Sampler(network, 1).sample(1, random).size() == 1);
}

}  // namespace adjoin::test
