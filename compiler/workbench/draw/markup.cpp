#include "compiler/workbench/draw/markup.hpp"

#include "compiler/support/unicode.hpp"

namespace adjoin::workbench::draw {
namespace {

constexpr char32_t control_pictures = 0x2400;

bool is_among(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }

bool is_right_to_left(char32_t c) {
  return (c >= 0x590 && c <= 0x8FF) || (c >= 0xFB1D && c <= 0xFDFF) || (c >= 0xFE70 && c <= 0xFEFC) ||
         (c >= 0x10800 && c <= 0x10FFF) || (c >= 0x1E800 && c <= 0x1EFFF);
}

int width_of(char32_t c) {
  if (c >= 0x80)
    return support::display_width(c) == 2 ? 125 : support::display_width(c) * (c < 0x250 ? 80 : 100);
  if (is_among(c, U" !'(),-./:;I[]fijlt|")) return 40;
  if (is_among(c, U"%&@MWmw")) return 104;
  return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? 64 : 85;
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string result;
  for (const char32_t c : support::to_code_points(text)) {
    if (is_among(c, U"&<>\"'")) {
      result += "&#" + std::to_string(c) + ';';
    } else {
      const bool allowed = c < ' ' ? is_among(c, U"\t\n\r") : c != 0xFFFE && c != 0xFFFF;
      support::append_utf8(result, allowed ? c : 0xFFFD);
    }
  }
  return result;
}

std::string escape_dot(std::string_view text) {
  std::string result;
  for (const char c : visible(text)) {
    if (c == '"' || c == '\\') result += '\\';
    result += c;
    if (c == '&') result += "amp;";  // Graphviz reads entities in any label
  }
  return result;
}

std::string visible(std::string_view text) {
  const bool is_blank = text.find_first_not_of(' ') == std::string_view::npos;
  std::string result;
  for (const char32_t c : support::to_code_points(text)) {
    support::append_utf8(result, c < ' ' ? control_pictures + c : is_blank ? U'␣' : c == 0x7F ? U'␡' : c);
  }
  return result;
}

int width_of(std::string_view text) {
  int width = 0;
  for (const char32_t c : support::to_code_points(text)) width += width_of(c);
  return width;
}

bool is_right_to_left(std::string_view text) {
  for (const char32_t c : support::to_code_points(text)) {
    if (support::is_letter_or_digit(c) && (c < '0' || c > '9')) return is_right_to_left(c);
  }
  return false;
}

}  // namespace adjoin::workbench::draw
