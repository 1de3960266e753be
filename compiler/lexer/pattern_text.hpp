// A place in the text of a pattern, and the sets of characters that may be written there.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/lexer/characters.hpp"
#include "compiler/support/text_cursor.hpp"

namespace adjoin::lexer {

/// About some bytes of a pattern. One that is an error is thrown.
struct Remark {
  std::size_t from = 0;
  std::size_t to = 0;
  std::string message;
  std::string hint;
};

class PatternText : public support::TextCursor {
 public:
  explicit PatternText(std::string_view text) : TextCursor(text), text_(text) {}

  [[nodiscard]] std::size_t at() const { return since(text_).size(); }
  [[nodiscard]] bool sees_one_of(std::string_view set) const {
    return !at_end() && set.find(peek()) != std::string_view::npos;
  }

  char32_t take_character();
  /// A number too large to hold has all bits set.
  std::optional<std::uint32_t> take_number(int base, std::size_t most_digits = std::string_view::npos);
  /// A character, an escape, `.` or a class in brackets. It is never empty.
  Characters take_set();

  /// Marks the text from there to here.
  [[noreturn]] void fail(std::size_t from, std::string message, std::string hint = {}) const;

  bool any_case = false;
  /// Of forms that other dialects read differently.
  std::vector<Remark> warnings;

 private:
  void warn(std::size_t from, std::size_t size, std::string message, std::string hint);
  [[nodiscard]] Characters cased(Characters set) const;
  [[nodiscard]] bool sees_operation() const { return sees("&&[") || sees("--["); }
  Characters bracket(std::size_t from, std::uint32_t depth);
  Characters members(std::size_t from);
  Characters range();
  Characters member();
  char32_t numbered(std::size_t from, std::size_t digits);
  Characters property(std::size_t from);

  std::string_view text_;
};

}  // namespace adjoin::lexer
