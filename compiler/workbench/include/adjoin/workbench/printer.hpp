// Parsing an input and writing out its results, as `adjoin parse` does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <adjoin/load_options.hpp>
#include <adjoin/parser.hpp>

namespace adjoin::workbench {

struct Input {
  std::string text;
  /// For diagnostics: its file, and the line of that at which `text` starts.
  std::string origin = "<text>";
  std::size_t line = 1;
};

struct PrintOptions {
  static constexpr std::size_t all_trees = SIZE_MAX;

  /// Among `field_names()`. The default is the tree and the error.
  std::set<std::string> show;
  /// Among `format_names()`.
  std::string format = "text";
  /// The default is 1. In `html` it is 50, or as many as have 10,000 tokens in all.
  std::optional<std::size_t> max_trees;
  /// For each input. Its listed trees and its pictures may take as much memory again.
  Limits limits;
  /// `text`, or a weighted lattice as `json` or `fst`.
  std::string input = "text";
  /// As in Parser::set_beam and `likeliest_spans`.
  double beam = 0;
  double span_cost = 0;
  /// If set, a rejected input has a tree and an error for each mistake.
  std::optional<Recovery> recovery;
};

std::vector<std::string> field_names();
std::vector<std::string> format_names();

struct Printed {
  enum class Outcome : std::uint8_t { accepted, rejected, limit };
  Outcome outcome = Outcome::accepted;
  std::string text;
  /// The errors in the input, where the format does not hold them.
  std::vector<Diagnostic> diagnostics;
};

class Explorer;
struct PrintTask;

/// A compiled grammar, and what to show of each input. It is immutable, and cheap to copy.
class Printer {
 public:
  /// It uses `load.cache` unless a field or the format needs more than the Language. Throws GrammarError,
  /// also for a field that the grammar or the format cannot show, and LimitError.
  Printer(const std::filesystem::path& grammar, LoadOptions load, const PrintOptions& options);
  Printer(const Explorer& explorer, const PrintOptions& options);

  /// One for each thread.
  [[nodiscard]] Parser make_parser() const;
  /// An input that reaches a limit is an outcome, and no exception.
  [[nodiscard]] Printed print(Parser& parser, const Input& input) const;

  [[nodiscard]] bool reads_words() const;
  /// Whether the text for one input is a whole document, so that there can be no second.
  [[nodiscard]] bool makes_document() const;

 private:
  std::shared_ptr<const PrintTask> task_;
};

}  // namespace adjoin::workbench
