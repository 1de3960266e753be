// What has a meaning of its own in a grammar with `lalr`.
#pragma once

#include <string_view>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// The automaton takes the nonterminals with these names for tokens, and a level may list the names. The
/// first has one empty rule, and stands for the end of the input. The second has no rule.
inline constexpr std::string_view end_symbol = "$end";
inline constexpr std::string_view error_symbol = "$error";

/// As `Rule::level`: it has none, whatever its terminals have. It is written `@none`.
inline constexpr LevelId no_level = ~LevelId{0};
inline constexpr std::string_view no_level_name = "none";

/// Whether it was read from a yacc file, whose user is to be answered in that file's terms.
inline bool is_from_yacc(const Grammar& grammar) { return grammar.lalr && !grammar.lalr->tokens.empty(); }

}  // namespace adjoin::grammar
