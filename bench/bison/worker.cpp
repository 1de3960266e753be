// usage: PROGRAM FILES, as for long_worker.cpp. bench/run compiles this with Bison's parser, and with
// TREE defined, or TEXT and flex's lexer, or neither; and NUMBERED for tokens named for their numbers.
#include <algorithm>
#include <map>
#include <memory>
#include <sstream>

#include "bench/long_inputs.hpp"
#include "parser.hpp"

// This needs the parser's declarations.
#include "bench/bison/peer.hpp"

bool parse_text(char* text, std::size_t size);

namespace {

using adjoin::bench::Answer;

#ifdef TEXT

Answer prepare(std::string text) {
  return [text = std::move(text.append(2, '\0'))]() mutable {
    return parse_text(text.data(), text.size()) ? "1" : "0";
  };
}

#else

#ifdef NUMBERED

std::uint32_t token_id(const std::string& word) { return std::stoul(word.substr(1)); }

#else

std::uint32_t token_id(const std::string& word) {
  static const std::map<std::string, yytokentype> words = {
      {"str", STRING},    {"num", NUMBER},    {"true", TRUE},      {"false", FALSE},
      {"null", NUL},      {"{", OPEN_OBJECT}, {"}", CLOSE_OBJECT}, {"[", OPEN_ARRAY},
      {"]", CLOSE_ARRAY}, {",", COMMA},       {":", COLON}};
  return words.at(word);
}

#endif

std::vector<std::uint32_t> token_ids(const std::string& text) {
  std::vector<std::uint32_t> ids;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) ids.push_back(token_id(word));
  ids.push_back(YYEOF);
  return ids;
}

bool parse(const std::vector<std::uint32_t>& ids) {
  peer::tokens = ids.data();
  peer::position = peer::used = 0;
  return yyparse() == 0;
}

#ifdef TREE

std::size_t count_nodes(std::uint32_t root) {
  std::size_t count = 0;
  for (std::vector<std::uint32_t> agenda{root}; !agenda.empty(); ++count) {
    const std::uint32_t* node = peer::arena + agenda.back();
    agenda.pop_back();
    agenda.insert(agenda.end(), node + peer::children, node + peer::children + node[peer::size]);
  }
  return count;
}

/// Each line is an input.
Answer prepare(const std::string& text) {
  constexpr std::size_t most_words_for_token = 256;
  std::vector<std::vector<std::uint32_t>> inputs;
  std::size_t longest = 0;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    longest = std::max(longest, inputs.emplace_back(token_ids(line)).size());
  // Its pages cost nothing until they are written.
  const std::shared_ptr<std::uint32_t[]> arena(new std::uint32_t[longest * most_words_for_token]);
  return [inputs, arena, nodes = std::size_t{0}]() mutable -> std::string {
    peer::arena = arena.get();
    const bool counts = nodes == 0;
    std::size_t tokens = 0;
    for (const std::vector<std::uint32_t>& ids : inputs) {
      if (!parse(ids)) return "0";
      if (counts) nodes += count_nodes(peer::last_node);
      tokens += peer::arena[peer::last_node + peer::to];
    }
    return adjoin::bench::tree_answer(nodes, tokens);
  };
}

#else

Answer prepare(const std::string& text) {
  return [ids = token_ids(text)] { return parse(ids) ? "1" : "0"; };
}

#endif
#endif

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  adjoin::bench::serve([&] { return adjoin::bench::load_files(argv[1], prepare); }, argv[1]);
}
