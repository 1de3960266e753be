#include "compiler/cli/text_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "compiler/cli/command.hpp"
#include "compiler/cli/terminal.hpp"
#include "compiler/support/files.hpp"

namespace adjoin::cli {
namespace {

/// Of one line, or of a file that is read whole. It stops an endless stream without line ends.
constexpr std::size_t max_input_bytes = std::size_t{1} << 30;

[[noreturn]] void refuse(const std::string& name, std::string_view cause) {
  throw Failure(fmt::format("cannot read `{}`: {}", name, cause));
}

[[noreturn]] void refuse(const std::string& name, int cause) {
  refuse(name, std::generic_category().message(cause));
}

bool is_plain_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

}  // namespace

TextFile::TextFile(const std::string& path, bool quiet, bool raw)
    : name_(path == "-" ? "<stdin>" : path), quiet_(quiet), raw_(raw) {
  descriptor_ = path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) refuse(name_, errno);
}

TextFile::~TextFile() { ::close(descriptor_); }

bool TextFile::fill() {
  if (at_end_) return false;
  buffer_.erase(0, taken_);
  taken_ = 0;
  if (buffer_.size() > max_input_bytes) refuse(name_, "one input is larger than the limit of 1 GB");
  std::array<char, 1 << 16> block;
  ssize_t size = 0;
  while ((size = ::read(descriptor_, block.data(), block.size())) < 0) {
    if (!may_try_again(descriptor_, POLLIN)) refuse(name_, errno);
  }
  buffer_.append(block.data(), size);
  bytes_read_ += size;
  at_end_ = size == 0;
  return !at_end_;
}

std::string TextFile::decode(std::string bytes) {
  if (raw_ || is_plain_ascii(bytes)) return bytes;
  support::Diagnostics notes;
  std::string text = support::normalize_text(support::decode(std::move(bytes), name_, notes));
  if (!quiet_) report_all(notes.warnings());
  quiet_ = quiet_ || !notes.all().empty();  // one note for a file
  return text;
}

/// A byte that looks like a line end need not be one in a wide encoding.
void TextFile::settle_encoding() {
  while (buffer_.find_first_of("\n\r") == std::string::npos && buffer_.size() < 4096 && fill()) {
  }
  if (buffer_.starts_with("\xFF\xFE") || buffer_.starts_with("\xFE\xFF") || buffer_.find('\0') < 4096) {
    buffer_ = whole();
  }
}

std::string TextFile::whole() {
  while (fill()) {
  }
  return decode(std::move(buffer_));
}

std::optional<std::string> TextFile::line() {
  if (bytes_read_ == 0 && !raw_) settle_encoding();
  if (taken_ == buffer_.size()) fill();
  if (after_return_ && taken_ < buffer_.size() && buffer_[taken_] == '\n') ++taken_;
  std::size_t length = 0;
  for (; taken_ + length < buffer_.size() || fill(); ++length) {
    const char c = buffer_[taken_ + length];
    if (c == '\n' || c == '\r') break;
  }
  if (taken_ == buffer_.size()) return std::nullopt;
  std::string bytes = buffer_.substr(taken_, length);
  taken_ += length;
  after_return_ = taken_ < buffer_.size() && buffer_[taken_++] == '\r';
  return decode(std::move(bytes));
}

std::size_t TextFile::position() const {
  return bytes_read_ - std::min(bytes_read_, buffer_.size() - taken_);
}

std::optional<std::size_t> readable_size(const std::string& path) {
  struct stat status {};
  if (path == "-") {
    if (::fstat(STDIN_FILENO, &status) != 0) refuse("<stdin>", errno);
  } else if (::stat(path.c_str(), &status) != 0 || ::access(path.c_str(), R_OK) != 0) {
    refuse(path, errno);
  }
  if (S_ISDIR(status.st_mode)) refuse(path, EISDIR);
  return S_ISREG(status.st_mode) ? std::optional<std::size_t>(status.st_size) : std::nullopt;
}

}  // namespace adjoin::cli
