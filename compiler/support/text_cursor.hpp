// A place in a text, for every reader that is written by hand.
#pragma once

#include <cstddef>
#include <string_view>

namespace adjoin::support {

class TextCursor {
 public:
  explicit TextCursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  /// NUL past the end; a source has none.
  [[nodiscard]] char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
  [[nodiscard]] bool sees(std::string_view text) const { return rest_.starts_with(text); }

  /// At most `size` bytes.
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  template <class Predicate>
  std::string_view take_while(Predicate predicate) {
    std::size_t size = 0;
    while (size < rest_.size() && predicate(rest_[size])) ++size;
    return take(size);
  }

  /// Up to the first of these characters, or the end.
  std::string_view take_until(std::string_view stops) { return take(rest_.find_first_of(stops)); }
  /// Returns the line without its end, and moves past both.
  std::string_view take_line() {
    const std::string_view line = take_until("\n");
    take(1);
    return line;
  }
  void skip(std::string_view characters) { take(rest_.find_first_not_of(characters)); }
  bool accept(std::string_view text) { return sees(text) && !take(text.size()).empty(); }
  /// Goes back to where `rest()` was this.
  void restore(std::string_view rest) { rest_ = rest; }
  /// From where `rest()` was this, to here.
  [[nodiscard]] std::string_view since(std::string_view rest) const {
    return rest.substr(0, rest_.data() - rest.data());
  }

 private:
  std::string_view rest_;
};

}  // namespace adjoin::support
