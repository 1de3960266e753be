#include "compiler/support/load_scope.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include <adjoin/exceptions.hpp>

namespace adjoin::support {
namespace {

thread_local LoadScope* current_scope = nullptr;

/// A thread touches a megabyte or two of new memory in this time.
constexpr std::chrono::milliseconds between_measurements{1};

/// Measured, and not charged by each pass, since that also covers the containers and LLVM.
std::size_t resident_bytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::size_t of_files = 0;  // such as LLVM's code, when it first runs
  if (std::ifstream("/proc/self/statm") >> mapped >> resident >> of_files)
    return (resident - of_files) * ::sysconf(_SC_PAGESIZE);
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
}

}  // namespace

LoadScope::LoadScope(Limits limits, FileAccess files)
    : limits_(std::move(limits)), files_(std::move(files)), outer_(std::exchange(current_scope, this)) {
  if (limits_.memory) resident_at_start_ = resident_bytes();
}

LoadScope::~LoadScope() { current_scope = outer_; }

std::size_t LoadScope::grown() const {
  return std::max(resident_bytes(), resident_at_start_) - resident_at_start_;
}

Limits LoadScope::left() const {
  Limits left = limits_;
  if (left.time) *left.time -= Clock::now() - started_;
  if (left.memory) *left.memory -= std::min(*left.memory, grown());
  return left;
}

void LoadScope::check_memory(std::size_t coming) {
  if (!limits_.memory) return;
  measured_ = Clock::now();
  if (coming > *limits_.memory || grown() > *limits_.memory - coming)
    throw LimitError(Limit::memory, "the memory limit for loading the grammar was reached");
}

void check_limits() {
  LoadScope* const scope = current_scope;
  if (scope == nullptr) return;
  const Limits& limits = scope->limits_;
  if ((limits.cancelled && limits.cancelled->load()) || (limits.should_stop && limits.should_stop()))
    throw LimitError(Limit::cancelled, "loading the grammar was cancelled");
  if (!limits.time && !limits.memory) return;
  const auto now = LoadScope::Clock::now();
  if (limits.time && now - scope->started_ > *limits.time)
    throw LimitError(Limit::time, "the time limit for loading the grammar was reached");
  if (now - scope->measured_ > between_measurements) scope->check_memory(0);
}

void check_room(std::size_t bytes) {
  constexpr std::size_t worth_measuring = std::size_t{1} << 20;
  check_limits();
  if (current_scope != nullptr && bytes >= worth_measuring) current_scope->check_memory(bytes);
}

void check_time_for(std::chrono::duration<double> needed) {
  if (current_scope == nullptr) return;
  const auto& limit = current_scope->limits_.time;
  if (limit && LoadScope::Clock::now() - current_scope->started_ + needed > *limit)
    throw LimitError(Limit::time, "the time limit for loading the grammar leaves no time to make its code");
}

const FileAccess& file_access() {
  static const FileAccess unrestricted;
  return current_scope != nullptr ? current_scope->files_ : unrestricted;
}

}  // namespace adjoin::support
