// adjoin parse: compiles a grammar with the JIT, and parses each input.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/cli/limits.hpp"
#include "compiler/cli/loading.hpp"
#include "compiler/cli/ordered_jobs.hpp"
#include "compiler/cli/tally.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

struct ParseOptions {
  GrammarOptions grammar;
  InputOptions inputs;
  workbench::PrintOptions print;
  bool recovers = false;
  std::size_t jobs = 1;
};

void declare(Arguments& arguments, ParseOptions& options) {
  declare(arguments, options.grammar);
  declare(arguments, options.inputs);
  const std::vector<std::string> names = workbench::field_names();
  arguments.repeated({"--show", "LIST", "Any of " + join(names, ", ") + " (default: tree,error)", names},
                     [&options, names](const std::string& list) {
                       for (const std::string& name : split_list(list)) {
                         options.print.show.insert(names[find_choice(name, names)]);
                       }
                     });
  arguments.option({"--max-trees", "N|all", "Trees for each input, best first (default: 1; in html, 50)"},
                   [&options](const std::string& text) {
                     options.print.max_trees =
                         text == "all" ? workbench::PrintOptions::all_trees : read_number(text);
                   });
  arguments.choice({"--format", "FORMAT", "How to print the results"}, workbench::format_names(),
                   options.print.format);
  arguments.option(
      {"-j,--jobs", "N", "Inputs to parse at once; the output keeps their order"},
      [&options](const std::string& text) { options.jobs = std::min(read_number(text), max_jobs); });
  declare_input_format(arguments, options.print.input);
  arguments.option(
      {"--beam", "RATIO", "Drop what weighs less than this times the best of its span (default: 0)"},
      [&options](const std::string& text) { options.print.beam = read_amount(text, 1); });
  arguments.option({"--span-cost", "P", "For --show likeliest: what each span costs (default: 0)"},
                   [&options](const std::string& text) { options.print.span_cost = read_amount(text, 1); });
  const auto recovery = [&options]() -> Recovery& {
    return options.print.recovery ? *options.print.recovery : options.print.recovery.emplace();
  };
  arguments.toggle("--recover", "Go on past errors, and give a tree all the same", options.recovers);
  arguments.option({"--max-errors", "N", "Recover, and skip the rest after this many errors (default: 1000)"},
                   [recovery](const std::string& text) { recovery().max_errors = read_number(text); });
  arguments.option({"--max-edits", "N", "Recover; on a chart, with this many edits at most (default: 3)"},
                   [recovery](const std::string& text) { recovery().max_edits = read_number(text); });
  declare(arguments, options.print.limits);
  declare_compiling(arguments, options.grammar);
  declare_no_cache(arguments, options.grammar);
}

std::vector<std::string> unknown_words(const Language& language, std::string_view text) {
  std::vector<std::string> unknown;
  for (const std::string_view word : words_of(text)) {
    if (language.find_token(word) == unknown_token) unknown.emplace_back(word);
  }
  return unknown;
}

Worker make_worker(const workbench::Printer& printer, bool is_text, Tally& tally) {
  return [&printer, is_text, &tally,
          parser = std::make_shared<Parser>(printer.make_parser())](const Input& input) {
    workbench::Printed printed = printer.print(*parser, input);
    Outcome outcome{status_of_input(printed.outcome), {}, input.progress};
    if (outcome.status == Status::rejected && is_text && printer.reads_words())
      outcome.unknown_words = unknown_words(parser->language(), input.text);
    const std::size_t bytes = printed.text.size() + input.text.size();
    return Delivery{[&tally, printed = std::move(printed), outcome = std::move(outcome)] {
                      print(printed.text);
                      report_all(printed.diagnostics);
                      tally.add(outcome);
                    },
                    bytes};
  };
}

Input only_input(InputReader& reader, const std::string& format) {
  std::optional<Input> input = reader.next();
  if (input && !reader.next()) return std::move(*input);
  throw Failure(fmt::format("--format {} makes one document, so it needs exactly one input", format));
}

Status run_parse(Arguments& arguments) {
  ParseOptions options;
  declare(arguments, options);
  arguments.parse();
  options.grammar.load.optimize = is_worth_optimizing(options.inputs);
  if (options.recovers && !options.print.recovery) options.print.recovery.emplace();
  options.print.limits = workbench::with_default_memory(options.print.limits, options.jobs);
  InputReader reader(options.inputs, options.grammar.quiet);
  const workbench::Printer printer(options.grammar.path, options.grammar.settled(), options.print);
  reader.read_for(printer.reads_words(), options.print.input);
  Tally tally(reader.is_corpus() && !options.grammar.quiet);
  if (printer.makes_document()) {
    make_worker(printer, options.print.input == "text", tally)(only_input(reader, options.print.format))
        .deliver();
  } else {
    run_in_order([&] { return reader.next(); }, options.jobs,
                 [&] { return make_worker(printer, options.print.input == "text", tally); });
  }
  return tally.close();
}

}  // namespace

Command parse_command() {
  return {"parse", "Compile a grammar with the JIT, and parse",
          "parse grammars/english.adj --text \"the dog saw a man with a telescope\" --show count,tree",
          run_parse};
}

}  // namespace adjoin::cli
