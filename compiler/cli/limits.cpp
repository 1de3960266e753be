#include "compiler/cli/limits.hpp"

#include "compiler/cli/values.hpp"

namespace adjoin::cli {

void declare(Arguments& arguments, Limits& limits) {
  arguments.option(
      {"--max-memory", "SIZE", "For each input, like 200M (default: half the machine's, in all)"},
      [&limits](const std::string& text) { limits.memory = read_size(text); });
  arguments.option({"--timeout", "SECONDS", "For each input (default: none)"},
                   [&limits](const std::string& text) {
                     limits.time = std::chrono::duration<double>(read_seconds(text));
                   });
}

}  // namespace adjoin::cli
