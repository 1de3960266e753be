// A grammar that has been read, and what can be made of it.
//
// Every function here throws GrammarError for what cannot be done with this grammar, and LimitError past
// what reading has left of the grammar's `limits`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/load_options.hpp>

namespace adjoin::driver {
struct Reading;
}

namespace adjoin::workbench {

/// A checked grammar or automaton, with its options. It is immutable, and cheap to copy.
class Grammar {
 public:
  static Grammar from_file(const std::filesystem::path& path, LoadOptions options = {});
  /// The extension of `options.name` gives the format.
  static Grammar from_text(std::string_view text, LoadOptions options = {});

  [[nodiscard]] const std::string& name() const;
  /// `cfg`, `tag`, `tig` or `lig`; of an automaton, `pda`, `r-lia`, `l-lia` or `sd-lia`.
  [[nodiscard]] std::string kind() const;
  /// Whether its input is words between white space, as opposed to text that it takes apart itself.
  [[nodiscard]] bool reads_words() const;
  /// The warnings and notes.
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const;

 private:
  explicit Grammar(std::shared_ptr<const driver::Reading> reading) : reading_(std::move(reading)) {}
  friend const std::shared_ptr<const driver::Reading>& reading_of(const Grammar& grammar);

  std::shared_ptr<const driver::Reading> reading_;
};

/// As `jit::load_file`, which a build without the JIT lacks, and also tells Grammar::reads_words.
struct Loaded {
  Language language;
  bool reads_words = true;
};
Loaded load_file(const std::filesystem::path& path, LoadOptions options = {});

/// The tool's folder for LoadOptions::cache: `$XDG_CACHE_HOME/adjoin`, or else `~/.cache/adjoin`.
std::optional<std::filesystem::path> default_cache();
/// For LoadOptions::dump.
std::vector<std::string> stage_names();

struct CheckOptions {
  /// Searches for a shortest sentence with two derivations, making at most about `budget` strings.
  bool ambiguity = false;
  std::optional<std::size_t> budget;
  /// Explains each conflict of a `cfg`'s LALR automaton, trying at most about `budget` pairs of stacks.
  bool conflicts = false;
};

/// What is known of a grammar, for people, and as one JSON object.
struct Findings {
  std::string text;
  std::string json;
  /// With `conflicts`: set if their numbers are not those that the grammar expects.
  std::optional<Diagnostic> error;
};

Findings check(const Grammar& grammar, const CheckOptions& options = {});

/// The cost of each step of the schema that `options` name or hold.
std::string explain_schema(const LoadOptions& options);

struct Strategy {
  std::string name;
  std::string time;  // like `O(n^3)`
  std::string space;
  bool valid_prefix = false;
};

/// Those that apply, `auto` first.
std::vector<Strategy> strategies(const Grammar& grammar);

std::vector<std::string> form_names();
/// An equivalent grammar in one of those forms, as `.adj` text.
std::string transform(const Grammar& grammar, std::string_view form);

enum class AutomatonFormat : std::uint8_t { adj, dot };
/// The automaton that a strategy runs; without one, that of Earley's.
std::string write_automaton(const Grammar& grammar, const std::optional<std::string>& strategy = {},
                            AutomatonFormat format = AutomatonFormat::adj);

/// The elementary trees of a `tag` or a `tig`, as SVG.
std::string draw_trees(const Grammar& grammar);

struct SampleOptions {
  /// A seed gives the same sentences on every machine.
  std::size_t seed = 0;
  /// Draws for each sentence, where features or the lexer reject some.
  std::size_t attempts = 1'000;
};

/// Random sentences of one length, in tokens. It belongs to one thread.
class Sampler {
 public:
  static constexpr std::size_t max_length = 10'000;

  Sampler(const Grammar& grammar, std::size_t length, const SampleOptions& options = {});
  Sampler(Sampler&&) noexcept;
  Sampler& operator=(Sampler&&) noexcept;
  ~Sampler();

  /// Whether no sentence has the length.
  [[nodiscard]] bool is_empty() const;
  /// Where it is empty, the nearest lengths below and above that have sentences, if there are any.
  [[nodiscard]] std::vector<std::size_t> nearest_lengths() const;
  /// Throws LimitError if all attempts are rejected, and std::logic_error if it is empty.
  std::string next();

 private:
  class Source;
  std::unique_ptr<Source> source_;
};

struct GenerateOptions {
  /// Of the files and the namespace. The default is the grammar's.
  std::optional<std::string> name;
  /// Adds a small driver that parses standard input.
  bool with_main = false;
  /// Of the files, if it is not `name`. The default namespace is then this, made fit for C++.
  std::optional<std::string> stem;
  /// Adds the parts of the runtime that the parser needs.
  bool standalone = false;
  /// For a yacc file: the name of one more file, which its lexer includes in place of Bison's header.
  std::optional<std::string> token_header;
};

struct Generated {
  struct File {
    std::string name;
    std::string text;
  };
  std::vector<File> files;
  /// Of a standalone parser. Their names are paths from the same folder.
  std::vector<File> runtime;
  /// The files that were read, for build systems.
  std::vector<std::string> inputs;
};

/// A parser as C++.
Generated generate(const Grammar& grammar, const GenerateOptions& options = {});

}  // namespace adjoin::workbench
