// usage: bench_pass_worker ids|tree|count|recover|stream GRAMMAR FILES, where FILES lists the inputs.
// Each builds a tree in one pass: `ids` from token ids and `tree` from text; `count` also prints the count;
// `recover` goes on past errors; `stream` drops each `Item` of a list that is as long as the file says.
#include <sstream>

#include <adjoin/adjoin.hpp>
#include <adjoin/jit.hpp>

#include "bench/long_inputs.hpp"

namespace adjoin::bench {
namespace {

std::string tokens_in(const Result& result) { return std::to_string(result.tree().to()); }

std::string stream(const Language& language, std::size_t tokens) {
  Parser parser(language);
  std::size_t taken = 0;
  parser.watch("Item", [&](const Tree& item) {
    taken += item.size();
    return Then::drop;
  });
  std::vector<Lexeme> item;
  for (const char* word : {"name", "=", "number", ";"}) item.push_back({language.find_token(word), word});
  std::size_t given = 0;
  const auto next = [&] {
    return given == tokens ? std::nullopt : std::optional(item[given++ % item.size()]);
  };
  return parser.parse_stream(next).accepted() ? std::to_string(taken) : "0";
}

/// A parser keeps its memory from pass to pass, as Bison's worker keeps its arena.
Answer prepare(const std::string& mode, const Language& language, const std::string& text) {
  const auto parser = std::make_shared<Parser>(language);
  if (mode == "stream") return [=] { return stream(language, std::stoull(text)); };
  if (mode == "tree") return [=] { return parser->parse(text).tree().is_token() ? "token" : "0"; };
  if (mode == "count") {
    return [=] {
      const Result result = parser->parse(text);
      return result.count().to_string() == "0" ? "0" : tokens_in(result);
    };
  }
  if (mode == "recover") {
    parser->set_recovery({.max_errors = text.size()});
    return [=] { return std::to_string(std::min<std::size_t>(parser->parse(text).errors().size(), 2)); };
  }
  if (mode != "ids") throw std::invalid_argument("there is no mode " + mode);
  std::vector<TokenId> ids;
  std::istringstream words(text);
  for (std::string word; words >> word;) ids.push_back(language.find_token(word));
  return [=] { return tokens_in(parser->parse(ids)); };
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
