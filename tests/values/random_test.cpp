// Random grammars of each kind, against sums over every path of a lattice and every tree of each path.
#include <doctest/doctest.h>

#include <cmath>
#include <map>
#include <numeric>
#include <random>

#include <adjoin/weights.hpp>

#include "tests/support/random_grammar.hpp"
#include "tests/support/reference.hpp"
#include "tests/values/engines.hpp"

namespace adjoin::test {
namespace {

using reference::Kind;
using Posteriors = std::map<std::tuple<std::string, std::size_t, std::size_t>, double>;

constexpr std::array kinds{Kind::cfg, Kind::tag, Kind::tig, Kind::lig};

/// Labels keep alternatives apart that match the same children.
BothWays labelled_language(const std::string& text) {
  grammar::Grammar grammar = read::read_text(text);
  for (std::size_t i = 0; i < grammar.rules.size(); ++i) grammar.rules[i].label = "r" + std::to_string(i);
  return both_ways(grammar, true);
}

BothWays random_language(Kind kind, std::uint32_t seed) {
  return labelled_language(reference::to_text(reference::random_grammar(kind, seed)));
}

/// The cycles of random grammars give too many trees to enumerate. These have one cycle, over the first word.
std::string with_one_cycle(Kind kind) {
  if (kind == Kind::cfg) return R"(cfg g; S -> A R; A -> A | "a" | "b"; R -> "a" R | "b" R | ;)";
  if (kind == Kind::lig)
    return R"(lig g; S[..] -> A[] R[..]; A[..] -> A[..]; A[] -> "a" | "b";
              R[..] -> "a" R[..] | "b" R[..]; R[] -> ;)";
  return reference::to_text(kind) + std::string(R"( g; initial s = (S A R); initial loop = (A A);
      initial a = (A "a"); initial b = (A "b"); initial ra = (R "a" R); initial rb = (R "b" R);
      initial end = (R);)");
}

std::vector<double> draw(std::size_t count, const std::vector<double>& choices, std::mt19937& engine) {
  std::vector<double> drawn(count);
  for (double& value : drawn) value = choices[engine() % choices.size()];
  return drawn;
}

/// An uneven one has long edges and empty ones.
WeightedLattice random_lattice(const Language& language, bool uneven, std::mt19937& engine) {
  WeightedLattice lattice{static_cast<std::uint32_t>(2 + engine() % 3)};
  for (std::uint32_t from = 0; from < lattice.length; ++from) {
    for (std::uint32_t to = from + 1; to <= std::min(from + (uneven ? 2 : 1), lattice.length); ++to) {
      for (const TokenId token :
           {language.find_token("a"), language.find_token("b"), uneven ? empty_token : unknown_token}) {
        if (token != unknown_token && engine() % 4 < (uneven ? 2U : 3U))
          lattice.edges.push_back({token, from, to, -static_cast<double>(engine() % 300) / 100});
      }
    }
  }
  return lattice;
}

struct Enumeration {
  double best = 0;
  double total = 0;
  Posteriors spans;  // times the total
  bool endless = false;
  bool cut_short = false;

  Enumeration(const Language& language, const WeightedLattice& lattice)
      : parser_(language), lattice_(lattice) {
    follow(0, 1);
  }

 private:
  void follow(std::uint32_t position, double weight) {
    if (position == lattice_.length && !path_.empty()) add_trees(weight);
    for (const WeightedLattice::Edge& edge : lattice_.edges) {
      if (edge.from != position) continue;
      if (edge.token != empty_token) path_.push_back(edge.token);
      follow(edge.to, weight * std::exp(edge.log_weight));
      if (edge.token != empty_token) path_.pop_back();
    }
  }

  void add_trees(double of_path) {
    constexpr std::size_t most_trees = 300;
    if (cut_short) return;
    const Result result = parser_.parse(path_);
    endless = endless || result.count().is_infinite();
    double sum = 0;
    std::size_t count = 0;
    for (const Tree& tree : result.trees()) {
      sum += tree.weight();
      best = std::max(best, of_path * tree.weight());
      add_spans(tree, of_path * tree.weight());
      if (tree.weight() < 1e-14 * sum || (cut_short = ++count == most_trees)) break;
    }
    total += of_path * sum;
  }

  void add_spans(const Tree& node, double weight) {
    if (node.is_token()) return;
    spans[{std::string(node.label()), node.from(), node.to()}] += weight;
    for (const Tree& child : node) add_spans(child, weight);
  }

  Parser parser_;
  const WeightedLattice& lattice_;
  std::vector<TokenId> path_;
};

doctest::Approx near(double value, double tolerance = 1e-9) {
  return doctest::Approx(value).epsilon(tolerance);
}

void check_posteriors(const Result& result, const Enumeration& expected) {
  Posteriors missing = expected.spans;
  for (auto& span : missing) span.second /= expected.total;
  for (const SpanPosterior& span : posteriors(result))
    missing[{span.label, span.from, span.to}] -= span.posterior;
  for (const auto& span : missing) CHECK(span.second == near(0, 1e-8));
}

/// An expected count is the derivative of the total's logarithm by that of the weight. This takes one
/// direction.
double slope_of_total(const Language& language, const WeightedLattice& lattice,
                      const std::vector<double>& weights, const std::vector<double>& direction) {
  constexpr double step = 1e-4;
  const auto log_total = [&](double sign) {
    std::vector<double> moved = weights;
    for (std::size_t i = 0; i < moved.size(); ++i) moved[i] *= std::exp(sign * step * direction[i]);
    return std::log(Enumeration(with_weights(language, moved), lattice).total);
  };
  return (log_total(1) - log_total(-1)) / (2 * step);
}

struct Coverage {
  int compared = 0;
  int by_kernel = 0;
  int endless = 0;
};

void check_lattice(Kind kind, const BothWays& ways, bool uneven, std::mt19937& engine, Coverage& coverage) {
  const std::size_t rules = rules_of(ways.forest).size();
  const std::vector<double> weights = draw(rules, {0.002, 0.003, 0.005, 0.007, 0.011}, engine);
  const WeightedLattice lattice = random_lattice(ways.forest, uneven, engine);
  const Enumeration expected(with_weights(ways.forest, weights), lattice);
  if (expected.cut_short) return;
  const std::vector<double> direction = draw(rules, {-1, -0.3, 0.4, 0.9}, engine);
  const double slope = expected.total > 0 ? slope_of_total(ways.forest, lattice, weights, direction) : 0;
  for (const Language& language : {ways.kernel, ways.forest}) {
    const Result result = Parser(with_weights(language, weights)).parse_weighted(lattice);
    REQUIRE(result.accepted() == (expected.total > 0));
    if (!result.accepted()) return;
    CHECK(result.tree().log_weight() == near(std::log(expected.best)));
    CHECK(result.log_total_weight() == near(std::log(expected.total)));
    const std::vector<double> counts = expected_counts(result);
    CHECK(std::inner_product(counts.begin(), counts.end(), direction.begin(), 0.0) == near(slope, 1e-5));
    if (!uneven && (kind == Kind::cfg || kind == Kind::lig)) check_posteriors(result, expected);
    coverage.by_kernel += values_of(result) != nullptr && values_of(result)->expected_counts() ? 1 : 0;
  }
  ++coverage.compared;
  coverage.endless += expected.endless ? 1 : 0;
}

std::vector<std::string> spelled_trees(const Result& result) try {
  std::vector<std::string> texts;
  for (const Tree& tree : first_trees(result, 12))
    texts.push_back(tree.to_string() + std::string(tree.alternative()) +
                    (tree.derivation() ? tree.derivation()->to_string() : ""));
  return texts;
} catch (const std::domain_error&) {
  return {"none is best"};
}

bool decides_first_tree(detail::Values* values) try {
  const auto derivations = values == nullptr ? nullptr : values->derivations();
  return derivations && derivations->next() != nullptr;
} catch (const detail::Undecided&) {
  return false;
}

}  // namespace

TEST_CASE("weights, posteriors and expected counts are those of all paths and trees") {
  for (const Kind kind : kinds) {
    Coverage coverage;
    for (std::uint32_t seed = 0; seed < reference::scaled(8); ++seed) {
      INFO(reference::to_text(reference::random_grammar(kind, seed)));
      const BothWays ways = random_language(kind, seed);
      std::mt19937 engine(seed);
      for (int round = 0; round < 4; ++round) check_lattice(kind, ways, round % 2 == 1, engine, coverage);
    }
    INFO(reference::to_text(kind));
    const BothWays cyclic = labelled_language(with_one_cycle(kind));
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
      std::mt19937 engine(seed);
      check_lattice(kind, cyclic, seed % 2 == 1, engine, coverage);
    }
    CHECK(coverage.compared >= 8);
    CHECK(coverage.by_kernel >= 6);
    CHECK(coverage.endless >= 1);
  }
}

TEST_CASE("trees of equal weight come in the forest's order, and counts and totals are the forest's") {
  for (const Kind kind : kinds) {
    int decided = 0;
    for (std::uint32_t seed = 0; seed < reference::scaled(8); ++seed) {
      INFO(reference::to_text(reference::random_grammar(kind, seed)));
      const BothWays ways = random_language(kind, seed);
      std::mt19937 engine(seed);
      const std::vector<double> weights =
          draw(rules_of(ways.forest).size(),
               {0.1, 0.1, 0.3, 0.3, 0.09, seed % 3 == 0 ? 1.0 : 0.01, seed % 5 == 0 ? 0.0 : 0.1}, engine);
      Parser kernel(with_weights(ways.kernel, weights));
      Parser forest(with_weights(ways.forest, weights));
      for (const reference::Sentence& sentence : reference::all_sentences(4)) {
        INFO(reference::to_text(sentence));
        const Result found = kernel.parse(reference::to_text(sentence));
        const Result wanted = forest.parse(reference::to_text(sentence));
        REQUIRE(spelled_trees(found) == spelled_trees(wanted));
        CHECK(found.count() == wanted.count());
        CHECK((found.log_total_weight() == wanted.log_total_weight() ||
               found.log_total_weight() == near(wanted.log_total_weight())));
        decided += found.accepted() && decides_first_tree(values_of(found)) ? 1 : 0;
      }
    }
    CHECK_MESSAGE(decided >= 20, reference::to_text(kind));
  }
}

}  // namespace adjoin::test
