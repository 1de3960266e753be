#include "compiler/emit/literals.hpp"

#include <fmt/core.h>

#include <cmath>

namespace adjoin::emit {

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const unsigned char c : text) {
    if (c < ' ' || c > '~') {
      literal += fmt::format("\\{:03o}", c);
      continue;
    }
    if (c == '"' || c == '\\' || (c == '?' && literal.back() == '?')) literal += '\\';
    literal += static_cast<char>(c);
  }
  return literal + '"';
}

std::string integer_literal(std::uint64_t value) {
  return value >> 31 == 0 ? std::to_string(value) : fmt::format("{:#x}U", value);
}

std::string double_literal(double value) {
  if (std::isnan(value)) return "std::numeric_limits<double>::quiet_NaN()";
  if (std::isinf(value))
    return fmt::format("{}std::numeric_limits<double>::infinity()", value < 0 ? "-" : "");
  return value == std::trunc(value) && std::abs(value) < 1e9 ? fmt::format("{:.1f}", value)
                                                             : fmt::format("{:a}", value);
}

std::string comment(std::string_view text, std::string_view indent) {
  if (text.empty()) return {};
  std::string line = fmt::format("{}// ", indent);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto c = static_cast<unsigned char>(text[i]);
    // U+2000 to U+207F hold line separators and the controls of text direction, which GCC warns of.
    const bool punctuation =
        (text.substr(i).starts_with("\xE2\x80") || text.substr(i).starts_with("\xE2\x81")) &&
        !text.substr(i).starts_with("•");
    if (punctuation) i += 2;
    line +=
        punctuation || c < ' ' || c == '\\' || (c == '?' && line.back() == '?') ? '_' : static_cast<char>(c);
  }
  return line + '\n';
}

std::string wrapped(std::size_t count, const std::function<std::string(std::size_t)>& word) {
  constexpr std::size_t width = 110;
  std::string text;
  std::size_t line_start = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string next = word(i);
    if (i > 0 && text.size() - line_start + 1 + next.size() > width) line_start = (text += '\n').size();
    text.append(text.size() == line_start ? "    " : " ").append(next);
  }
  return count == 0 ? text : text + '\n';
}

}  // namespace adjoin::emit
