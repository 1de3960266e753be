// A growing array of plain values, whose `push` is small enough to be inlined everywhere.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include <adjoin/exceptions.hpp>

namespace adjoin::detail {

/// It grows by `realloc`, which neither copies a large array nor touches its spare pages.
template <class T>
class Pile {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Pile() = default;
  Pile(Pile&& other) noexcept { swap(other); }
  Pile& operator=(Pile&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Pile() { std::free(data_); }

  std::uint32_t push(T value) {
    if (size_ == capacity_) grow(std::uint64_t{size_} + 1);
    data_[size_] = value;
    return size_++;
  }
  /// `values` must not lie in this pile.
  void append(std::span<const T> values) {
    reserve(std::uint64_t{size_} + values.size());
    for (const T& value : values) data_[size_++] = value;
  }
  T pop() {
    assert(size_ > 0);
    return data_[--size_];
  }
  void clear() { size_ = 0; }
  void reserve(std::uint64_t capacity) {
    if (capacity > capacity_) grow(capacity);
  }
  /// New places keep whatever was written there.
  void resize(std::uint64_t size) {
    reserve(size);
    size_ = static_cast<std::uint32_t>(size);
  }

  T& operator[](std::uint32_t index) {
    assert(index < size_);
    return data_[index];
  }
  const T& operator[](std::uint32_t index) const {
    assert(index < size_);
    return data_[index];
  }
  T& back() { return (*this)[size_ - 1]; }
  [[nodiscard]] const T& back() const { return (*this)[size_ - 1]; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  [[nodiscard]] std::span<const T> slice(std::uint32_t first, std::uint32_t last) const {
    assert(first <= last && last <= size_);
    return {data_ + first, data_ + last};
  }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] std::uint32_t room() const { return capacity_ - size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(T); }

 private:
  void swap(Pile& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  [[gnu::noinline]] void grow(std::uint64_t least) {
    constexpr std::uint64_t most = std::uint64_t{1} << 31;
    if (least > most) throw LimitError(Limit::size, "the parser has more than 2^31 items or nodes");
    const std::uint64_t capacity =
        std::clamp(std::uint64_t{capacity_} * 2, std::max<std::uint64_t>(least, 64), most);
    void* const moved = std::realloc(static_cast<void*>(data_), capacity * sizeof(T));
    if (moved == nullptr) throw std::bad_alloc();
    data_ = static_cast<T*>(moved);
    capacity_ = static_cast<std::uint32_t>(capacity);
  }

  T* data_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace adjoin::detail
