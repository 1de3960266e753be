// `--show run`: an accepting run of the automaton.
#pragma once

#include <utility>

#include "compiler/automaton/automaton.hpp"
#include "compiler/strategy/automaton.hpp"
#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

/// What `--show run` needs, shared by all inputs.
struct Runner {
  explicit Runner(strategy::Machine source) : machine(std::move(source)), finder(machine.automaton) {}

  strategy::Machine machine;
  automaton::RunFinder finder;
};

/// Throws GrammarError unless the strategy is a built-in tabulation of an automaton.
void prepare_run(Compiled& compiled);

/// The field `run`. Nothing is shown for an input that was rejected.
Shown show_run(Subject& subject);

}  // namespace adjoin::workbench
