// The schemata of examples/schemata against brute force: generated, under the JIT, and without a kernel.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <random>

#include <adjoin/workbench/schemata.hpp>

#include "eisner.hpp"
#include "head_corner.hpp"
#include "lcfrs.hpp"
#include "viterbi.hpp"

namespace adjoin::test {
namespace {

using Words = std::vector<std::string>;
using Weights = std::vector<double>;
using Arcs = std::vector<Weights>;  // by head, then by dependent; 0 forbids

const std::string folder = ADJOIN_SOURCE_DIR "/examples/schemata/";

std::vector<Schema> three_ways(const std::string& name, const Schema& generated) {
  return {generated, workbench::load_schema(folder + name + ".schema"),
          workbench::load_schema(folder + name + ".schema", {.values = false})};
}

/// `wanted` has the weight of each proof.
void check_proofs(Prover& prover, Weights wanted) {
  std::sort(wanted.rbegin(), wanted.rend());
  REQUIRE(prover.accepted() == !wanted.empty());
  CHECK(prover.count().to_string() == std::to_string(wanted.size()));
  CHECK(std::exp(prover.log_total_weight()) ==
        doctest::Approx(std::accumulate(wanted.begin(), wanted.end(), 0.0)).epsilon(1e-9).scale(1e-300));
  const std::vector<Proof> best = prover.best(5);
  REQUIRE(best.size() == std::min<std::size_t>(5, wanted.size()));
  for (std::size_t i = 0; i < best.size(); ++i)
    CHECK(best[i].log_weight == doctest::Approx(std::log(wanted[i])).epsilon(1e-9));
}

Words random_words(std::mt19937& random, std::size_t length, const Words& from) {
  Words words(length);
  for (std::string& word : words) word = from[random() % from.size()];
  return words;
}

/// The head of word i is at i, and `heads[0]` is 0.
bool is_projective_tree(const std::vector<std::size_t>& heads) {
  const auto is_under = [&](std::size_t word, std::size_t head) {
    for (std::size_t steps = 0; word != head && steps < heads.size(); ++steps) word = heads[word];
    return word == head;
  };
  for (std::size_t word = 1; word < heads.size(); ++word) {
    if (!is_under(word, 0)) return false;
    for (std::size_t between = std::min(word, heads[word]) + 1; between < std::max(word, heads[word]);
         ++between) {
      if (!is_under(between, heads[word])) return false;
    }
  }
  return std::count(heads.begin(), heads.end(), 0) == 2;
}

std::map<std::vector<std::size_t>, double> all_trees(const Arcs& arcs) {
  std::map<std::vector<std::size_t>, double> trees;
  std::vector<std::size_t> heads(arcs.size());
  for (std::size_t digit = 1; digit < heads.size();) {
    double weight = 1;
    for (std::size_t word = 1; word < heads.size(); ++word) weight *= arcs[heads[word]][word];
    if (weight > 0 && is_projective_tree(heads)) trees[heads] = weight;
    for (digit = 1; digit < heads.size() && ++heads[digit] == heads.size(); ++digit) heads[digit] = 0;
  }
  return trees;
}

Hypotheses with_arcs(const Schema& schema, const Arcs& arcs) {
  Hypotheses input(schema, Words(arcs.size() - 1, "w"));
  for (std::uint32_t head = 0; head < arcs.size(); ++head) {
    for (std::uint32_t word = 1; word < arcs.size(); ++word) {
      if (head != word && arcs[head][word] > 0)
        input.add(0, std::array{head, word}, std::log(arcs[head][word]));
    }
  }
  return input;
}

std::vector<std::size_t> heads_of(const Proof& proof, std::size_t words) {
  std::vector<std::size_t> heads(words + 1);
  for (const Deduction& step : proof.steps) {
    if (step.step == "LinkLeft") heads[step.positions[0]] = step.positions[1];
    if (step.step == "LinkRight") heads[step.positions[1]] = step.positions[0];
  }
  return heads;
}

void check_arc_posteriors(Prover& prover, const std::map<std::vector<std::size_t>, double>& trees) {
  std::map<std::string, double> found;
  for (const ItemPosterior& one : prover.posteriors()) found[one.item] = one.posterior;
  std::map<std::string, double> wanted;
  for (const auto& [heads, weight] : trees) {
    for (std::size_t word = 1; word < heads.size(); ++word) {
      if (heads[word] > word)
        wanted["to_left[" + std::to_string(word) + ", " + std::to_string(heads[word]) + "]"] += weight;
    }
  }
  for (const auto& one : wanted)
    CHECK(found[one.first] == doctest::Approx(one.second / std::exp(prover.log_total_weight())));
}

/// The weights of the ways in which P of lcfrs.facts derives a string and its copy.
Weights copies(std::span<const std::string> words) {
  if (words.size() == 1) return {words[0] == "a" ? 0.4 : 0.3};
  Weights all;
  for (std::size_t cut = 1; cut < words.size(); ++cut) {
    for (const double left : copies(words.first(cut))) {
      for (const double right : copies(words.subspan(cut))) all.push_back(0.3 * left * right);
    }
  }
  return all;
}

}  // namespace

TEST_CASE("Eisner's schema counts the projective trees with one root") {
  CHECK(eisner::schema().has_kernel());
  for (const Schema& schema : three_ways("eisner", eisner::schema())) {
    Prover prover(schema);
    std::size_t positions = 1;
    for (const std::string count : {"1", "2", "7", "30", "143", "728"}) {
      ++positions;
      prover.assume(with_arcs(schema, Arcs(positions, Weights(positions, 1))));
      CHECK(prover.count().to_string() == count);
    }
  }
}

TEST_CASE("Eisner's schema finds the best trees and the posteriors of arcs") {
  for (const Schema& schema : three_ways("eisner", eisner::schema())) {
    Prover prover(schema);
    for (std::uint32_t seed = 0; seed < 30; ++seed) {
      CAPTURE(seed);
      std::mt19937 random(seed);
      Arcs arcs(2 + seed % 5, Weights(2 + seed % 5));
      for (Weights& row : arcs)
        std::generate(row.begin(), row.end(),
                      [&] { return random() % 5 == 0 ? 0 : 0.01 * static_cast<double>(1 + random() % 300); });
      const auto trees = all_trees(arcs);
      Weights weights;
      for (const auto& tree : trees) weights.push_back(tree.second);
      prover.assume(with_arcs(schema, arcs));
      check_proofs(prover, weights);
      for (const Proof& proof : prover.best(3))
        CHECK(std::log(trees.at(heads_of(proof, arcs.size() - 1))) == doctest::Approx(proof.log_weight));
      check_arc_posteriors(prover, trees);
    }
  }
}

TEST_CASE("Viterbi's schema weighs every path of states") {
  const std::array<Weights, 3> moves{{{0.8, 0.2}, {0.3, 0.7}, {0.6, 0.4}}};  // the last row is the start
  const std::map<std::string, Weights> emits{{"sun", {0.6, 0.1}}, {"fog", {0.3, 0.2}}, {"rain", {0.1, 0.7}}};
  for (const Schema& schema : three_ways("viterbi", viterbi::schema())) {
    Prover prover(schema);
    std::mt19937 random(1);
    for (std::size_t length = 1; length <= 9; ++length) {
      const Words words = random_words(random, length, {"sun", "fog", "rain"});
      Weights paths(std::size_t{1} << length, 1);
      for (std::size_t path = 0; path < paths.size(); ++path) {
        for (std::size_t i = 0; i < length; ++i)
          paths[path] *=
              moves[i == 0 ? 2 : path >> (i - 1) & 1][path >> i & 1] * emits.at(words[i])[path >> i & 1];
      }
      prover.assume(Hypotheses(schema, words));
      check_proofs(prover, paths);
    }
  }
}

TEST_CASE("the LCFRS derives a string twice, in every bracketing") {
  for (const Schema& schema : three_ways("lcfrs", lcfrs::schema())) {
    Prover prover(schema);
    std::mt19937 random(2);
    for (std::size_t length = 2; length <= 6; ++length) {
      const Words half = random_words(random, length, {"a", "b"});
      Words words = half;
      words.insert(words.end(), half.begin(), half.end());
      Weights wanted = copies(half);
      for (double& weight : wanted) weight /= 0.3;  // the topmost rule is `shuffle`
      prover.assume(Hypotheses(schema, words));
      check_proofs(prover, wanted);
      words.back() = words.back() == "a" ? "b" : "a";
      prover.assume(Hypotheses(schema, words));
      check_proofs(prover, {});
    }
  }
}

TEST_CASE("head-corner parsing has a proof for each attachment") {
  const Schema loaded = workbench::load_schema(
      folder + "head-corner.schema", {.grammar = workbench::Grammar::from_file(folder + "phrases.adj")});
  for (const Schema& schema : {head_corner::schema(), loaded}) {
    Prover prover(schema);
    Words words{"I", "saw", "a", "man"};
    for (const std::size_t catalan : {1, 2, 5, 14, 42}) {
      prover.assume(Hypotheses(schema, words));
      check_proofs(prover, Weights(catalan, 1));
      words.insert(words.end(), {"with", "a", "telescope"});
    }
  }
}

TEST_CASE("rows that do not fit an input fact are refused, and limits hold") {
  Hypotheses input(eisner::schema(), Words(2, "w"));
  CHECK_THROWS_AS(input.add(0, std::array{0U, 3U}), std::invalid_argument);
  CHECK_THROWS_AS(input.add(0, std::array{0U}), std::invalid_argument);
  CHECK_THROWS_AS(input.add(1, std::array{0U, 1U}), std::invalid_argument);
  CHECK_THROWS_AS(input.add(0, std::array{0U, 1U}, std::nan("")), std::invalid_argument);
  CHECK_THROWS_AS(Prover(viterbi::schema()).assume(input), std::invalid_argument);
  Limits limits;
  limits.memory = 100'000;
  Prover prover(eisner::schema(), limits);
  const Hypotheses large = with_arcs(eisner::schema(), Arcs(200, Weights(200, 1)));
  CHECK_THROWS_AS((prover.assume(large), prover.best()), LimitError);
}

}  // namespace adjoin::test
