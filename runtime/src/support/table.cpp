#include <adjoin/detail/table.hpp>

#include <utility>

namespace adjoin::detail {

// These are not inline, since a record has dozens of tables and each generated parser would repeat them.
Bytes::Bytes(const Bytes& other) = default;
Bytes::~Bytes() = default;

Bytes::Bytes(Bytes&& other) noexcept
    : data_(std::exchange(other.data_, nullptr)),
      size_(std::exchange(other.size_, 0)),
      owner_(std::move(other.owner_)) {}

Bytes& Bytes::operator=(Bytes other) noexcept {
  data_ = other.data_;
  size_ = other.size_;
  owner_ = std::move(other.owner_);
  return *this;
}

Bytes Bytes::slice(std::size_t offset, std::size_t size) const {
  assert(offset + size <= size_);
  Bytes part = *this;
  part.data_ += offset;
  part.size_ = size;
  return part;
}

void Bytes::append(const void* data, std::size_t size) {
  if (size == 0) return;
  if (owner_.use_count() != 1 || owner_->data() != data_)
    owner_ = std::make_shared<std::vector<u8>>(data_, data_ + size_);
  owner_->resize(size_ + size + slack);
  std::memcpy(owner_->data() + size_, data, size);
  data_ = owner_->data();
  size_ += size;
}

}  // namespace adjoin::detail
