#include "tests/schemata/harness.hpp"

#include <doctest/doctest.h>

#include "compiler/jit/load.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::test {

Parser parser_for(const grammar::Grammar& grammar, const driver::Options& options) {
  const describe::Compilation compiled = driver::compile(grammar, options);
  return Parser(
      detail::make_language(jit::compile_kernel(compiled.kernel, jit::Effort::quick), compiled.description));
}

Parser parser_for(const std::string& grammar, const std::string& strategy) {
  return parser_for(read::read_text(grammar), {.strategy = strategy});
}

std::vector<std::string> schema_names(const grammar::Grammar& grammar) {
  std::vector<std::string> names;
  for (const strategy::Strategy& strategy : strategy::schema_strategies(grammar))
    names.push_back(strategy.name);
  return names;
}

void check_against_reference(const reference::Grammar& grammar, const std::vector<driver::Options>& all) {
  const std::string source = reference::to_text(grammar);
  CAPTURE(source);
  const grammar::Grammar read = read::read_text(source);
  std::vector<std::pair<std::string, reference::Answer>> answers;
  for (const reference::Sentence& sentence : reference::all_sentences(5)) {
    answers.emplace_back(reference::to_text(sentence), reference::parse(grammar, sentence, 0));
  }
  for (const driver::Options& options : all) {
    CAPTURE(options.strategy);
    Parser parser = parser_for(read, options);
    for (const auto& answer : answers) {
      CAPTURE(answer.first);
      const Result result = parser.parse(answer.first);
      REQUIRE(result.accepted() == answer.second.accepted());
      REQUIRE(result.count().to_string() == answer.second.count);
    }
  }
}

}  // namespace adjoin::test
