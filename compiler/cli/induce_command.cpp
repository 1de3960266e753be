// adjoin induce: reads a PCFG off bracketed trees.
#include <adjoin/workbench/statistics.hpp>

#include "compiler/cli/inputs.hpp"
#include "compiler/cli/output_files.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

Status run_induce(Arguments& arguments) {
  InputOptions inputs{.whole = true};
  workbench::InduceOptions options;
  std::optional<std::string> output;
  arguments.positional("FILE", "Files of bracketed trees; `-`, or no file, is standard input", inputs.files);
  arguments.option({"-o,--output", "FILE", "Where to write the grammar (default: standard output)"}, output);
  arguments.option({"--parents", "N", "Annotate each phrase with this many ancestors (default: 0)"},
                   [&](const std::string& text) { options.parents = read_number(text, 0); });
  arguments.option({"--siblings", "N", "Make rules binary; a child depends on N children before it"},
                   [&](const std::string& text) { options.siblings = read_number(text, 0); });
  arguments.option({"--rare", "N", "Words seen at most N times stand for unknown words (default: 1)"},
                   [&](const std::string& text) { options.rare = read_number(text, 0); });
  arguments.toggle("--function-tags", "Keep labels such as NP-SBJ whole", options.function_tags);
  arguments.parse();

  InputReader reader(inputs, false);
  std::vector<workbench::Input> files;
  while (std::optional<Input> file = reader.next()) files.push_back(std::move(*file));
  const std::string text = workbench::induce(files, options);
  output ? write_files({{*output, text}}) : print(text);
  return Status::success;
}

}  // namespace

Command induce_command() {
  return {"induce", "Read a weighted grammar off bracketed trees",
          "induce examples/treebank/train.mrg --parents 1 --siblings 2", run_induce};
}

}  // namespace adjoin::cli
