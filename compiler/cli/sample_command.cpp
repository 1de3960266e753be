// adjoin sample: random sentences of a given length.
#include <fmt/core.h>
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

constexpr std::size_t max_length = workbench::Sampler::max_length;

struct SampleOptions {
  GrammarOptions grammar;
  std::optional<std::size_t> length;
  std::size_t count = 1;
  workbench::SampleOptions sample;
  std::string format = "text";
};

SampleOptions read_sample_options(Arguments& arguments) {
  SampleOptions options;
  declare(arguments, options.grammar);
  arguments.option({"--length", "N", "The tokens in each sentence (required)"}, [&](const std::string& text) {
    options.length = read_number(text, 0);
    if (options.length > max_length) throw Failure(fmt::format("it is at most {}", max_length));
  });
  arguments.option({"-n,--count", "N", "How many sentences (default: 1)"},
                   [&](const std::string& text) { options.count = read_number(text); });
  arguments.option({"--seed", "S", "A seed gives the same sentences on every machine (default: 0)"},
                   [&](const std::string& text) { options.sample.seed = read_number(text, 0); });
  arguments.option(
      {"--attempts", "N", "Draws for each sentence, where features or the lexer reject some (default: 1000)"},
      [&](const std::string& text) { options.sample.attempts = read_number(text); });
  arguments.choice({"--format", "FORMAT", "How to print them"}, {"text", "json"}, options.format);
  arguments.parse();
  if (!options.length) throw Failure("--length is required");
  return options;
}

void report_no_sentence(const workbench::Sampler& sampler, std::size_t length) {
  std::vector<std::string> nearest;
  for (const std::size_t other : sampler.nearest_lengths()) nearest.push_back(std::to_string(other));
  report({.message = fmt::format("no sentence has the length {}", length),
          .hint = nearest.empty() ? "" : "try --length " + join(nearest, " or ")});
}

Status run_sample(Arguments& arguments) {
  const SampleOptions options = read_sample_options(arguments);
  workbench::Sampler source(options.grammar.read(), *options.length, options.sample);
  if (source.is_empty()) {
    report_no_sentence(source, *options.length);
    return Status::rejected;
  }
  for (std::size_t done = 0; done < options.count; ++done) {
    const std::string text = source.next();
    print((options.format == "json" ? json::Object().add("text", json::string(text)).text() : text) + '\n');
  }
  return Status::success;
}

}  // namespace

Command sample_command() {
  return {"sample", "Print random sentences of a given length",
          "sample grammars/english.adj --length 8 --count 3", run_sample};
}

}  // namespace adjoin::cli
