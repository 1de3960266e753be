// The options that say how the GRAMMAR argument is read and compiled, for any command.
#pragma once

#include <optional>
#include <string>

#include <adjoin/workbench.hpp>

#include "compiler/cli/command.hpp"

namespace adjoin::cli {

struct GrammarOptions {
  std::string path;
  LoadOptions load;
  std::optional<std::string> strategy;
  bool quiet = false;
  bool no_include = false;
  bool no_selection = false;
  bool no_values = false;
  bool no_cache = false;

  /// `load`, with the switches above, and with warnings and dumps going to the terminal.
  [[nodiscard]] LoadOptions settled() const;
  [[nodiscard]] workbench::Grammar read() const { return workbench::Grammar::from_file(path, settled()); }
};

/// GRAMMAR, and the options for reading it.
void declare(Arguments& arguments, GrammarOptions& options);
/// --strategy, --schema, --no-selection and --dump.
void declare_compiling(Arguments& arguments, GrammarOptions& options);
void declare_no_selection(Arguments& arguments, GrammarOptions& options);
void declare_no_cache(Arguments& arguments, GrammarOptions& options);

}  // namespace adjoin::cli
