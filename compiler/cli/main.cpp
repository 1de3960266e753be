// Finds the command, runs it, and turns what it throws into a message and an exit status.
#include <fmt/core.h>

#include <new>

#include <adjoin/exceptions.hpp>

#include "compiler/cli/command.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/support/diagnostics.hpp"

namespace adjoin::cli {
namespace {

std::string overview() {
  std::string text =
      "Adjoin compiles context-free, tree adjoining, tree insertion and linear indexed grammars into "
      "parsers.\nUsage: adjoin COMMAND GRAMMAR [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands())
    text += fmt::format("  {:<12}{}\n", command.name, command.summary);
  return text + fmt::format("\nExample:\n  adjoin {}\n\n`adjoin COMMAND --help` lists a command's options.\n",
                            commands().front().example);
}

Status dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    print_to_stderr(overview());
    return Status::failure;
  }
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  if (words[0] == "help" || words[0] == "--help" || words[0] == "-h") throw Arguments::Help{overview()};
  if (words[0] == "--version") throw Arguments::Help{"adjoin " ADJOIN_VERSION "\n"};
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    names.push_back(command.name);
    if (command.name != words[0]) continue;
    Arguments arguments("adjoin " + command.name, command.summary, "adjoin " + command.example,
                        {words.begin() + 1, words.end()});
    return command.run(arguments);
  }
  const std::string nearest = support::suggest(words[0], names);
  throw Failure(fmt::format("unknown command `{}`", words[0]),
                nearest.empty() ? "see `adjoin --help`" : nearest);
}

Status run_or_help(std::vector<std::string> words) {
  try {
    return dispatch(std::move(words));
  } catch (const Arguments::Help& help) {
    print(help.text);
    return Status::success;
  }
}

Status run(std::vector<std::string> words) {
  try {
    return run_or_help(std::move(words));
  } catch (const Failure& failure) {
    report({.message = failure.what(), .hint = failure.hint()});
  } catch (const GrammarError& error) {
    report_all(error.diagnostics());
  } catch (const LimitError& error) {
    report({.message = error.what()});
    return Status::limit;
  } catch (const std::bad_alloc&) {
    report({.message = "out of memory"});
    return Status::limit;
  } catch (const std::exception& error) {
    report({.message = error.what()});
  }
  return Status::failure;
}

}  // namespace
}  // namespace adjoin::cli

int main(int argc, char** argv) {
  adjoin::cli::handle_signals();
  return static_cast<int>(adjoin::cli::run({argv + 1, argv + argc}));
}
