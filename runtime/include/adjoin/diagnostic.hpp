// What Adjoin has to say about a grammar or an input, as data.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace adjoin {

struct Diagnostic {
  enum class Severity : std::uint8_t { note, warning, error };

  Severity severity = Severity::error;
  std::string message;
  std::string hint;  // the remedy, or empty

  std::string file;
  /// Both count from 1, the column in code points. Both are 0 if it is nowhere in particular.
  std::size_t line = 0;
  std::size_t column = 0;
  /// The line, or the part of it around the place; and the `^~~` that stands under it.
  std::string excerpt;
  std::string caret;
};

}  // namespace adjoin
