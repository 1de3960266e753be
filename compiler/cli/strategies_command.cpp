// adjoin strategies: the strategies that apply to a grammar, with their cost.
#include <fmt/core.h>

#include <algorithm>
#include "compiler/cli/loading.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/cli/values.hpp"

namespace adjoin::cli {
namespace {

std::string as_json(const std::vector<workbench::Strategy>& strategies) {
  std::string text;
  for (const workbench::Strategy& strategy : strategies) {
    json::Object object;
    object.add("name", json::string(strategy.name))
        .add("time", json::string(strategy.time))
        .add("space", json::string(strategy.space))
        .add("valid_prefix", json::boolean(strategy.valid_prefix));
    text += object.text() + '\n';
  }
  return text;
}

std::string as_table(const std::vector<workbench::Strategy>& strategies) {
  std::size_t width = std::string_view("strategy").size();
  for (const workbench::Strategy& strategy : strategies) width = std::max(width, strategy.name.size());
  const auto row = [width](std::string_view name, std::string_view time, std::string_view space,
                           std::string_view valid_prefix) {
    return fmt::format("{:<{}}  {:<6}  {:<6}  {}\n", name, width, time, space, valid_prefix);
  };
  std::string text = row("strategy", "time", "space", "valid prefix");
  for (const workbench::Strategy& strategy : strategies) {
    text += row(strategy.name, strategy.time, strategy.space, strategy.valid_prefix ? "yes" : "no");
  }
  return text;
}

Status run_strategies(Arguments& arguments) {
  GrammarOptions options;
  std::string format = "text";
  declare(arguments, options);
  arguments.choice({"--format", "FORMAT", "How to print them"}, {"text", "json"}, format);
  arguments.parse();
  const std::vector<workbench::Strategy> strategies = workbench::strategies(options.read());
  print(format == "json" ? as_json(strategies) : as_table(strategies));
  return Status::success;
}

}  // namespace

Command strategies_command() {
  return {"strategies", "List the strategies that apply to a grammar, with their cost",
          "strategies grammars/english.adj", run_strategies};
}

}  // namespace adjoin::cli
