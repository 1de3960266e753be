#include "lines.hpp"

#include <bit>
#include <cstring>

#include "../support/unicode.hpp"

namespace adjoin::detail {
namespace {

constexpr std::size_t stretch = 128;

/// Goes to the start of a later line, if there is one before `offset`. It reads eight bytes at once, up to a
/// CR.
Lines::Point skip_lines(std::string_view text, Lines::Point point, std::size_t offset) {
  constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
  constexpr std::uint64_t lows = 0x7F * ones;
  if (std::endian::native != std::endian::little) return point;
  std::uint64_t word = 0;
  const auto tops_of = [&](unsigned char byte) {
    const std::uint64_t rest = word ^ byte * ones;
    return ~(((rest & lows) + lows) | rest | lows);
  };
  const std::uint32_t first_line = point.line;
  std::size_t last_word = 0;  // with a line end
  for (std::size_t at = point.offset; at + sizeof word <= offset; at += sizeof word) {
    std::memcpy(&word, &text[at], sizeof word);
    if (tops_of('\r') != 0) break;
    point.line += static_cast<std::uint32_t>((tops_of('\n') >> 7U) * ones >> 56U);
    last_word = tops_of('\n') != 0 ? at : last_word;
  }
  if (point.line == first_line) return point;
  return {static_cast<std::uint32_t>(text.rfind('\n', last_word + sizeof word - 1) + 1), point.line, 1};
}

/// A line ends with LF, CRLF or CR.
Lines::Point advance(std::string_view text, Lines::Point point, std::size_t offset) {
  for (point = skip_lines(text, point, offset); point.offset < offset;) {
    const char byte = text[point.offset];
    const bool ascii = static_cast<unsigned char>(byte) < 0x80;
    point.offset += ascii ? 1 : static_cast<std::uint32_t>(first_character(text.substr(point.offset)).size);
    ++point.column;
    if (byte == '\n' || (byte == '\r' && !text.substr(point.offset).starts_with('\n')))
      point = {point.offset, point.line + 1, 1};
  }
  return point;
}

}  // namespace

Lines::Point Lines::find(std::string_view text, std::uint32_t offset) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) marks_.emplace_back();
  while (marks_.size() <= offset / stretch)
    marks_.push_back(advance(text, marks_.back(), marks_.size() * stretch));
  return advance(text, marks_[offset / stretch], offset);
}

}  // namespace adjoin::detail
