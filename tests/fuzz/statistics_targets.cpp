// The readers of weighted input, treebanks and counts. Bad text must end in a GrammarError that names it.
#include <cmath>
#include <vector>

#include <adjoin/jit.hpp>
#include <adjoin/workbench/statistics.hpp>

#include "compiler/read/read.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/process.hpp"

namespace adjoin::fuzz {
namespace {

constexpr const char* weighted_rules = R"(cfg tags; S -> S S @0.25 | "N" "V" @0.5 | "N" @0.25;)";

template <class Work>
void with_input(std::string_view bytes, const Work& work) {
  try {
    work(workbench::Input{std::string(bytes), "fuzzed"});
  } catch (const GrammarError& error) {
    require(test::has(error.what(), "fuzzed") || test::has(error.what(), "there is no tree"),
            "an error names its file");
  } catch (const LimitError& error) {
    require(error.limit() == Limit::memory || error.limit() == Limit::size,
            "only a limit that is set is met");
  }
}

void parse_lattice(std::string_view bytes, std::string_view format) {
  static const std::vector<Language> languages{
      jit::load(weighted_rules),
      jit::load_file(ADJOIN_SOURCE_DIR "/grammars/english.adj", {.supertags = true})};
  with_input(bytes, [&](const workbench::Input& input) {
    for (const Language& language : languages) {
      Parser parser(language, {.memory = 2'000'000});
      const Result result = workbench::parse_input(parser, input, format);
      if (!result.accepted()) continue;
      require(!std::isnan(result.log_total_weight()), "a weight is a number");
      require(result.tree().to_string().starts_with('('), "a tree can be printed");
    }
  });
}

}  // namespace

void read_json_lattice(std::string_view bytes) { parse_lattice(bytes, "json"); }

void read_fst_lattice(std::string_view bytes) { parse_lattice(bytes, "fst"); }

void read_treebank(std::string_view bytes) {
  workbench::InduceOptions options{.parents = bytes.size() % 3, .rare = bytes.size() / 3 % 2};
  if (bytes.size() / 6 % 2 == 0) options.siblings = bytes.size() / 12 % 3;
  options.function_tags = bytes.size() / 36 % 2 == 0;
  // An error in the grammar that is written names no such file, and so is a finding.
  with_input(bytes, [&](const workbench::Input& input) {
    read::read_text(workbench::induce({&input, 1}, options));
  });
}

/// The bytes follow the fingerprint, which no fuzzer would guess.
void read_counts(std::string_view bytes) {
  static const workbench::Trainer trainer(workbench::Grammar::from_text(weighted_rules));
  const std::string empty = trainer.write_counts({});
  const std::string start = empty.substr(0, empty.find(" 0 0 0\n") + 1);
  with_input(start + std::string(bytes), [&](const workbench::Input& input) {
    const std::string written = trainer.write_counts(trainer.read_counts(input));
    require(trainer.write_counts(trainer.read_counts({written})) == written, "counts read back the same");
  });
}

}  // namespace adjoin::fuzz
