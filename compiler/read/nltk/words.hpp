// The blanks, names and strings of NLTK's formats.
#pragma once

#include <string>
#include <string_view>

#include "compiler/read/cursor.hpp"

namespace adjoin::read::nltk {

void skip_in_line(Cursor& cursor);
/// Moves past blanks, a comment, and line ends that follow a backslash.
void skip_nltk_space(Cursor& cursor);

/// Letters, digits and `_`, and after the first also `marks`, though never an arrow.
std::string_view take_marked_name(Cursor& cursor, std::string_view marks);

inline bool sees_quote(const Cursor& cursor) { return cursor.peek() == '"' || cursor.peek() == '\''; }
/// It has no escapes.
std::string take_terminal(Cursor& cursor);

/// The value of a feature may be any string of Python's: `'it\'s'`, `r"\d"`, `u'\xe9'`.
bool sees_python_string(Cursor cursor);
std::string take_python_string(Cursor& cursor);

}  // namespace adjoin::read::nltk
