// adjoin prove: runs a schema for the results of its own deductions.
#include <adjoin/workbench/schemata.hpp>

#include "compiler/cli/inputs.hpp"
#include "compiler/cli/limits.hpp"
#include "compiler/cli/loading.hpp"
#include "compiler/cli/tally.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

struct ProveOptions {
  std::string path;
  InputOptions inputs;
  workbench::SchemaOptions schema;
  workbench::ProofOptions print;
};

ProveOptions read_prove_options(Arguments& arguments) {
  ProveOptions options;
  GrammarOptions grammar;
  arguments.positional("SCHEMA", "The schema's file", options.path);
  declare(arguments, options.inputs);
  arguments.option({"--grammar", "FILE", "The grammar, for a schema that names a family"}, grammar.path);
  arguments.repeated({"--facts", "FILE", "More rows for the schema's facts; may be repeated"},
                     [&](const std::string& file) { options.schema.facts.push_back(file); });
  const std::vector<std::string> names = workbench::proof_field_names();
  arguments.repeated({"--show", "LIST", "Any of " + join(names, ", ") + " (default: proof)", names},
                     [&](const std::string& list) {
                       for (const std::string& name : split_list(list))
                         options.print.show.insert(names[find_choice(name, names)]);
                     });
  arguments.option({"--max-proofs", "N", "Proofs for each input, best first (default: 1)"},
                   [&](const std::string& text) { options.print.max_proofs = read_number(text); });
  arguments.choice({"--format", "FORMAT", "How to print the results"}, {"text", "json", "svg"},
                   options.print.format);
  arguments.toggle("--no-values", "Take all results from the forest, never from a value kernel",
                   grammar.no_values);
  declare(arguments, options.print.limits);
  arguments.parse();
  options.print.limits = workbench::with_default_memory(options.print.limits, 1);
  options.schema.values = !grammar.no_values;
  if (!grammar.path.empty()) options.schema.grammar = grammar.read();
  return options;
}

Status run_prove(Arguments& arguments) {
  ProveOptions options = read_prove_options(arguments);
  const Schema schema = workbench::load_schema(options.path, options.schema);
  if (!schema.input_facts().empty()) options.inputs.whole = true;
  InputReader reader(options.inputs, false);
  Prover prover(schema, options.print.limits);
  Tally tally(false);
  std::size_t done = 0;
  while (const std::optional<Input> text = reader.next()) {
    for (const Hypotheses& input : workbench::read_hypotheses(schema, *text)) {
      if (++done > 1 && options.print.format == "svg")
        throw Failure("--format svg makes one document, so it needs exactly one input");
      prover.assume(input);
      const workbench::Printed printed = workbench::print_proofs(prover, options.print);
      print(printed.text);
      report_all(printed.diagnostics);
      tally.add({status_of_input(printed.outcome)});
    }
  }
  return tally.close();
}

}  // namespace

Command prove_command() {
  return {"prove", "Run a schema, and show its own proofs",
          "prove examples/schemata/viterbi.schema --text \"fog rain rain\"", run_prove};
}

}  // namespace adjoin::cli
