// The constant arrays that pass from the compiler to the runtime. The compiler fills them; a generated parser
// and the cache point them at their own bytes, which are then read in place.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace adjoin::detail {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

/// Copies share their bytes until one of them is changed.
class Bytes {
 public:
  /// This many bytes past the end may be read, so that a narrow number can be loaded as a wide one.
  static constexpr std::size_t slack = 3;

  Bytes() = default;
  Bytes(const Bytes& other);
  Bytes(Bytes&& other) noexcept;
  Bytes& operator=(Bytes other) noexcept;
  ~Bytes();

  [[nodiscard]] const u8* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Shares a part of these.
  [[nodiscard]] Bytes slice(std::size_t offset, std::size_t size) const;

  /// Makes empty bytes stand for static data.
  void point_at(const void* data, std::size_t size) {
    assert(owner_ == nullptr);
    data_ = static_cast<const u8*>(data);
    size_ = size;
  }
  void append(const void* data, std::size_t size);

 private:
  const u8* data_ = nullptr;
  std::size_t size_ = 0;
  std::shared_ptr<std::vector<u8>> owner_;
};

/// Goes through a container whose elements are made on demand.
template <class Container>
class IndexIterator {
 public:
  using iterator_category = std::random_access_iterator_tag;
  using value_type = typename Container::value_type;
  using difference_type = std::ptrdiff_t;
  using reference = value_type;
  using pointer = void;

  IndexIterator() = default;
  IndexIterator(const Container* container, std::size_t index)
      : index_(static_cast<difference_type>(index)), container_(container) {}

  value_type operator*() const { return (*container_)[static_cast<std::size_t>(index_)]; }
  value_type operator[](difference_type steps) const { return *(*this + steps); }
  IndexIterator& operator+=(difference_type steps) {
    index_ += steps;
    return *this;
  }
  IndexIterator& operator-=(difference_type steps) { return *this += -steps; }
  IndexIterator& operator++() { return *this += 1; }
  IndexIterator& operator--() { return *this -= 1; }
  IndexIterator operator++(int) { return ++*this - 1; }
  IndexIterator operator--(int) { return --*this + 1; }
  friend IndexIterator operator+(IndexIterator at, difference_type steps) { return at += steps; }
  friend IndexIterator operator+(difference_type steps, IndexIterator at) { return at += steps; }
  friend IndexIterator operator-(IndexIterator at, difference_type steps) { return at -= steps; }
  friend difference_type operator-(IndexIterator a, IndexIterator b) { return a.index_ - b.index_; }
  friend bool operator==(IndexIterator a, IndexIterator b) { return a.index_ == b.index_; }
  friend std::strong_ordering operator<=>(IndexIterator a, IndexIterator b) { return a.index_ <=> b.index_; }

 private:
  difference_type index_ = 0;
  const Container* container_ = nullptr;
};

/// Rows of 32-bit numbers: `T` is one such number or a struct of them. All are stored in 1, 2 or 4 bytes, the
/// fewest that hold the largest. The number with all bits set, which means "none", has them set at any width:
/// {7, none, 200} takes the bytes 07 FF C8, and {7, none, 255} takes two bytes each.
template <class T>
class Table {
 public:
  static_assert(std::has_unique_object_representations_v<T> && alignof(T) == alignof(u32));
  using value_type = T;
  using const_iterator = IndexIterator<Table>;
  static constexpr std::size_t columns = sizeof(T) / sizeof(std::array<u32, 1>);

  /// Some consecutive rows.
  struct Slice {
    const_iterator first;
    const_iterator last;

    [[nodiscard]] const_iterator begin() const { return first; }
    [[nodiscard]] const_iterator end() const { return last; }
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last - first); }
    [[nodiscard]] bool empty() const { return first == last; }
    T operator[](std::size_t index) const { return first[static_cast<std::ptrdiff_t>(index)]; }
  };

  Table() = default;
  Table(const std::vector<T>& rows) {  // NOLINT(google-explicit-constructor)
    insert(end(), rows.begin(), rows.end());
  }
  /// The inverse of `bytes()` and `width()`.
  Table(Bytes bytes, std::size_t width) : bytes_(std::move(bytes)) { set_width(width); }

  [[nodiscard]] std::size_t size() const { return (bytes_.size() >> shift_) / columns; }
  [[nodiscard]] bool empty() const { return bytes_.size() == 0; }
  T operator[](std::size_t index) const {
    assert(index < size());
    if constexpr (std::is_scalar_v<T>) {
      return static_cast<T>(number(index));
    } else {
      return row(index, std::make_index_sequence<columns>());
    }
  }
  [[nodiscard]] T front() const { return (*this)[0]; }
  [[nodiscard]] T back() const { return (*this)[size() - 1]; }
  [[nodiscard]] const_iterator begin() const { return {this, 0}; }
  [[nodiscard]] const_iterator end() const { return {this, size()}; }
  [[nodiscard]] Slice slice(std::size_t first, std::size_t last) const {
    return {{this, first}, {this, last}};
  }

  void push_back(const T& row) {
    for (const u32 value : std::bit_cast<std::array<u32, columns>>(row)) {
      while (mask_ != ~u32{0} && value != ~u32{0} && value >= mask_) widen();
      append(value);
    }
  }
  /// Only at the end.
  template <class Iterator>
  void insert([[maybe_unused]] const_iterator place, Iterator first, Iterator last) {
    assert(place == end());
    for (; first != last; ++first) push_back(*first);
  }

  // For the back ends.
  [[nodiscard]] const Bytes& bytes() const { return bytes_; }
  [[nodiscard]] std::size_t width() const { return std::size_t{1} << shift_; }
  /// `count` is of numbers, and `Bytes::slack` more bytes must follow them.
  template <std::unsigned_integral Number>
  void point_at(const Number* numbers, std::size_t count) {
    bytes_.point_at(numbers, count * sizeof(Number));
    set_width(sizeof(Number));
  }

 private:
  [[nodiscard]] u32 number(std::size_t index) const {
    u32 wide = 0;
    std::memcpy(&wide, bytes_.data() + (index << shift_), sizeof wide);
    if constexpr (std::endian::native == std::endian::big) wide >>= std::countl_zero(mask_);
    return ((wide + 1) & mask_) - 1;
  }
  template <std::size_t... Column>
  [[nodiscard, gnu::always_inline]] T row(std::size_t index,
                                          std::index_sequence<Column...> /*columns*/) const {
    return std::bit_cast<T>(std::array{number(index * columns + Column)...});
  }

  void set_width(std::size_t width) {
    shift_ = static_cast<u32>(width / 2);
    mask_ = ~u32{0} >> (32 - 8 * width);
  }
  void append(u32 value) {
    if constexpr (std::endian::native == std::endian::big) value <<= std::countl_zero(mask_);
    bytes_.append(&value, width());
  }
  void widen() {
    Table wider(Bytes(), 2 * width());
    for (std::size_t i = 0; i < bytes_.size() >> shift_; ++i) wider.append(number(i));
    *this = std::move(wider);
  }

  Bytes bytes_;
  u32 shift_ = 0;
  u32 mask_ = 0xFF;
};

/// Numbers stored as they are, for readers that need a pointer or a span.
template <class T>
class Array {
 public:
  static_assert(std::is_arithmetic_v<T>);
  using value_type = T;

  Array() = default;
  Array(const std::vector<T>& values) {  // NOLINT(google-explicit-constructor)
    bytes_.append(values.data(), values.size() * sizeof(T));
  }
  explicit Array(Bytes bytes) : bytes_(std::move(bytes)) {}

  [[nodiscard]] const T* data() const { return reinterpret_cast<const T*>(bytes_.data()); }
  [[nodiscard]] std::size_t size() const { return bytes_.size() / sizeof(T); }
  [[nodiscard]] bool empty() const { return bytes_.size() == 0; }
  const T& operator[](std::size_t index) const {
    assert(index < size());
    return data()[index];
  }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + size(); }

  void push_back(T value) { bytes_.append(&value, sizeof value); }
  /// Only at the end.
  template <class Iterator>
  void insert([[maybe_unused]] const T* place, Iterator first, Iterator last) {
    assert(place == end());
    for (; first != last; ++first) push_back(*first);
  }

  // For the back ends.
  [[nodiscard]] const Bytes& bytes() const { return bytes_; }
  void point_at(const T* values, std::size_t count) { bytes_.point_at(values, count * sizeof(T)); }

 private:
  Bytes bytes_;
};

/// Strings, one after another. They may hold NULs, and do not end in one.
struct Strings {
  using value_type = std::string_view;
  using const_iterator = IndexIterator<Strings>;

  Strings() = default;
  Strings(const std::vector<std::string>& strings) {  // NOLINT(google-explicit-constructor)
    for (const std::string& string : strings) push_back(string);
  }
  operator std::vector<std::string>() const {
    return {begin(), end()};
  }  // NOLINT(google-explicit-constructor)

  [[nodiscard]] std::size_t size() const { return ends.size(); }
  [[nodiscard]] bool empty() const { return ends.empty(); }
  std::string_view operator[](std::size_t index) const {
    const u32 start = index == 0 ? 0 : ends[index - 1];
    return {text.data() + start, ends[index] - start};
  }
  [[nodiscard]] const_iterator begin() const { return {this, 0}; }
  [[nodiscard]] const_iterator end() const { return {this, size()}; }

  void push_back(std::string_view string) {
    text.insert(text.end(), string.begin(), string.end());
    ends.push_back(static_cast<u32>(text.size()));
  }

  Array<char> text;
  Table<u32> ends;
};

}  // namespace adjoin::detail
