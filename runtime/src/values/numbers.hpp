// Aligned memory for numbers, which grows without touching or copying what it can avoid.
#pragma once

#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

namespace adjoin::detail {

class Numbers {
 public:
  [[nodiscard]] double* data() const { return data_; }

  /// Keeps the first `used`. The others are undefined.
  void reserve(std::size_t wanted, std::size_t used) {
    if (wanted <= capacity_) return;
    const std::size_t capacity = wanted + wanted / 2;
    const std::ptrdiff_t old_offset = data_ - block_.get();
    std::size_t bytes = capacity * sizeof(double) + alignment;
    void* grown = std::realloc(block_.get(), bytes);  // which moves the pages of a large block, and no bytes
    if (grown == nullptr) throw std::bad_alloc();
    static_cast<void>(block_.release());
    block_.reset(static_cast<double*>(grown));
    data_ = static_cast<double*>(std::align(alignment, capacity * sizeof(double), grown, bytes));
    if (data_ != block_.get() + old_offset)
      std::memmove(data_, block_.get() + old_offset, used * sizeof(double));
    capacity_ = capacity;
  }

 private:
  static constexpr std::size_t alignment = 64;
  struct Free {
    void operator()(double* block) const { std::free(block); }
  };

  std::unique_ptr<double, Free> block_;
  double* data_ = nullptr;
  std::size_t capacity_ = 0;
};

}  // namespace adjoin::detail
