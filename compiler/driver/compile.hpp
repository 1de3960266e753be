// The pipeline, from a checked grammar to a kernel and the tables that the runtime reads.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/detail/recognizer.hpp>

#include "compiler/describe/compilation.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/strategy/strategy.hpp"

namespace adjoin::schema {
struct Schema;
}

namespace adjoin::driver {

struct Options {
  std::string strategy = "auto";
  /// A user's schema, in place of `strategy`.
  std::shared_ptr<const support::Source> schema;
  bool selection = true;
  bool count_steps = false;
  /// Whether an LR parser remembers where chains of right recursion end. Off only to test that.
  bool leo = true;
  /// Gives an LR parser the tables of a large grammar whatever its size. Only to test those.
  bool paged_lr = false;
  /// The stages to hand to `dump`, among `stage_names()`.
  std::vector<std::string> dump_stages;
  std::function<void(std::string_view stage, std::string_view text)> dump;
};

std::vector<std::string> stage_names();

using describe::Compilation;

/// Throws GrammarError for a strategy that does not apply, or a schema with mistakes.
Compilation compile(const grammar::Grammar& grammar, const Options& options = {});

/// For what has no grammar, and so no forest: an automaton given as input. `schema` is relative
/// to templates/schemata/.
Compilation compile(std::string name, const std::vector<grammar::Terminal>& terminals,
                    const std::string& schema, const schema::Facts& facts, const Options& options = {});

struct StrategyInfo {
  std::string name;
  int time = 0;  // the exponents of n
  int space = 0;
  bool valid_prefix = false;
  std::string picks;  // of `auto`: what it runs on this grammar
};

/// The strategies that apply, `auto` first, with the bounds that the planner computes.
std::vector<StrategyInfo> list_strategies(const grammar::Grammar& grammar);

/// The bounds of a built-in schema over these facts.
StrategyInfo cost_of(const std::string& schema, const schema::Facts& facts);

/// Each step's cost and its split into joins, and the bounds. Throws GrammarError.
std::string explain_schema(const std::shared_ptr<const support::Source>& schema);

}  // namespace adjoin::driver
