#include <adjoin/detail/budget.hpp>

#include <string>

namespace adjoin::detail {
namespace {

[[noreturn]] void throw_past_memory(std::size_t limit) {
  constexpr std::size_t megabyte = std::size_t{1} << 20;
  const bool is_round = limit >= 100 * megabyte || (limit > 0 && limit % megabyte == 0);
  const std::string size =
      is_round ? std::to_string(limit / megabyte) + " MB" : std::to_string(limit) + " bytes";
  throw LimitError(Limit::memory, "the memory limit of " + size + " was reached");
}

}  // namespace

void Budget::charge(std::size_t bytes) {
  if (bytes > max_bytes - used_bytes) throw_past_memory(max_bytes);
  used_bytes += bytes;
}

void Budget::poll() const {
  if ((cancelled && cancelled->load()) || (should_stop && should_stop()))
    throw LimitError(Limit::cancelled, "the parse was cancelled");
  if (deadline && std::chrono::steady_clock::now() > *deadline) {
    throw LimitError(Limit::time, "the time limit was reached");
  }
}

}  // namespace adjoin::detail
