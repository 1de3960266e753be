// Records to bytes and back, for this build on this machine only: the cache's format.
#pragma once

#include <cstring>
#include <map>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "compiler/describe/fields.hpp"

namespace adjoin::jit {

/// Tables start at a multiple of this, so that they can be read where they lie.
inline constexpr std::size_t table_alignment = alignof(std::uint64_t);

class ArchiveWriter {
 public:
  void raw(const void* data, std::size_t size) { bytes.append(static_cast<const char*>(data), size); }
  template <class Sequence>
  void size_of(Sequence& sequence) {
    const std::uint64_t size = sequence.size();
    raw(&size, sizeof size);
  }
  /// Its size and offset, and then its bytes, unless it shares them with an earlier table.
  void table(const detail::Bytes& table) {
    size_of(table);
    const std::uint64_t next = (bytes.size() + sizeof next + table_alignment - 1) & -table_alignment;
    const auto [offset, added] = offsets_.try_emplace({table.data(), table.size()}, next);
    raw(&offset->second, sizeof next);
    if (!added) return;
    bytes.resize(next);
    raw(table.data(), table.size());
  }

  std::string bytes;

 private:
  std::map<std::pair<const void*, std::size_t>, std::uint64_t> offsets_;
};

/// The tables that it gives share its bytes. Throws std::length_error where the bytes end too soon.
class ArchiveReader {
 public:
  explicit ArchiveReader(std::string_view bytes) { bytes_.append(bytes.data(), bytes.size()); }

  void raw(void* data, std::size_t size) {
    require(at_, size);
    if (size > 0) std::memcpy(data, bytes_.data() + at_, size);
    at_ += size;
  }
  template <class Sequence>
  void size_of(Sequence& sequence) {
    const std::uint64_t size = number();
    require(at_, size);  // each element takes a byte at least
    sequence.resize(size);
  }
  void table(detail::Bytes& table) {
    const std::uint64_t size = number();
    const std::uint64_t offset = number();
    require(offset, size);
    table = bytes_.slice(offset, size);
    at_ = std::max(at_, offset + size);
  }

 private:
  std::uint64_t number() {
    std::uint64_t value = 0;
    raw(&value, sizeof value);
    return value;
  }
  void require(std::uint64_t offset, std::uint64_t size) const {
    if (offset > bytes_.size() || size > bytes_.size() - offset)
      throw std::length_error("the archive ends too soon");
  }

  detail::Bytes bytes_;
  std::uint64_t at_ = 0;
};

/// Reads or writes each value.
template <class Archive, class T, class... Rest>
void transfer(Archive& archive, T& value, Rest&... rest) {
  if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
    archive.raw(&value, sizeof value);
  } else if constexpr (std::is_same_v<T, detail::Bytes>) {
    archive.table(value);
  } else if constexpr (describe::is_a<T, detail::Table>) {
    detail::Bytes bytes = value.bytes();
    std::size_t width = value.width();
    transfer(archive, bytes, width);
    value = T(std::move(bytes), width);
  } else if constexpr (describe::is_a<T, detail::Array>) {
    detail::Bytes bytes = value.bytes();
    transfer(archive, bytes);
    value = T(std::move(bytes));
  } else if constexpr (std::is_same_v<T, detail::Strings>) {
    transfer(archive, value.text, value.ends);
  } else if constexpr (requires { value.resize(0); }) {
    archive.size_of(value);
    if constexpr (std::is_arithmetic_v<typename T::value_type>) {
      archive.raw(value.data(), value.size() * sizeof(value[0]));
    } else {
      for (auto& element : value) transfer(archive, element);
    }
  } else {
    describe::for_each_field(value, [&](const char* /*name*/, auto& field) { transfer(archive, field); });
  }
  if constexpr (sizeof...(rest) > 0) transfer(archive, rest...);
}

}  // namespace adjoin::jit
