// usage: bench_long_worker ids|tree|text|all GRAMMAR FILES, where FILES lists the inputs.
// `ids` recognises token ids and `tree` builds the tree of each line; `text` recognises raw text; `all`
// parses words, counts, prints the tree and frees everything.
#include <malloc.h>

#include <algorithm>
#include <sstream>

#include <adjoin/adjoin.hpp>
#include <adjoin/jit.hpp>

#include "bench/long_inputs.hpp"

namespace adjoin::bench {
namespace {

std::vector<TokenId> token_ids(const Language& language, const std::string& text) {
  std::vector<TokenId> ids;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) ids.push_back(language.find_token(word));
  return ids;
}

/// The first child is walked last, so that a left-recursive list adds nothing to the memory measured.
std::size_t count_nodes(const Tree& root) {
  std::size_t count = 0;
  for (std::vector<Tree> agenda{root}; !agenda.empty(); ++count) {
    const Tree node = std::move(agenda.back());
    agenda.pop_back();
    for (const Tree& child : node) agenda.push_back(child);
  }
  return count;
}

/// The count, and the number of inner nodes that were printed.
std::string do_all(const Language& language, const std::string& text) {
  const Result result = Parser(language).parse(text);
  if (!result.accepted()) return "0";
  const std::string printed = result.tree().to_string();
  return result.count().to_string() + "/" + std::to_string(std::count(printed.begin(), printed.end(), '('));
}

Answer prepare_trees(const Language& language, const std::string& text) {
  std::vector<std::vector<TokenId>> inputs;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) inputs.push_back(token_ids(language, line));
  // It keeps its memory from pass to pass, as the peer keeps its arena.
  const auto parser = std::make_shared<Parser>(language);
  return [parser, inputs, nodes = std::size_t{0}]() mutable -> std::string {
    const bool counts = nodes == 0;
    std::size_t tokens = 0;
    for (const std::vector<TokenId>& ids : inputs) {
      const Result result = parser->parse(ids);
      if (!result.accepted()) return "0";
      const Tree tree = result.tree();
      if (counts) nodes += count_nodes(tree);
      tokens += tree.to();
    }
    return tree_answer(nodes, tokens);
  };
}

Answer prepare(const std::string& mode, const Language& language, const std::string& text) {
  if (mode == "all") {
    // Left to itself, malloc would keep the pages of a short input from pass to pass, but not those of a long
    // one.
    ::mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    return [language, text] { return do_all(language, text); };
  }
  // A parser learns from its input, so one that had seen this input before would be unfairly fast.
  if (mode == "text") return [language, text] { return Parser(language).recognize(text) ? "1" : "0"; };
  if (mode == "tree") return prepare_trees(language, text);
  if (mode != "ids") throw std::invalid_argument("there is no mode " + mode);
  return [language, ids = token_ids(language, text)] { return Parser(language).recognize(ids) ? "1" : "0"; };
}

}  // namespace
}  // namespace adjoin::bench

int main(int argc, char** argv) {
  using namespace adjoin::bench;
  return run_worker(argc, argv, [](const Arguments& words) {
    const auto load = [&] {
      const adjoin::Language language = adjoin::jit::load_file(words.at(1));
      return load_files(words.at(2),
                        [&](const std::string& text) { return prepare(words.at(0), language, text); });
    };
    serve(load, words.at(2));
  });
}
