// Grammars from files and from text, in every format that Adjoin reads.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/support/diagnostics.hpp"

namespace adjoin::read {

struct Options {
  /// Overrides the grammar's own start symbol.
  std::optional<std::string> start;
  /// The lexicon files of an XMG grammar.
  std::optional<std::string> lemmas;
  std::optional<std::string> morphology;
  bool resolve_conflicts = false;
  /// Besides the start symbol, and those that the grammar lists unless `start` is set.
  std::vector<std::string> other_starts;
  /// As if the grammar said `input bytes;`.
  bool bytes = false;
  /// More ABNF files, with rules that the grammar needs.
  std::vector<std::string> with;
};

/// Reads and checks a grammar, in the format that its extension names. Throws GrammarError if there
/// are errors, which are then in `diagnostics` too. Warnings and notes are only there.
grammar::Grammar read_file(const std::string& path, const Options& options,
                           support::Diagnostics& diagnostics);

/// As `read_file`, for a file called `name` that holds `text`. An unknown extension means `.adj`.
grammar::Grammar read_text(std::string_view text, const std::string& name, const Options& options,
                           support::Diagnostics& diagnostics);

/// Reads `.adj` text and drops the warnings.
grammar::Grammar read_text(std::string_view text);

/// The first word of `.adj` text, such as `cfg` or `r-lia`. Empty if it does not start with a name.
std::string kind_word(std::string_view text);

/// The first word of the `.adj` file at `path`. Empty for the other formats, and for a pipe, which can be
/// read only once.
std::string kind_word_of_file(const std::string& path);

}  // namespace adjoin::read
