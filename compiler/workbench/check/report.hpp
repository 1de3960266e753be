// What `check` says, as text and as JSON at once.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/automaton/automaton.hpp"
#include "compiler/driver/reading.hpp"
#include "compiler/support/diagnostics.hpp"
#include "compiler/workbench/json.hpp"

namespace adjoin::workbench {

class Report {
 public:
  std::string text;
  json::Object json;

  /// Its `lines` stand beside the heading.
  void add_row(std::string_view heading, const std::vector<std::string>& lines);

  /// Adds `file`, `line` and `column`, if it is somewhere.
  json::Object& add_location(json::Object& object, const support::Location& location);
  /// ` (file:line)`, or nothing.
  std::string place(const support::Location& location);

 private:
  /// `Location::line` reads the file from its start, and a report may have thousands of places.
  std::size_t line_of(const support::Location& location);

  std::map<std::shared_ptr<const support::Source>, std::vector<std::size_t>> line_ends_;
};

/// Without their line feeds.
std::vector<std::string> lines_of(std::string_view text);

/// Throws GrammarError for what only compiling finds, such as a mistake in a pattern.
void describe(const grammar::Grammar& grammar, Report& report);
void describe(const automaton::Automaton& automaton, Report& report);

/// Makes at most `budget` strings, and if it finds nothing, as many again in each of two partial ways.
void describe_ambiguity(const driver::Reading& reading, std::optional<std::size_t> budget, Report& report);

/// Returns an error if the grammar expects other numbers of them.
std::optional<support::Diagnostic> describe_conflicts(const grammar::Grammar& written,
                                                      std::optional<std::size_t> budget, Report& report);

}  // namespace adjoin::workbench
