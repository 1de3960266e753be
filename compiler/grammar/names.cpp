#include "compiler/grammar/names.hpp"

#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::grammar {
namespace {

/// The size of the letter or digit that `text` starts with, or 0.
std::size_t letter_size(std::string_view text) {
  if (text.empty()) return 0;
  const auto c = static_cast<unsigned char>(text[0]);
  if (c < 0x80) return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') ? 1 : 0;
  const support::CodePoint next = support::first_code_point(text);
  return support::is_letter_or_digit(next.value) ? next.size : 0;
}

}  // namespace

std::size_t bare_name_length(std::string_view text) {
  std::size_t length = 0;
  bool after_letter = false;
  while (length < text.size()) {
    const std::size_t letter = letter_size(text.substr(length));
    const char c = text[length];
    const bool mark = c == '_' || (c == '\'' && length > 0) ||
                      ((c == '-' || c == '.') && after_letter && letter_size(text.substr(length + 1)) > 0);
    if (letter == 0 && !mark) break;
    after_letter = letter > 0;
    length += after_letter ? letter : 1;
  }
  return length;
}

std::string UniqueNames::take(const std::string& wanted) {
  const auto [entry, is_free] = last_suffix_.try_emplace(wanted, 1);
  if (is_free) return wanted;
  std::size_t& suffix = entry->second;
  while (true) {
    support::check_limits();
    std::string name = wanted + '_' + std::to_string(++suffix);
    if (last_suffix_.try_emplace(name, 1).second) return name;
  }
}

}  // namespace adjoin::grammar
