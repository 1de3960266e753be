// What `adjoin compare` measures, and how it prints it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/exceptions.hpp>

namespace adjoin::workbench {

/// One strategy on one input. If it reached a limit, only `tokens` is known.
struct Measurement {
  std::size_t tokens = 0;
  std::optional<Limit> limit;
  bool accepted = false;
  std::uint64_t items = 0;
  std::uint64_t steps = 0;
  double seconds = 0;
  /// If asked for, in decimal or `inf`. A strategy that is no schema has no proofs of its own.
  std::optional<std::string> derivations;
  std::optional<std::string> proofs;
};

struct Series {
  std::string strategy;
  std::vector<Measurement> inputs;
};

/// A table of totals, printed a row at a time. `width` is that of the longest strategy name.
std::string table_header(std::size_t width, bool with_proofs);
std::string table_row(const Series& series, std::size_t width);

/// One object a line, for each input.
std::string json_lines(const Series& series);

/// Items, steps and time against the length of the input, on logarithmic scales.
std::string svg_plot(const std::vector<Series>& all);

}  // namespace adjoin::workbench
