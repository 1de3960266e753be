// Numbers for distinct lists.
#pragma once

#include <cstdint>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <vector>
#include "compiler/support/load_scope.hpp"

namespace adjoin::support {

/// Keeps each distinct list once, and numbers them in the order in which they come.
template <class T>
class Interner {
  static_assert(std::has_unique_object_representations_v<T>, "lists are hashed as bytes");

 public:
  std::uint32_t intern(const std::vector<T>& list) {
    check_limits();
    const std::size_t hash =
        std::hash<std::string_view>()({reinterpret_cast<const char*>(list.data()), list.size() * sizeof(T)});
    for (auto [entry, end] = ids_.equal_range(hash); entry != end; ++entry) {
      if (lists_[entry->second] == list) return entry->second;
    }
    ids_.emplace(hash, size());
    lists_.push_back(list);
    return size() - 1;
  }

  /// The reference lasts until the next `intern`.
  const std::vector<T>& operator[](std::uint32_t id) const { return lists_[id]; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(lists_.size()); }

 private:
  std::vector<std::vector<T>> lists_;
  std::unordered_multimap<std::size_t, std::uint32_t> ids_;
};

}  // namespace adjoin::support
