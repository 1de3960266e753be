// How a grammar is read and compiled at run time.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/diagnostic.hpp>
#include <adjoin/parser.hpp>

namespace adjoin {

/// Gives the bytes of a file, or nothing if there is none. The path is that of the naming file's folder
/// and the name, without `.` and with `..` only at its start. What it throws reaches the caller, but a
/// GrammarError becomes an error at the place that names the file.
using Resolver = std::function<std::optional<std::string>(const std::string& path)>;

struct LoadOptions {
  /// A name that `adjoin strategies` lists.
  std::string strategy = "auto";
  /// In place of the grammar's own start symbol.
  std::optional<std::string> start;
  /// The lexicon files of an XMG grammar.
  std::optional<std::string> lemmas;
  std::optional<std::string> morphology;
  /// A folder that keeps grammars, once they are compiled from a file, for later runs. It is made if need
  /// be, and passed over if others can write to it, or if there is a resolver.
  std::optional<std::filesystem::path> cache;

  /// What a grammar in memory is called. Its extension gives the format, and its folder is where includes
  /// start from.
  std::string name = "<text>";
  /// More ABNF files, with rules that the grammar needs.
  std::vector<std::string> with;
  /// More start symbols, for Language::starting_at. `start` drops those that the grammar lists itself.
  std::vector<std::string> other_starts;
  /// Takes the skeleton of a grammar with features.
  bool ignore_features = false;
  /// The input is bytes, and the values of an ABNF grammar are octets.
  bool bytes = false;
  /// Settles every LALR conflict that is left as Bison does: shift, or else the earlier rule.
  bool resolve_conflicts = false;

  /// A parsing schema in place of `strategy`: its file, or its text. With both, the file is only a name.
  std::optional<std::string> schema;
  std::optional<std::string> schema_text;
  /// Whether an input is parsed only with the elementary trees whose words it has.
  bool selection = true;
  /// Keeps each rule apart, for `expected_counts` and `with_weights`.
  bool trainable = false;
  /// Adds a terminal `<NAME>` for each family and anchored tree, which is any word under that tree.
  bool supertags = false;
  /// Whether weights and counts may come from a value kernel, and not only from the forest.
  bool values = true;
  /// Without it, compiling takes a fraction of the time, and parsing longer.
  bool optimize = true;

  /// Whether the grammar and the schema may name other files.
  bool includes = true;
  /// If set, it is asked for every file but the grammar's own, in place of the file system.
  Resolver resolver;
  /// For reading and compiling. Past one, LimitError is thrown. Memory is what the process grows by.
  Limits limits;

  /// Called with the warnings and notes, if there are any, even where errors follow.
  std::function<void(const std::vector<Diagnostic>&)> on_warnings;
  /// The stages of the compiler to give to `on_dump`, as `--dump` names them.
  std::vector<std::string> dump;
  std::function<void(std::string_view stage, std::string_view text)> on_dump;
};

/// `file:line:column: error: message`, then the line, the caret and the hint. Each ends in a line feed.
std::string to_string(const Diagnostic& diagnostic, bool colour = false);

}  // namespace adjoin
