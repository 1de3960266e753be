// Memory that is given out piece by piece, taken back at once, and used again.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <vector>

#include <adjoin/detail/budget.hpp>

namespace adjoin::detail {

class Arena {
 public:
  static constexpr std::size_t alignment = 64;

  /// Takes everything back. It keeps its chunks, as far as the budget would allow them.
  void reset(Budget& budget) {
    budget_ = &budget;
    used_ = 0;
    cursor_ = end_ = nullptr;
    std::size_t held = 0;
    std::erase_if(chunks_, [&](const Chunk& chunk) { return (held += chunk.size) > budget.max_bytes; });
  }
  void set_budget(Budget& budget) { budget_ = &budget; }

  void* allocate(std::size_t bytes) {
    bytes = (bytes + alignment - 1) & ~(alignment - 1);
    if (static_cast<std::size_t>(end_ - cursor_) < bytes) next_chunk(bytes);
    cursor_ += bytes;
    return cursor_ - bytes;
  }

 private:
  struct Free {
    void operator()(std::byte* memory) const { ::operator delete (memory, std::align_val_t{alignment}); }
  };
  struct Chunk {
    std::unique_ptr<std::byte, Free> memory;
    std::size_t size = 0;
  };

  void next_chunk(std::size_t bytes) {
    const std::size_t size = std::max(bytes, std::size_t{1} << std::min<std::size_t>(16 + used_, 22));
    budget_->poll();
    budget_->charge(size);
    if (used_ == chunks_.size()) chunks_.emplace_back();
    Chunk& chunk = chunks_[used_];
    if (chunk.size < size) {
      chunk.memory.reset(static_cast<std::byte*>(::operator new (size, std::align_val_t{alignment})));
      chunk.size = size;
    }
    ++used_;
    cursor_ = chunk.memory.get();
    end_ = cursor_ + size;
  }

  Budget* budget_ = nullptr;
  std::vector<Chunk> chunks_;
  std::size_t used_ = 0;
  std::byte* cursor_ = nullptr;
  std::byte* end_ = nullptr;
};

}  // namespace adjoin::detail
