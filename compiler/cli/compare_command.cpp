// adjoin compare: items, steps and time of each strategy on the same inputs.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/cli/inputs.hpp"
#include "compiler/cli/limits.hpp"
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"
#include "compiler/workbench/compare/measure.hpp"

namespace adjoin::cli {
namespace {

using workbench::Contender;
using workbench::Measurement;
using workbench::Series;

struct CompareOptions {
  GrammarOptions grammar;
  InputOptions inputs;
  std::vector<std::string> strategies;
  std::vector<std::string> schemata;
  std::string format = "text";
  Limits limits;
  bool proofs = false;
};

void declare(Arguments& arguments, CompareOptions& options) {
  declare(arguments, options.grammar);
  declare(arguments, options.inputs);
  arguments.repeated({"--strategy", "LIST", "The strategies to compare (default: all that apply)"},
                     [&options](const std::string& list) {
                       for (const std::string& name : split_list(list)) options.strategies.push_back(name);
                     });
  arguments.repeated({"--schema", "FILE", "A schema of your own, to compare with them"},
                     [&options](const std::string& path) { options.schemata.push_back(path); });
  arguments.choice({"--format", "FORMAT", "Totals, a line for each input, or a plot"},
                   {"text", "json", "svg"}, options.format);
  arguments.toggle("--proofs", "Count each schema's own proofs, beside the derivations", options.proofs);
  declare_no_selection(arguments, options.grammar);
  declare(arguments, options.limits);
}

/// A user's schema may be wrong, and its figures then mean little.
void warn_of_other_verdicts(const Series& first, const Series& other) {
  for (std::size_t number = 0; number < first.inputs.size(); ++number) {
    const Measurement& one = first.inputs[number];
    const Measurement& two = other.inputs[number];
    if (one.limit || two.limit || one.accepted == two.accepted) continue;
    report({Diagnostic::Severity::warning,
            fmt::format("`{}` {} input {}, and `{}` does not", other.strategy,
                        two.accepted ? "accepts" : "rejects", number + 1, first.strategy)});
    return;
  }
}

Status status_of(const std::vector<Series>& all) {
  Status status = Status::success;
  for (const Series& series : all) {
    for (const Measurement& input : series.inputs) {
      if (input.limit) return Status::limit;
      if (!input.accepted) status = Status::rejected;
    }
  }
  return status;
}

Status run_compare(Arguments& arguments) {
  CompareOptions options;
  declare(arguments, options);
  arguments.parse();
  InputReader reader(options.inputs, options.grammar.quiet);
  const workbench::Grammar grammar = options.grammar.read();
  const std::vector<Contender> contenders = choose_contenders(grammar, options.strategies, options.schemata);
  reader.read_for(grammar.reads_words());
  std::vector<std::string> texts;
  while (std::optional<Input> input = reader.next()) texts.push_back(std::move(input->text));
  if (texts.empty()) throw Failure("there is no input to compare on", "give --text STRING or a file");

  std::size_t width = 0;
  for (const Contender& contender : contenders) width = std::max(width, contender.name.size());
  if (options.format == "text") print(workbench::table_header(width, options.proofs));
  const bool shows_progress = has_status_line() && !options.grammar.quiet;
  std::vector<Series> all;
  for (const Contender& contender : contenders) {
    if (shows_progress) set_status_line("measuring " + contender.name);
    all.push_back(measure(contender, grammar, workbench::with_default_memory(options.limits), texts));
    if (options.proofs)
      count_proofs(contender, grammar, workbench::with_default_memory(options.limits), texts, all.back());
    if (shows_progress) set_status_line("");
    if (options.format == "text") print(table_row(all.back(), width));
    if (options.format == "json") print(json_lines(all.back()));
    warn_of_other_verdicts(all.front(), all.back());
  }
  if (options.format == "svg") print(svg_plot(all));
  return status_of(all);
}

}  // namespace

Command compare_command() {
  return {"compare", "Measure the items, steps and time of each strategy on the same input",
          "compare grammars/english.adj --text \"the dog saw a man\" --strategy earley,cyk --timeout 10",
          run_compare};
}

}  // namespace adjoin::cli
