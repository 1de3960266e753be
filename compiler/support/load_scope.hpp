// What one load may do: how much time and memory it may take, and which files it may read.
//
// These hold for a thread, and are not passed down, so that no pass or reader can be left without them.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include <adjoin/parser.hpp>

namespace adjoin::support {

/// As in LoadOptions.
struct FileAccess {
  bool includes = true;
  std::function<std::optional<std::string>(const std::string& path)> resolver;
};

/// While it lives, it governs the work of its thread. Outside any, there are no limits.
class LoadScope {
 public:
  explicit LoadScope(Limits limits, FileAccess files = {});
  LoadScope(const LoadScope&) = delete;
  LoadScope& operator=(const LoadScope&) = delete;
  ~LoadScope();

  /// The limits for a later step of the same load.
  [[nodiscard]] Limits left() const;

 private:
  using Clock = std::chrono::steady_clock;
  friend void check_limits();
  friend void check_room(std::size_t bytes);
  friend void check_time_for(std::chrono::duration<double> needed);
  friend const FileAccess& file_access();

  void check_memory(std::size_t coming);
  [[nodiscard]] std::size_t grown() const;

  Limits limits_;
  FileAccess files_;
  LoadScope* outer_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point measured_ = started_;
  std::size_t resident_at_start_ = 0;
};

/// Throws LimitError if the load is past a limit, or cancelled. Every loop that a grammar can make long
/// calls it. It takes 2 ns without limits, and else reads the clock.
void check_limits();

/// Call before allocating `bytes` at once, where that may be many megabytes. Throws LimitError.
void check_room(std::size_t bytes);
/// Call before work that cannot be interrupted. Throws LimitError.
void check_time_for(std::chrono::duration<double> needed);

const FileAccess& file_access();

}  // namespace adjoin::support
