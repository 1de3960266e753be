// Data as C++ source. Text from a grammar stays text, whatever it holds.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace adjoin::emit {

/// In ASCII, with octal escapes.
std::string string_literal(std::string_view text);
std::string integer_literal(std::uint64_t value);
/// Exact, as a hexadecimal literal.
std::string double_literal(double value);
/// A `//` line, or nothing for no text. Nothing in `text` can end it early or continue it.
std::string comment(std::string_view text, std::string_view indent = {});
/// Indented lines with the given words, which are not split.
std::string wrapped(std::size_t count, const std::function<std::string(std::size_t)>& word);

}  // namespace adjoin::emit
