#include "compiler/cli/terminal.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include <adjoin/load_options.hpp>

#include "compiler/cli/command.hpp"

namespace adjoin::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";
/// A generated grammar can have thousands of diagnostics of one kind.
constexpr std::size_t max_reported = 50;

std::atomic<bool> status_drawn = false;

void erase_status() {
  if (status_drawn.exchange(false)) write_all(STDERR_FILENO, erase_line);
}

void end_by_signal(int number) {
  erase_status();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM}) {
    // A shell makes its background jobs ignore Ctrl-C.
    if (std::signal(number, end_by_signal) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  std::signal(SIGPIPE, end_by_signal);
  std::signal(SIGXFSZ, SIG_IGN);  // so that the write fails, and is reported
}

bool may_try_again(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && (::poll(&wanted, 1, -1) >= 0 || errno == EINTR));
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && !may_try_again(descriptor, POLLOUT)) return false;
    if (written > 0) text.remove_prefix(written);
  }
  return true;
}

void print(std::string_view text) {
  static const bool on_terminal = ::isatty(STDOUT_FILENO) != 0;
  if (on_terminal && !text.empty()) erase_status();
  if (!write_all(STDOUT_FILENO, text)) {
    throw Failure("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void print_to_stderr(std::string_view text) {
  if (!text.empty()) erase_status();
  write_all(STDERR_FILENO, text);
}

void report(const Diagnostic& diagnostic) {
  print_to_stderr(to_string(diagnostic, has_status_line() && environment("NO_COLOR").empty()));
}

void report_all(const std::vector<Diagnostic>& diagnostics) {
  const std::size_t shown = std::min(diagnostics.size(), max_reported);
  for (std::size_t at = 0; at < shown; ++at) report(diagnostics[at]);
  if (shown == diagnostics.size()) return;
  const bool are_errors = diagnostics.back().severity == Diagnostic::Severity::error;
  print_to_stderr(
      fmt::format("and {} more {}\n", diagnostics.size() - shown, are_errors ? "errors" : "warnings"));
}

bool has_status_line() {
  static const bool has = ::isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
  return has;
}

void set_status_line(std::string_view text) {
  if (text.empty()) return erase_status();
  status_drawn = true;
  write_all(STDERR_FILENO, fmt::format("{}{}", erase_line, text));
}

}  // namespace adjoin::cli
