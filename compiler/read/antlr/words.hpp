// The words of an ANTLR file. Each function that finds a malformed one throws SyntaxError.
#pragma once

#include <string>
#include <string_view>

#include "compiler/read/antlr/syntax.hpp"
#include "compiler/read/cursor.hpp"

namespace adjoin::read::antlr {

/// White space and comments.
void skip_space(Cursor& cursor);

/// A name or a number. Empty if there is none.
std::string_view take_word(Cursor& cursor);

/// At `'`.
std::u32string take_literal(Cursor& cursor);

/// At the `[` of a lexer rule.
CharacterSet take_set(Cursor& cursor);

/// At `{`, or at the `[` of a parser rule: moves past the code of any language, to the matching bracket.
void skip_code(Cursor& cursor);

/// Moves past the next `;` that is in no literal or comment, or to the end.
void skip_statement(Cursor& cursor);

}  // namespace adjoin::read::antlr
