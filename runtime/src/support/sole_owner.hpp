// Whether shared memory may be used again.
#pragma once

#include <memory>

namespace adjoin::detail {

template <typename T>
bool is_sole_owner(const std::shared_ptr<T>& pointer) {
  if (pointer.use_count() != 1) return false;
  // Dropping a copy orders what follows after the last use by any other thread; use_count does not.
  std::shared_ptr<T>(pointer).reset();
  return true;
}

}  // namespace adjoin::detail
