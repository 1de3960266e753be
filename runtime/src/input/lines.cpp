#include "lines.hpp"

#include "../support/unicode.hpp"

namespace adjoin::detail {
namespace {

constexpr std::size_t stretch = 256;
constexpr std::uint32_t block = 32;

bool is_ascii_block(const char* bytes) {
  std::uint8_t all = 0;
  for (std::size_t i = 0; i < block; ++i) all |= static_cast<std::uint8_t>(bytes[i]);
  return all < 0x80;
}

/// Goes to the start of a later line, if there is one before `offset`, and else along a line in ASCII. It
/// reads blocks, which the compiler vectorises, up to a CR that stands alone.
Lines::Point skip_blocks(std::string_view text, Lines::Point point, std::size_t offset) {
  const std::uint32_t first_line = point.line;
  std::size_t at = point.offset;
  for (; at + block <= offset && at + block < text.size(); at += block) {
    const char* const bytes = &text[at];
    std::uint8_t feeds = 0;
    std::uint8_t lone_returns = 0;
    for (std::size_t i = 0; i < block; ++i) {
      feeds += static_cast<std::uint8_t>(bytes[i] == '\n');
      lone_returns |=
          static_cast<std::uint8_t>(bytes[i] == '\r') & static_cast<std::uint8_t>(bytes[i + 1] != '\n');
    }
    if (lone_returns != 0) break;
    point.line += feeds;
    if (feeds == 0 && point.offset == at && is_ascii_block(bytes))
      point = {point.offset + block, point.line, point.column + block};
  }
  if (point.line == first_line) return point;
  return {static_cast<std::uint32_t>(text.rfind('\n', at - 1) + 1), point.line, 1};
}

/// A line ends with LF, CRLF or CR.
Lines::Point advance(std::string_view text, Lines::Point point, std::size_t offset) {
  for (point = skip_blocks(text, point, offset); point.offset < offset;) {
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
