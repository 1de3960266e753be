// Grammars as `.adj` text.
#pragma once

#include <string>
#include <string_view>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// Text that reads back as the same grammar, though symbols may get other ids.
std::string write_adj(const Grammar& grammar);

/// `cfg`, `tag`, `tig` or `lig`.
std::string_view kind_name(Kind kind);

/// A literal in quotes, a token by its name, or a class between slashes.
std::string write_terminal(const Terminal& terminal);

/// The name, in backticks if it needs them.
std::string write_name(std::string_view name);

/// `head` and the items, with `separator` after each but the last, in lines that are not too long.
std::string write_list(std::string head, const std::vector<std::string>& items, std::string_view separator);

/// The text in double quotes, with escapes.
std::string write_string(std::string_view text);

}  // namespace adjoin::grammar
