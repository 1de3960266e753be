#include "compiler/workbench/limits.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace adjoin::workbench {
namespace {

/// The least of the machine's memory, the process's address space, and its control groups' limits.
std::size_t available_memory() {
  std::size_t bytes = static_cast<std::size_t>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE);
  if (rlimit limit{}; ::getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
  const auto lower_to = [&](const std::string& file) {
    if (std::size_t limit = 0; std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
  };
  lower_to("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!line.starts_with("0::/")) continue;
    for (std::filesystem::path group = line.substr(3);; group = group.parent_path()) {
      lower_to("/sys/fs/cgroup" + group.string() + "/memory.max");
      if (!group.has_relative_path()) break;
    }
  }
  return bytes;
}

}  // namespace

Limits with_default_memory(Limits limits, std::size_t jobs) {
  if (!limits.memory) limits.memory = available_memory() / 2 / jobs;
  return limits;
}

std::string_view name_of(Limit limit) {
  switch (limit) {
    case Limit::memory: return "memory";
    case Limit::time: return "time";
    case Limit::cancelled: return "cancelled";
    case Limit::size: break;
  }
  return "size";
}

}  // namespace adjoin::workbench
