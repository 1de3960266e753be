#include "lines.hpp"

#include <bit>
#include <cstring>

#include "../support/unicode.hpp"

namespace adjoin::detail {
namespace {

constexpr std::size_t stretch = 64;

/// Passes eight bytes at once, if they are ASCII and none is a CR.
bool advance_by_word(const char* bytes, Lines::Point& point) {
  constexpr std::uint64_t ones = 0x0101'0101'0101'0101;
  constexpr std::uint64_t tops = 0x80 * ones;
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  const auto tops_of = [&](unsigned char byte) { return ~((word ^ byte * ones) + ~tops) & tops; };
  if (std::endian::native != std::endian::little || ((word & tops) | tops_of('\r')) != 0) return false;
  const std::uint64_t ends = tops_of('\n');
  point.offset += sizeof word;
  point.line += static_cast<std::uint32_t>((ends >> 7U) * ones >> 56U);
  point.column = (ends == 0 ? point.column : 1) + std::countl_zero(ends) / 8;
  return true;
}

/// A line ends with LF, CRLF or CR.
Lines::Point advance(std::string_view text, Lines::Point point, std::size_t offset) {
  while (point.offset < offset) {
    if (offset - point.offset >= sizeof(std::uint64_t) && advance_by_word(&text[point.offset], point))
      continue;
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
