// Automata from `.adj` files and text.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "compiler/automaton/automaton.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::read {

using GrammarOrAutomaton = std::variant<grammar::Grammar, automaton::Automaton>;

/// As `read_file` and `read_text`, for whichever the first word announces.
GrammarOrAutomaton read_any_file(const std::string& path, const Options& options,
                                 support::Diagnostics& diagnostics);
GrammarOrAutomaton read_any_text(std::string_view text, const std::string& name, const Options& options,
                                 support::Diagnostics& diagnostics);

/// As `read_file`. `options.start` overrides the initial symbol, or a program's initial states.
automaton::Automaton read_automaton_file(const std::string& path, const Options& options,
                                         support::Diagnostics& diagnostics);

/// As `read_automaton_file`, for a file called `name` that holds `text`.
automaton::Automaton read_automaton_text(std::string_view text, const std::string& name,
                                         const Options& options, support::Diagnostics& diagnostics);

/// Drops the warnings.
automaton::Automaton read_automaton_text(std::string_view text);

}  // namespace adjoin::read
