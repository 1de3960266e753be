// usage: bench_value_worker MODE GRAMMAR SENTENCES. The answer is a logarithm to five places, or a verdict.
// The modes are `recognize`, `best`, `50-best`, `total`, `expected`, and the baselines `cky-best` and
// `cky-total`.
#include <fmt/core.h>

#include <adjoin/jit.hpp>
#include <adjoin/weights.hpp>

#include "bench/plain_cky.hpp"
#include "bench/serve.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::bench {
namespace {

std::string rounded(double logarithm) { return fmt::format("{:.5f}", logarithm); }

double best_of(const Result& result, std::size_t count) {
  std::vector<Tree> trees;
  for (const Tree& tree : result.trees()) {
    trees.push_back(tree);
    if (trees.size() == count) break;
  }
  return trees.at(0).log_weight();
}

std::string answer(const std::string& mode, Parser& parser, const std::string& sentence) {
  if (mode == "recognize") return parser.recognize(sentence) ? "1" : "0";
  const Result result = parser.parse(sentence);
  if (mode == "best" || mode == "50-best") return rounded(best_of(result, mode == "best" ? 1 : 50));
  if (mode == "expected" && expected_counts(result).empty()) return "none";
  return rounded(result.log_total_weight());
}

Engine load(const std::string& mode, const std::string& path) {
  if (mode.starts_with("cky-")) {
    support::Diagnostics diagnostics;
    return [cky = plain_cky(read::read_file(path, {}, diagnostics), mode == "cky-total")](
               const std::string& sentence) { return rounded(cky(sentence)); };
  }
  jit::Options options;
  options.trainable = mode == "expected";
  return [mode, parser = std::make_shared<Parser>(jit::load_file(path, options))](
             const std::string& sentence) { return answer(mode, *parser, sentence); };
}

}  // namespace
}  // namespace adjoin::bench

int main(int argc, char** argv) {
  using namespace adjoin::bench;
  return run_worker(argc, argv, [](const Arguments& words) {
    serve([&] { return load(words.at(0), words.at(1)); }, words.at(2));
  });
}
