#include "compiler/jit/unwinding.hpp"

#include <dlfcn.h>

#include <array>
#include <cstdint>
#include <cstring>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): libgcc's, which has no header for
// them
extern "C" void __register_frame(void* section);
extern "C" void __deregister_frame(void* section);
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace adjoin::jit {
namespace {

/// A frame's description starts with its length, and then the distance back to the common entry. A kernel
/// has no handlers, so there is just one of those, at the start of the section.
void* section_of(char* description) {
  char* const field = description + sizeof(std::uint32_t);
  std::uint32_t distance = 0;
  std::memcpy(&distance, field, sizeof distance);
  return field - distance;
}

}  // namespace

std::shared_ptr<void> share_frames(const void* function) {
  using Find = char* (*)(const void* code, void* bases);
  static void* const shared = ::dlopen("libgcc_s.so.1", RTLD_LAZY | RTLD_NOLOAD);
  if (shared == nullptr || ::dlsym(shared, "__register_frame") == reinterpret_cast<void*>(&__register_frame))
    return nullptr;
  const auto find = reinterpret_cast<Find>(::dlsym(shared, "_Unwind_Find_FDE"));
  std::array<void*, 3> bases{};
  char* const description = find != nullptr ? find(function, bases.data()) : nullptr;
  if (description == nullptr) return nullptr;
  __register_frame(section_of(description));
  return {section_of(description), __deregister_frame};
}

}  // namespace adjoin::jit
