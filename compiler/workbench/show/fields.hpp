// What `--show` can ask for. A field first computes, which is timed and may reach a limit, and
// then writes itself in the chosen format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/parser.hpp>
#include <adjoin/workbench/printer.hpp>

#include "compiler/workbench/allowance.hpp"
#include "compiler/workbench/compiled.hpp"
#include "compiler/workbench/json.hpp"

namespace adjoin::workbench {

/// One input that has just been parsed.
struct Subject {
  const Compiled& compiled;
  Parser& parser;
  const Limits& limits;
  const Input& input;
  std::size_t max_trees = 1;
  /// No more trees are listed once those have so many tokens in all.
  std::size_t max_tokens = SIZE_MAX;
  double span_cost = 0;

  bool accepted = false;
  /// Only if a field that is shown needs more than the chart.
  std::optional<Result> result;
  bool is_recovered = false;  // it is rejected, but has a tree
  /// From the text to the last result. It is set once all fields have computed.
  double seconds = 0;
  std::optional<std::vector<Tree>> listed_trees;
  Allowance allowance{limits};

  /// The first `max_trees`, listed once for all fields.
  const std::vector<Tree>& trees();
};

/// What is written for one input.
struct Text {
  std::string out;
  std::vector<Diagnostic> errors;
};

/// Its functions may refer to the Subject.
struct Shown {
  std::function<void(Text&)> text;
  std::function<void(json::Object&)> json;
  std::string name;  // of its field; the Printer sets it
};

struct Field {
  enum class Needs : std::uint8_t { chart, result, forest };
  std::string name;
  Needs needs = Needs::chart;
  Shown (*compute)(Subject&) = nullptr;
  /// If set, it throws GrammarError where the field makes no sense for what was compiled.
  void (*check)(const Compiled&) = nullptr;
  /// If set, it compiles what else the field needs, before the first input.
  void (*prepare)(Compiled&) = nullptr;
  /// Whether it needs only the Language, which the cache has, and not the grammar or the plan.
  bool suits_cache = false;
};

/// In the order in which they are written.
const std::vector<Field>& fields();

}  // namespace adjoin::workbench
