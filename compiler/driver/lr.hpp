// When a grammar gets an LR parser, and the passes that make one.
#pragma once

#include "compiler/driver/compile.hpp"
#include "compiler/lr/lalr.hpp"

namespace adjoin::driver {

inline constexpr const char* lr_strategy = "pda/lr";

struct Engines {
  std::optional<lr::LalrTable> lalr;
  bool chart = true;
};

/// `auto` gets an LR parser if one is quickly built, and a chart parser unless that could never
/// win. With `only_lr`, throws GrammarError if the automaton is too large.
Engines choose_engines(const grammar::Grammar& grammar, const network::Network& network, bool only_lr);

/// The entry of `auto` in `list_strategies`, for a caller that has the network and the engines already.
StrategyInfo describe_auto(const grammar::Grammar& grammar,
                           const std::shared_ptr<const network::Network>& network, const Engines& engines);

/// The compilation must have its description.
void add_lr_parser(const lr::LalrTable& lalr, const grammar::Grammar& grammar,
                   const network::Network& network, const Options& options, Compilation& compilation,
                   kernel::Module& kernel);

/// For a strategy with a chart of its own: adds an LR parser if the grammar's meaning rests on its table, or
/// its lexer needs one. The runtime then takes the tokens and the trees from that.
void add_lr_filter(const grammar::Grammar& grammar, const network::Network& network, const Options& options,
                   Compilation& compilation, kernel::Module& kernel);

}  // namespace adjoin::driver
