// adjoin automaton: the automaton that a strategy runs.
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"

namespace adjoin::cli {
namespace {

Status run_automaton(Arguments& arguments) {
  GrammarOptions options;
  std::optional<std::string> strategy;
  std::string format = "adj";
  declare(arguments, options);
  arguments.option({"--strategy", "NAME", "Whose automaton (default: pda/earley/nederhof or r-lia/earley)"},
                   strategy);
  arguments.choice({"--format", "FORMAT", "A file that Adjoin reads back, or a drawing"}, {"adj", "dot"},
                   format);
  arguments.parse();
  using workbench::AutomatonFormat;
  print(write_automaton(options.read(), strategy,
                        format == "dot" ? AutomatonFormat::dot : AutomatonFormat::adj));
  return Status::success;
}

}  // namespace

Command automaton_command() {
  return {"automaton", "Print the automaton that a strategy compiles a grammar to",
          "automaton grammars/english.adj --strategy sd-lia/earley/earley", run_automaton};
}

}  // namespace adjoin::cli
