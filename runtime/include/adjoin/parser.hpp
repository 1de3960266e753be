// Parsing one input after another.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/language.hpp>
#include <adjoin/result.hpp>
#include <adjoin/token.hpp>

namespace adjoin {

class Parser;
struct WeightedLattice;  // <adjoin/weights.hpp>
class Scanner;

namespace detail {
struct ChartItem;  // both in <adjoin/detail/recognizer.hpp>
struct Input;
/// The items of the last input's chart.
std::vector<ChartItem> chart_items(const Parser& parser);
/// The tokens of the last input. They last until the next.
const Input& last_input(const Parser& parser);
/// The parts of `text` that are its tokens.
std::vector<std::string_view> token_texts(const Language& language, std::string_view text);
}  // namespace detail

/// What one input may take, its Result's work included. Past a limit, LimitError is thrown.
struct Limits {
  std::optional<std::size_t> memory;  // in bytes
  std::optional<std::chrono::duration<double>> time;
  /// Any thread may set this flag to stop the work.
  std::shared_ptr<const std::atomic<bool>> cancelled;
  /// Asked often, on the thread that works. True stops the work as `cancelled` does.
  std::function<bool()> should_stop = nullptr;
};

struct Stats {
  std::size_t tokens = 0;
  /// The distinct items of the strategy's schema.
  std::uint64_t items = 0;
  /// Deductions made, repeats included; 0 unless the grammar was compiled to count them.
  std::uint64_t steps = 0;
};

/// What may follow a prefix.
struct Completion {
  bool viable = false;            // some sentence starts with it
  bool complete = false;          // it is a sentence
  std::vector<std::string> next;  // sorted
};

/// How far a parser goes to repair an input.
struct Recovery {
  /// At this many, the rest of the input is skipped.
  std::size_t max_errors = 1000;
  /// For a grammar that runs on a chart: how far away the nearest sentence may be.
  std::size_t max_edits = 3;
};

/// What becomes of a node that a caller was given.
enum class Then : std::uint8_t {
  keep,
  drop  // the parser may forget the node, and all that comes before it
};

/// Belongs to one thread, and reuses its memory.
///
/// Text is UTF-8. A token id must be the language's or `unknown_token`, and a lattice's edges must
/// go forward within its length: otherwise std::invalid_argument is thrown.
class Parser {
 public:
  explicit Parser(Language language, Limits limits = {});
  Parser(Parser&&) noexcept;
  Parser& operator=(Parser&&) noexcept;
  ~Parser();

  [[nodiscard]] const Language& language() const;
  void set_limits(Limits limits);
  /// Lets the search for the best trees drop what weighs less than `ratio` times the best over the same span.
  /// See Result::exact. The default is 0, which drops nothing. Throws std::invalid_argument unless 0 <= ratio
  /// <= 1.
  void set_beam(double ratio);
  /// For the grammar's `external` tokens; null takes it away. Throws std::invalid_argument if there are none.
  void set_scanner(std::shared_ptr<Scanner> scanner);
  /// Whether the trees of later inputs have Tree::trivia_before. It makes lexing slower.
  void keep_trivia(bool keeps);

  /// From now on a rejected input has Result::errors and a tree, unless it is a lattice. Throws
  /// std::logic_error if the language has no trees, or if nodes are watched.
  void set_recovery(const Recovery& recovery);
  void clear_recovery();
  /// From now on `take` gets each node of this symbol as soon as it is settled. No Tree of the input may be
  /// held when one is dropped. Throws std::invalid_argument for an unknown symbol, and std::logic_error with
  /// recovery.
  void watch(std::string_view symbol, std::function<Then(const Tree&)> take);

  /// The verdict alone, which is cheaper than `parse`.
  bool recognize(std::string_view text);
  bool recognize(std::span<const TokenId> tokens);
  bool recognize(const Lattice& lattice);

  Result parse(std::string_view text);
  Result parse(std::span<const TokenId> tokens);
  Result parse(const Lattice& lattice);
  /// Its trees come best first, whether or not the grammar has weights.
  Result parse_weighted(const WeightedLattice& lattice);
  Result parse(std::span<const Lexeme> lexemes);
  /// Calls `next` until it gives nothing. While nodes are watched it is asked for one token at a time, and
  /// not after an error.
  Result parse_stream(const std::function<std::optional<Lexeme>()>& next);

  Completion complete(std::string_view prefix);
  Completion complete(std::span<const TokenId> prefix);

  /// Of the last `recognize` or `parse`. If that reached a limit, only `tokens` is set. An LR parser
  /// goes over the input again to count, so this too may throw LimitError, once.
  [[nodiscard]] Stats stats() const;

 private:
  friend std::vector<detail::ChartItem> detail::chart_items(const Parser&);
  friend const detail::Input& detail::last_input(const Parser&);
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace adjoin
