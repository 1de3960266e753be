#include "unicode.hpp"

#include <array>

namespace adjoin::detail {
namespace {

std::string two_hex_digits(unsigned byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  return {digits[byte / 16], digits[byte % 16]};
}

}  // namespace

Character first_character(std::string_view text) {
  constexpr Character stray{Character::stray_byte, 1};
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < size) return stray;
  char32_t value = lead & (0x7FU >> size);
  for (std::size_t index = 1; index < size; ++index) {
    const auto byte = static_cast<unsigned char>(text[index]);
    if ((byte & 0xC0U) != 0x80) return stray;
    value = value << 6U | (byte & 0x3FU);
  }
  if (value < least[size] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return stray;
  return {value, size};
}

[[gnu::cold]] std::string quote(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const auto [value, size] = first_character(text);
    if (value == '"' || value == '\\') {
      quoted += {'\\', text.front()};
    } else if (value == '\n' || value == '\r' || value == '\t') {
      quoted += value == '\n' ? "\\n" : value == '\r' ? "\\r" : "\\t";
    } else if (value < 0x20 || (value >= 0x7F && value < 0xA0)) {
      quoted += "\\u{" + two_hex_digits(value) + "}";
    } else if (value == Character::stray_byte) {
      quoted += "\\x" + two_hex_digits(static_cast<unsigned char>(text.front()));
    } else {
      quoted += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return quoted + '"';
}

}  // namespace adjoin::detail
