// From a caller's LoadOptions to the options of the readers and the passes. A new option is passed on here.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/load_options.hpp>

#include "compiler/driver/compile.hpp"
#include "compiler/read/automaton/automaton.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::driver {

/// A grammar or an automaton that has been read and checked.
struct Reading {
  read::GrammarOrAutomaton model;
  /// Its `name` is the grammar's file, and its `limits` are what reading has left.
  LoadOptions options;
  std::shared_ptr<const support::Source> schema;
  std::vector<Diagnostic> warnings;

  /// Null for an automaton.
  [[nodiscard]] const grammar::Grammar* grammar() const { return std::get_if<grammar::Grammar>(&model); }
};

/// Hold it while working on what was read with these options.
support::LoadScope scope_of(const LoadOptions& options);

/// Reads `text`, or without one the file `options.name`. Throws GrammarError and LimitError.
std::shared_ptr<const Reading> read_model(std::optional<std::string_view> text, LoadOptions options);

/// The schema that the options name or hold; null if there is none.
std::shared_ptr<const support::Source> read_user_schema(const LoadOptions& options);

Options pass_options(const Reading& reading);
Compilation compile(const Reading& reading);
/// One for each further start symbol of a grammar.
std::vector<Compilation> compile_other_starts(const Reading& reading);

/// Every file that went into a compilation.
std::vector<std::string> files_of(const Reading& reading, const Compilation& compilation);

/// All that a compilation depends on, but the contents of its files: the key of the cache.
std::vector<std::optional<std::string>> settings_of(const LoadOptions& options);

}  // namespace adjoin::driver
