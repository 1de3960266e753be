// A place in an input that is not a sentence, and errors there.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string_view>

#include <adjoin/workbench/printer.hpp>

#include "compiler/workbench/text.hpp"

namespace adjoin::workbench {

/// `where` is a part of the input's text.
[[noreturn]] inline void fail_at(const Input& input, std::string_view where, std::string message,
                                 std::string hint = {}) {
  const Diagnostic error =
      error_at(input, where.data() - input.text.data(), where.size(), std::move(message), std::move(hint));
  throw GrammarError(to_string(error), {error});
}

/// The whole of `text` as a number; `Infinity` and `nan` are numbers here.
template <class Number>
std::optional<Number> as_number(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

class InputCursor {
 public:
  static constexpr std::string_view blanks = " \t\r\n\f\v";

  explicit InputCursor(std::string_view text) : rest_(text) {}

  /// After blanks: the next byte, or nothing at the end.
  std::string_view peek() {
    take(rest_.find_first_not_of(blanks));
    return rest_.substr(0, 1);
  }
  bool accept(std::string_view mark) { return peek() == mark && !take(1).empty(); }
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  std::string_view take_until(std::string_view ends) { return take(rest_.find_first_of(ends)); }

  /// The fields of the next line that has any; none at the end.
  std::vector<std::string_view> take_fields() {
    std::vector<std::string_view> fields;
    peek();
    for (InputCursor line(take_until("\r\n")); !line.peek().empty();)
      fields.push_back(line.take_until(blanks));
    return fields;
  }

 private:
  std::string_view rest_;
};

}  // namespace adjoin::workbench
