// adjoin check: the mistakes in a grammar or a schema, and what is known of it.
#include <optional>
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"
#include "compiler/workbench/diagnostics_json.hpp"

namespace adjoin::cli {
namespace {

struct CheckOptions {
  GrammarOptions grammar;
  std::string format = "text";
  workbench::CheckOptions check;
};

CheckOptions read_check_options(Arguments& arguments) {
  CheckOptions options;
  declare(arguments, options.grammar);
  arguments.toggle("--ambiguity", "Search for a shortest sentence with two derivations",
                   options.check.ambiguity);
  arguments.toggle("--conflicts", "Explain each conflict of the LALR automaton", options.check.conflicts);
  arguments.option(
      {"--budget", "N", "Steps that a search may take (default: 1000000; with features, 100000)"},
      [&](const std::string& text) { options.check.budget = read_number(text); });
  arguments.choice({"--format", "FORMAT", "The report, or in svg the elementary trees"},
                   {"text", "json", "svg"}, options.format);
  arguments.parse();
  const bool searches = options.check.ambiguity || options.check.conflicts;
  if (options.check.budget && !searches) throw Failure("--budget needs --ambiguity or --conflicts");
  if (searches && options.format == "svg")
    throw Failure("--format svg cannot show --ambiguity or --conflicts");
  return options;
}

void check_schema(const CheckOptions& options) {
  if (options.check.ambiguity || options.check.conflicts || options.format != "text")
    throw Failure("--conflicts, --ambiguity and --format are for a grammar, and this is a schema");
  LoadOptions load = options.grammar.settled();
  load.schema = options.grammar.path;
  print(workbench::explain_schema(load));
}

Status status_of(const workbench::Findings& findings) {
  if (!findings.error) return Status::success;
  report_all({*findings.error});
  return Status::failure;
}

/// Prints an object even if the grammar has errors.
Status check_in_json(const CheckOptions& options) {
  std::vector<Diagnostic> found;
  LoadOptions load = options.grammar.settled();
  load.on_warnings = [&](const std::vector<Diagnostic>& warnings) {
    found.insert(found.end(), warnings.begin(), warnings.end());
    if (!options.grammar.quiet) report_all(warnings);
  };
  try {
    const auto findings = check(workbench::Grammar::from_file(options.grammar.path, load), options.check);
    print(findings.json + '\n');
    return status_of(findings);
  } catch (const GrammarError& error) {
    found.insert(found.end(), error.diagnostics().begin(), error.diagnostics().end());
    print(json::Object().add("diagnostics", workbench::diagnostics_json(found)).text() + '\n');
    throw;
  }
}

Status run_check(Arguments& arguments) {
  const CheckOptions options = read_check_options(arguments);
  if (options.grammar.path.ends_with(".schema")) {
    check_schema(options);
  } else if (options.format == "svg") {
    print(draw_trees(options.grammar.read()));
  } else if (options.format == "json") {
    return check_in_json(options);
  } else {
    const workbench::Findings findings = check(options.grammar.read(), options.check);
    print(findings.text);
    return status_of(findings);
  }
  return Status::success;
}

}  // namespace

Command check_command() {
  return {"check", "Report a grammar's mistakes and properties, or check and cost a .schema file",
          "check grammars/english.adj --ambiguity", run_check};
}

}  // namespace adjoin::cli
