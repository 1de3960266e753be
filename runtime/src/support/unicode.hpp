// UTF-8, as far as reading words and quoting them needs it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace adjoin::detail {

struct Character {
  /// Above every code point.
  static constexpr char32_t stray_byte = 0x110000;
  char32_t value = 0;
  std::size_t size = 1;
};

/// The first character of `text`, which is not empty.
Character first_character(std::string_view text);

/// Unicode's property White_Space.
inline bool is_white_space(char32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return c == 0x85 || c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 ||
         c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000;
}

/// In double quotes, with the escapes of the grammar language. A stray byte is written `\xFF`.
std::string quote(std::string_view text);

}  // namespace adjoin::detail
