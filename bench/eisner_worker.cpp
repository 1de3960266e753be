// usage: bench_eisner_worker schema|loop SCHEMA SEEDS. For each seed it finds the best dependency tree of 100
// words with random arc scores, by the schema or by a plain loop. Both start from the scores in the form that
// they take.
#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>
#include <random>

#include <adjoin/workbench/schemata.hpp>

#include "bench/serve.hpp"

namespace adjoin::bench {
namespace {

constexpr std::uint32_t words = 100;
constexpr std::size_t width = words + 1;
using Scores = std::vector<double>;  // by head * width + dependent
using Heads = std::array<std::uint32_t, width>;

class PlainEisner {
 public:
  Heads parse(const Scores& arc) {
    for (std::uint32_t i = 1; i <= words; ++i) left_[i * width + i].score = right_[i * width + i].score = 0;
    for (std::uint32_t size = 1; size < words; ++size) {
      for (std::uint32_t i = 1, j = i + size; j <= words; ++i, ++j) {
        const Cell link = best(right_, left_, i, j, i, j - 1, 1);
        to_left_[i * width + j] = {link.score + arc[j * width + i], link.split};
        to_right_[i * width + j] = {link.score + arc[i * width + j], link.split};
        left_[i * width + j] = best(left_, to_left_, i, j, i, j - 1, 0);
        right_[i * width + j] = best(to_right_, right_, i, j, i + 1, j, 0);
      }
    }
    Cell root;
    for (std::uint32_t h = 1; h <= words; ++h) {
      const double score = left_[width + h].score + arc[h] + right_[h * width + words].score;
      if (score > root.score) root = {score, h};
    }
    heads_[root.split] = 0;
    read_left(1, root.split);
    read_right(root.split, words);
    return heads_;
  }

 private:
  struct Cell {
    double score = -HUGE_VAL;
    std::uint32_t split = 0;
  };
  using Chart = std::vector<Cell>;

  static Cell best(const Chart& first, const Chart& second, std::size_t i, std::size_t j, std::uint32_t from,
                   std::uint32_t to, std::size_t gap) {
    Cell found;
    for (std::uint32_t k = from; k <= to; ++k) {
      const double score = first[i * width + k].score + second[(k + gap) * width + j].score;
      if (score > found.score) found = {score, k};
    }
    return found;
  }

  void read_link(std::uint32_t i, std::uint32_t j) {
    read_right(i, to_left_[i * width + j].split);
    read_left(to_left_[i * width + j].split + 1, j);
  }
  void read_left(std::uint32_t i, std::uint32_t j) {
    if (i == j) return;
    const std::uint32_t k = left_[i * width + j].split;
    heads_[k] = j;
    read_left(i, k);
    read_link(k, j);
  }
  void read_right(std::uint32_t i, std::uint32_t j) {
    if (i == j) return;
    const std::uint32_t k = right_[i * width + j].split;
    heads_[k] = i;
    read_link(i, k);
    read_right(k, j);
  }

  Chart left_ = Chart(width * width);
  Chart right_ = left_;
  Chart to_left_ = left_;
  Chart to_right_ = left_;
  Heads heads_{};
};

Heads heads_of(const Proof& proof) {
  Heads heads{};
  for (const Deduction& step : proof.steps) {
    if (step.step == "LinkLeft") heads[step.positions[0]] = step.positions[1];
    if (step.step == "LinkRight") heads[step.positions[1]] = step.positions[0];
  }
  return heads;
}

class Contest {
 public:
  Contest(bool by_schema, const std::string& path)
      : by_schema_(by_schema), schema_(workbench::load_schema(path)), prover_(schema_) {}

  std::string answer(const std::string& seed) {
    if (!scores_.contains(seed)) draw(seed);
    if (by_schema_) prover_.assume(inputs_.at(seed));
    std::uint64_t digest = 0;
    for (const std::uint32_t head : by_schema_ ? heads_of(prover_.best().at(0)) : plain_.parse(scores_[seed]))
      digest = digest * 1'000'003 + head;
    return fmt::format("{:x}", digest);
  }

 private:
  void draw(const std::string& seed) {
    std::mt19937 engine(std::stoul(seed));
    Hypotheses& input =
        inputs_.try_emplace(seed, schema_, std::vector<std::string>(words, "w")).first->second;
    for (std::uint32_t cell = 0; cell < width * width; ++cell) {
      const double score = scores_[seed].emplace_back(-1e-9 * static_cast<double>(engine()));
      input.add(0, std::array{cell / (words + 1), cell % (words + 1)}, score);
    }
  }

  bool by_schema_;
  Schema schema_;
  Prover prover_;
  PlainEisner plain_;
  std::map<std::string, Scores> scores_;
  std::map<std::string, Hypotheses> inputs_;
};

}  // namespace
}  // namespace adjoin::bench

int main(int argc, char** argv) {
  using namespace adjoin::bench;
  return run_worker(argc, argv, [](const Arguments& words) {
    const auto load = [&]() -> Engine {
      return [contest = std::make_shared<Contest>(words.at(0) == "schema", words.at(1))](
                 const std::string& seed) { return contest->answer(seed); };
    };
    serve(load, words.at(2));
  });
}
