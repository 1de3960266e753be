// adjoin train: re-estimates a grammar's weights from sentences, by inside and outside weights.
#include <fmt/core.h>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/cli/limits.hpp"
#include "compiler/cli/loading.hpp"
#include "compiler/cli/ordered_jobs.hpp"
#include "compiler/cli/output_files.hpp"
#include "compiler/cli/tally.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

using workbench::Counts;

struct TrainOptions {
  GrammarOptions grammar;
  InputOptions inputs;
  std::string input_format = "text";
  std::optional<std::string> output;
  std::optional<std::size_t> iterations;
  double smoothing = 0;
  bool write_counts = false;
  bool sum_counts = false;
  std::size_t jobs = 1;
  Limits limits;
};

TrainOptions read_train_options(Arguments& arguments) {
  TrainOptions options;
  declare(arguments, options.grammar);
  declare(arguments, options.inputs);
  declare_input_format(arguments, options.input_format);
  arguments.option({"-o,--output", "FILE", "Where to write the result (default: standard output)"},
                   options.output);
  arguments.option({"--iterations", "N", "How often to go through the inputs (default: 10)"},
                   [&](const std::string& text) { options.iterations = read_number(text); });
  arguments.option({"--smoothing", "COUNT", "Added to the count of each rule (default: 0)"},
                   [&](const std::string& text) { options.smoothing = read_amount(text); });
  arguments.toggle("--write-counts", "Write the expected counts of the inputs, and no grammar",
                   options.write_counts);
  arguments.toggle("--sum-counts", "The files hold counts: add them up, and take one step",
                   options.sum_counts);
  arguments.option({"-j,--jobs", "N", "Inputs to parse at once"},
                   [&](const std::string& text) { options.jobs = std::min(read_number(text), max_jobs); });
  declare(arguments, options.limits);
  arguments.parse();
  if (options.iterations && (options.write_counts || options.sum_counts))
    throw Failure("counts are those of one step, so they exclude --iterations");
  options.limits = workbench::with_default_memory(options.limits, options.jobs);
  options.inputs.whole = options.inputs.whole || options.sum_counts;
  return options;
}

/// They are read once, since a pipe cannot be read again.
std::vector<Input> read_all(const TrainOptions& options, bool reads_words) {
  InputReader reader(options.inputs, options.grammar.quiet);
  reader.read_for(reads_words, options.input_format);
  std::vector<Input> inputs;
  while (std::optional<Input> input = reader.next()) inputs.push_back(std::move(*input));
  return inputs;
}

/// An input that reaches a limit ends the run: leaving it out of one step would change what is being
/// maximised.
Counts count_one(Parser& parser, const Input& input, const std::string& format) {
  const auto place = [&](const char* what) {
    return fmt::format("{}:{}: {}", input.origin, input.line, what);
  };
  try {
    return Counts::of(workbench::parse_input(parser, input, format));
  } catch (const LimitError& error) {
    throw LimitError(error.limit(), place(error.what()));
  } catch (const std::domain_error& error) {
    throw Failure(place(error.what()));
  }
}

/// They are added in the order of the inputs, whatever the number of jobs.
Counts count_all(const Language& language, const std::vector<Input>& inputs, const TrainOptions& options) {
  Counts total;
  Tally tally(!options.grammar.quiet);
  std::size_t next = 0;
  const auto take = [&] { return next < inputs.size() ? std::optional(inputs[next++]) : std::nullopt; };
  run_in_order(take, options.jobs, [&]() -> Worker {
    return [&, parser = std::make_shared<Parser>(language, options.limits)](const Input& input) {
      Counts counts = count_one(*parser, input, options.input_format);
      const std::size_t bytes = counts.rules.size() * sizeof(double);
      return Delivery{[&, counts = std::move(counts)] {
                        total += counts;
                        tally.add({counts.skipped == 0 ? Status::success : Status::rejected,
                                   {},
                                   static_cast<double>(total.inputs) / static_cast<double>(inputs.size())});
                      },
                      bytes};
    };
  });
  return total;
}

Counts sum_all(const workbench::Trainer& trainer, const std::vector<Input>& files) {
  Counts total;
  for (const Input& file : files) total += trainer.read_counts(file);
  return total;
}

Status run_train(Arguments& arguments) {
  const TrainOptions options = read_train_options(arguments);
  const workbench::Grammar grammar = options.grammar.read();
  const std::vector<Input> inputs = read_all(options, grammar.reads_words());
  workbench::Trainer trainer(grammar);
  Counts counts;
  const std::size_t steps = options.write_counts || options.sum_counts ? 1 : options.iterations.value_or(10);
  for (std::size_t step = 1; step <= steps; ++step) {
    counts = options.sum_counts ? sum_all(trainer, inputs) : count_all(trainer.language(), inputs, options);
    if (!options.grammar.quiet) {
      print_to_stderr(fmt::format("step {}: log likelihood {:.6f}, from {} of {} inputs\n", step,
                                  counts.log_likelihood, counts.inputs - counts.skipped, counts.inputs));
    }
    if (options.write_counts) break;
    if (counts.inputs == counts.skipped)
      throw Failure("the grammar accepts none of the inputs, so there is nothing to learn from");
    trainer.update(counts, options.smoothing);
  }
  const std::string text = options.write_counts ? trainer.write_counts(counts) : trainer.grammar();
  options.output ? write_files({{*options.output, text}}) : print(text);
  return Status::success;
}

}  // namespace

Command train_command() {
  return {"train", "Re-estimate a grammar's weights from sentences",
          "train grammars/english.adj --text \"the dog saw a man\" --iterations 2", run_train};
}

}  // namespace adjoin::cli
