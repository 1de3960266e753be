// usage: bench_antlr_worker GRAMMAR START LIST, which serves the trees of the files that LIST names.
#include <map>
#include <memory>

#include <adjoin/adjoin.hpp>
#include <adjoin/jit.hpp>

#include "bench/serve.hpp"
#include "compiler/support/files.hpp"

namespace adjoin::bench {
namespace {

Engine load_trees(const std::string& grammar, const std::string& start, const std::string& list) {
  const auto parser = std::make_shared<Parser>(jit::load_file(grammar, {.start = start}));
  std::map<std::string, std::string> texts;
  std::ifstream paths(list);
  for (std::string path; std::getline(paths, path);) texts[path] = support::read_bytes(path);
  return [parser, texts](const std::string& path) {
    const Result result = parser->parse(texts.at(path));
    return result.accepted() && !result.tree().label().empty() ? "1" : "0";
  };
}

}  // namespace
}  // namespace adjoin::bench

int main(int argc, char** argv) {
  using namespace adjoin::bench;
  return run_worker(argc, argv, [](const Arguments& words) {
    serve([&] { return load_trees(words.at(0), words.at(1), words.at(2)); }, words.at(2));
  });
}
