// Standard output and standard error. Nothing is buffered, so the two keep their order.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <adjoin/diagnostic.hpp>

namespace adjoin::cli {

/// Ctrl-C and a closed pipe end the process by their signals, with the status line erased.
void handle_signals();

/// After a failed read or write. A parent may hand over a pipe that does not block: this waits for
/// `event`, POLLIN or POLLOUT, on it.
bool may_try_again(int descriptor, short event);

/// Writes all of `text` to a descriptor. On failure, returns false with errno set.
bool write_all(int descriptor, std::string_view text);

/// Throws Failure if standard output cannot be written.
void print(std::string_view text);
void print_to_stderr(std::string_view text);

/// To standard error, in colour if that is a terminal and NO_COLOR is unset.
void report(const Diagnostic& diagnostic);
/// The first of them, and how many more there are.
void report_all(const std::vector<Diagnostic>& diagnostics);

/// Whether standard error is a terminal that can redraw a line.
bool has_status_line();
/// Draws `text` there, until something else is written to the terminal. Empty text erases it.
void set_status_line(std::string_view text);

}  // namespace adjoin::cli
