// An ANTLR grammar as one file, from the files that it names.
#pragma once

#include "compiler/read/antlr/syntax.hpp"
#include "compiler/read/formats.hpp"

namespace adjoin::read::antlr {

/// With the rules that it imports, and the lexer of its `tokenVocab`. Its kind stays that of `source`, and
/// each lexer rule has the option `caseInsensitive` if that applies to it. Throws GrammarError after any
/// error.
File read_whole(const SourcePointer& source, Builder& builder);

}  // namespace adjoin::read::antlr
