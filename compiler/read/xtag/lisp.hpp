// S-expressions, as far as XTAG's files use them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/read/cursor.hpp"

namespace adjoin::read {

struct Lisp {
  enum class Kind : std::uint8_t { atom, string, list };
  Kind kind = Kind::atom;
  /// A view of the source: an atom, a string without its quotes, or the `(` of a list.
  std::string_view text;
  std::vector<Lisp> items;

  /// Whether this is the atom `name`, which is in lower case, in any case.
  [[nodiscard]] bool is(std::string_view name) const;
  /// The item after the atom `key`, or null.
  [[nodiscard]] const Lisp* after(std::string_view key) const;
  /// `text` without the backslashes of its escapes.
  [[nodiscard]] std::string value() const;
};

/// All expressions up to the end. Throws SyntaxError.
std::vector<Lisp> read_lisp(Cursor cursor);

}  // namespace adjoin::read
