#include "lines.hpp"

#include "../support/unicode.hpp"

namespace adjoin::detail {
namespace {

constexpr std::size_t stretch = 64;

/// A line ends with LF, CRLF or CR.
Lines::Point advance(std::string_view text, Lines::Point point, std::size_t offset) {
  while (point.offset < offset) {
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
