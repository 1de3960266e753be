// What an engine reads, and what a chart shows.
#pragma once

#include <cstdint>
#include <vector>

#include <adjoin/detail/budget.hpp>

namespace adjoin::detail {

struct Layout;

struct InputEdge {
  std::uint32_t terminal = 0;
  std::uint32_t from = 0;
  std::uint32_t to = 0;  // from <= to; equal makes a loop
};

/// The stack of an LR parser that has read the tokens before `position`.
struct PlainPrefix {
  std::uint32_t position = 0;
  std::uint32_t row = 0;
  std::vector<std::uint32_t> states;  // under the row, from the initial one up
};

/// Tokens between the positions 0 .. length: a plain sequence in `tokens`, or a lattice in `edges`.
struct Input {
  static constexpr std::uint32_t unknown = ~std::uint32_t{0};
  /// Only the repairs of an input have this token.
  static constexpr std::uint32_t yacc_error = unknown - 1;

  std::uint32_t length = 0;
  /// Sorted by `from`; an unknown word has no edge. Call `spell_out` before reading them.
  mutable std::vector<InputEdge> edges;
  /// A terminal, a tie or `unknown` for each position, which is all that an LR parser needs.
  std::vector<std::uint32_t> tokens;
  const Layout* ties = nullptr;  // which has the terminals of each tie, if there can be any
  /// Of each edge of a weighted lattice, in logarithms: the heaviest of the paths that it stands for, and
  /// all.
  std::vector<double> log_weights;
  std::vector<double> log_sums;
  /// Where an LR parser starts, if the first tokens of a stream have been forgotten.
  PlainPrefix prefix;

  /// Whether the position alone tells that a token is this terminal.
  [[nodiscard]] bool implies(std::uint32_t terminal, std::uint32_t position) const {
    return is_sequence() && (tokens[position] == terminal || tokens[position] == yacc_error);
  }
  [[nodiscard]] bool is_sequence() const { return tokens.size() == length && (length > 0 || edges.empty()); }
  /// Gives a plain sequence its edges, if it has none yet.
  void spell_out(Budget& budget) const;
};

/// Receives what the schema's `show` steps derive, in no order, and perhaps more than once.
class CoverSink {
 public:
  virtual ~CoverSink() = default;
  /// `value` covers i..end for each i = 64 * word + b, where b is a bit of `bits`.
  virtual void add_starts(std::uint32_t value, std::uint32_t end, std::uint32_t word, std::uint64_t bits) = 0;
  /// `value` covers start..end but for its foot, gap_start..gap_end.
  virtual void add_gap(std::uint32_t value, std::uint32_t start, std::uint32_t end, std::uint32_t gap_start,
                       std::uint32_t gap_end) = 0;
};

struct ChartItem {
  static constexpr std::uint32_t absent = ~std::uint32_t{0};
  std::uint32_t shape = 0;  // which `item` of the schema
  std::vector<std::uint32_t> values;
  friend bool operator==(const ChartItem&, const ChartItem&) = default;
};

/// The `shape` of an LR parser's items, which are [state below, i, state, j].
inline constexpr std::uint32_t lr_item_shape = ~std::uint32_t{0};

}  // namespace adjoin::detail
