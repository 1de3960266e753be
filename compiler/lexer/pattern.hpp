// Patterns: regular expressions over code points.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/lexer/characters.hpp"

namespace adjoin::lexer {

inline constexpr std::uint32_t max_pattern_depth = 200;
inline constexpr std::uint32_t max_repeats = 1000;

struct Regex {
  /// `ahead` tests a character without reading it, and `end` is `\z`. `group` is the first pair of plain
  /// parentheses, and `same_text` is `\1`.
  enum class Kind : std::uint8_t { one_of, sequence, choice, repeat, ahead, end, named, group, same_text };
  static constexpr std::uint32_t endless = ~std::uint32_t{0};

  Kind kind = Kind::sequence;
  Characters set;  // of `one_of` and `ahead`; never empty
  std::vector<Regex> parts;
  std::uint32_t least = 0;  // of `repeat`
  std::uint32_t most = 0;
  bool lazy = false;
  std::uint32_t name = 0;  // of `named`
};

/// What a pattern may refer to.
struct Scope {
  /// Sorted. A Regex has the index of a name.
  std::vector<std::string> names;
  bool has_group = false;
};

/// Nothing, and an error at its place, if the pattern has a mistake.
std::optional<Regex> read_pattern(const grammar::Pattern& pattern, const Scope& scope,
                                  support::Diagnostics& diagnostics);
Regex literal_regex(std::string_view text, bool any_case);

/// Whether it, or some part of it, is such. Names are not followed.
bool has_part(const Regex& regex, const std::function<bool(const Regex&)>& is_such);

}  // namespace adjoin::lexer
