// adjoin complete: what may come after a prefix.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/cli/inputs.hpp"
#include "compiler/cli/limits.hpp"
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

constexpr std::string_view end_mark = "<end>";

/// In quotes only where the bare text would not show, or could be taken for something else.
std::string line_for(const std::string& terminal) {
  const std::string quoted = json::string(terminal);
  const bool plain = quoted.size() == terminal.size() + 2 && terminal != end_mark &&
                     words_of(terminal) == std::vector<std::string_view>{terminal};
  return (plain ? terminal : quoted) + '\n';
}

Status answer_as_text(Parser& parser, const Input& input) {
  const Completion completion = parser.complete(input.text);
  if (!completion.viable) {
    std::vector<Diagnostic> diagnostics;
    add_diagnostics(input, parser.parse(input.text).error(), diagnostics);
    report_all(diagnostics);
    return Status::rejected;
  }
  std::string text;
  for (const std::string& terminal : completion.next) text += line_for(terminal);
  print(completion.complete ? fmt::format("{}{}\n", text, end_mark) : text);
  return Status::success;
}

Status answer_as_json(Parser& parser, const Input& input) {
  const Completion completion = parser.complete(input.text);
  json::Object object;
  object.add("viable", json::boolean(completion.viable))
      .add("complete", json::boolean(completion.complete))
      .add("next", json::array(completion.next, json::string));
  print(object.text() + '\n');
  return completion.viable ? Status::success : Status::rejected;
}

Status answer(Parser& parser, const Input& input, bool as_json) {
  try {
    return as_json ? answer_as_json(parser, input) : answer_as_text(parser, input);
  } catch (const LimitError& error) {
    if (as_json) {
      print(json::Object()
                .add("viable", "null")
                .add("limit", json::string(workbench::name_of(error.limit())))
                .text() +
            '\n');
    } else {
      report(error_at(input, 0, 0, error.what()));
    }
    return Status::limit;
  }
}

Status run_complete(Arguments& arguments) {
  GrammarOptions grammar;
  InputOptions inputs;
  Limits limits;
  std::string format = "text";
  declare(arguments, grammar);
  declare(arguments, inputs);
  arguments.choice({"--format", "FORMAT", "How to print the answers"}, {"text", "json"}, format);
  declare(arguments, limits);
  declare_compiling(arguments, grammar);
  declare_no_cache(arguments, grammar);
  arguments.parse();
  grammar.load.optimize = is_worth_optimizing(inputs);
  InputReader reader(inputs, grammar.quiet);
  const workbench::Loaded loaded = workbench::load_file(grammar.path, grammar.settled());
  reader.read_for(loaded.reads_words);
  Parser parser(loaded.language, workbench::with_default_memory(limits));
  Status worst = Status::success;
  for (bool first = true; const std::optional<Input> input = reader.next(); first = false) {
    if (!first && format == "text") print("\n");
    worst = std::max(worst, answer(parser, *input, format == "json"));
  }
  return worst;
}

}  // namespace

Command complete_command() {
  return {"complete", "List the tokens that may follow a prefix",
          "complete grammars/english.adj --text \"the dog\"", run_complete};
}

}  // namespace adjoin::cli
