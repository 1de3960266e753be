// Sets of code points, and the ones that Unicode names.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace adjoin::lexer {

inline constexpr char32_t last_code_point = 0x10FFFF;
inline constexpr char32_t last_byte = 0xFF;

struct Range {
  char32_t first = 0;
  char32_t last = 0;
  friend auto operator<=>(const Range&, const Range&) = default;
};

/// Ascending, apart from each other, and without surrogates.
using Characters = std::vector<Range>;

/// From ranges in any order.
Characters characters(std::vector<Range> ranges);
Characters complement(const Characters& set);
Characters intersection(const Characters& one, const Characters& other);
/// With the other cases of its members, one code point for one.
Characters in_any_case(Characters set);

/// A general category, a script, a binary property, or `property=value`. Case, blanks and `_` do not count.
std::optional<Characters> find_property(std::string_view name);
std::vector<std::string> property_names();

}  // namespace adjoin::lexer
