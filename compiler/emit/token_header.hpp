// What a lexer that was written for Bison includes.
#pragma once

#include <string>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::emit {

/// A C header with the token numbers, `YYSTYPE` and `YYLTYPE` of a yacc file. For C++ it also has
/// `name::token_id`, from such a number to the parser's token. Throws GrammarError for any other grammar.
std::string print_token_header(const grammar::Grammar& grammar, const std::string& name);

}  // namespace adjoin::emit
