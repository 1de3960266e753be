// usage: bench_worker recognize|count|plain|kernel GRAMMAR SENTENCES, which serves that engine;
//        bench_worker rules GRAMMAR, which prints a cfg in numbers for marpa.pl.
#include <sstream>
#include <unordered_map>

#include <adjoin/adjoin.hpp>
#include <adjoin/jit.hpp>

#include "bench/baselines.hpp"
#include "bench/serve.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::bench {
namespace {

grammar::Grammar read_grammar(const std::string& path) {
  support::Diagnostics diagnostics;
  return read::read_file(path, {}, diagnostics);
}

/// The number of nonterminals and the start; the terminals, numbered after them; then a rule a line.
void print_rules(const grammar::Grammar& grammar) {
  const std::size_t first_terminal = grammar.nonterminals.size();
  std::cout << first_terminal << ' ' << grammar.start << '\n';
  for (const grammar::Terminal& terminal : grammar.terminals) std::cout << terminal.text << '\t';
  for (const FlatRule& rule : flat_rules(grammar)) {
    std::cout << '\n' << rule.left;
    for (const grammar::Symbol symbol : rule.right)
      std::cout << ' ' << symbol.id + (symbol.terminal ? first_terminal : 0);
  }
  std::cout << '\n';
}

Recognizer baseline(const std::string& name, const grammar::Grammar& grammar) {
  if (name == "plain") return grammar.kind == grammar::Kind::cfg ? plain_cfg(grammar) : plain_tag(grammar);
  if (name == "kernel" && grammar.name == "pairs") return pairs_kernel();
  if (name == "kernel" && grammar.name == "dense") return dense_kernel();
  throw std::invalid_argument("there is no engine " + name + " for " + grammar.name);
}

Engine load(const std::string& name, const std::string& path) {
  if (name == "recognize" || name == "count") {
    const auto parser = std::make_shared<Parser>(jit::load_file(path));
    if (name == "count")
      return [parser](const std::string& text) { return parser->parse(text).count().to_string(); };
    return [parser](const std::string& text) { return parser->recognize(text) ? "1" : "0"; };
  }
  const grammar::Grammar grammar = read_grammar(path);
  std::unordered_map<std::string, std::uint32_t> ids;
  for (const grammar::Terminal& terminal : grammar.terminals) ids.emplace(terminal.text, ids.size());
  return [ids, recognize = baseline(name, grammar)](const std::string& text) {
    Words words;
    std::istringstream stream(text);
    for (std::string word; stream >> word;) {
      const auto found = ids.find(word);
      words.push_back(found == ids.end() ? ids.size() : found->second);
    }
    return recognize(words) ? "1" : "0";
  };
}

}  // namespace
}  // namespace adjoin::bench

int main(int argc, char** argv) {
  using namespace adjoin::bench;
  return run_worker(argc, argv, [](const Arguments& words) {
    if (words.size() == 2 && words[0] == "rules") {
      print_rules(read_grammar(words[1]));
    } else {
      serve([&] { return load(words.at(0), words.at(1)); }, words.at(2));
    }
  });
}
