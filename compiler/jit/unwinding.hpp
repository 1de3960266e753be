// Letting exceptions pass through compiled code in a program that has its own copy of the unwinder.
#pragma once

#include <memory>

namespace adjoin::jit {

/// LLVM tells the shared libgcc where the code's frames are described. A program that is linked with
/// -static-libgcc unwinds with another copy, which must be told too, or it aborts.
///
/// `function` is any of the code's. Drop the result before the code is freed. It is null if there is only
/// one unwinder.
std::shared_ptr<void> share_frames(const void* function);

}  // namespace adjoin::jit
