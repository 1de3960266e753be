// The list of commands. Each is defined in NAME_command.cpp.
#include "compiler/cli/command.hpp"

namespace adjoin::cli {

Command parse_command();
Command generate_command();
Command check_command();
Command strategies_command();
Command automaton_command();
Command transform_command();
Command compare_command();
Command complete_command();
Command sample_command();
Command induce_command();
Command train_command();
Command prove_command();
Command man_command();
Command completion_command();

std::vector<Command> commands() {
  return {
      parse_command(),     generate_command(), check_command(),    strategies_command(), automaton_command(),
      transform_command(), compare_command(),  complete_command(), sample_command(),     induce_command(),
      train_command(),     prove_command(),    man_command(),      completion_command(),
  };
}

}  // namespace adjoin::cli
