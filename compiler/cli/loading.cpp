#include "compiler/cli/loading.hpp"

#include <fmt/core.h>

#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

void dump(std::string_view stage, std::string_view text) {
  print(fmt::format("# {}\n{}{}", stage, text, text.ends_with('\n') ? "" : "\n"));
}

}  // namespace

LoadOptions GrammarOptions::settled() const {
  if (strategy && load.schema) throw Failure("--strategy and --schema exclude each other");
  LoadOptions options = load;
  options.strategy = strategy.value_or(load.strategy);
  options.includes = !no_include;
  options.selection = !no_selection;
  options.values = !no_values;
  if (!no_cache) options.cache = workbench::default_cache();
  if (!quiet) options.on_warnings = report_all;
  options.on_dump = dump;
  return options;
}

void declare(Arguments& arguments, GrammarOptions& options) {
  LoadOptions& load = options.load;
  arguments.positional("GRAMMAR", "The grammar's file", options.path);
  arguments.option({"--start", "SYMBOL", "The start symbol, in place of the grammar's own"}, load.start);
  arguments.option({"--lemmas", "FILE", "The lemmas of an XMG grammar"}, load.lemmas);
  arguments.option({"--morphology", "FILE", "The word forms of an XMG grammar"}, load.morphology);
  arguments.repeated({"--with", "FILE", "Another ABNF file, with rules that the grammar needs"},
                     [&load](const std::string& path) { load.with.push_back(path); });
  arguments.toggle("--ignore-features", "Use the skeleton of a grammar with features", load.ignore_features);
  arguments.toggle("--bytes", "The input is bytes, and the values of an ABNF grammar are octets", load.bytes);
  arguments.toggle("--resolve-conflicts", "Settle the LALR conflicts that are left as Bison does",
                   load.resolve_conflicts);
  arguments.toggle("--supertags", "Let weighted input choose the trees of its words", load.supertags);
  arguments.toggle("--no-include", "The grammar may not name another file", options.no_include);
  arguments.option({"--load-timeout", "SECONDS", "For reading and compiling the grammar (default: none)"},
                   [&load](const std::string& text) {
                     load.limits.time = std::chrono::duration<double>(read_seconds(text));
                   });
  arguments.option({"--load-memory", "SIZE", "For reading and compiling the grammar (default: none)"},
                   [&load](const std::string& text) { load.limits.memory = read_size(text); });
  arguments.toggle("-q,--quiet", "Print no warnings, notes, progress or summary", options.quiet);
}

void declare_compiling(Arguments& arguments, GrammarOptions& options) {
  LoadOptions& load = options.load;
  arguments.option({"--strategy", "NAME", "One that `adjoin strategies` lists (default: auto)"},
                   options.strategy);
  arguments.option({"--schema", "FILE", "A parsing schema of your own, in place of a strategy"}, load.schema);
  declare_no_selection(arguments, options);
  arguments.toggle("--no-values", "Take weights and counts from the forest, never from a value kernel",
                   options.no_values);
  arguments.toggle("--trainable", "Keep each rule apart, for expected counts and new weights",
                   load.trainable);
  const std::vector<std::string> stages = workbench::stage_names();
  arguments.repeated({"--dump", "STAGE", "Print stages of the compiler: " + join(stages, ", "), stages},
                     [&load, stages](const std::string& list) {
                       for (const std::string& stage : split_list(list))
                         load.dump.push_back(stages[find_choice(stage, stages)]);
                     });
}

void declare_no_selection(Arguments& arguments, GrammarOptions& options) {
  arguments.toggle("--no-selection", "Use all trees, not only those whose words the input has",
                   options.no_selection);
}

void declare_no_cache(Arguments& arguments, GrammarOptions& options) {
  arguments.toggle("--no-cache", "Neither read nor write the cache of compiled grammars", options.no_cache);
}

}  // namespace adjoin::cli
