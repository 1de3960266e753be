// The statements of `.adj` that say how text is cut into tokens.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::grammar {

/// By TokenVariant::Gap, and by ModeChange::Kind.
inline constexpr std::array<std::string_view, 4> gap_names = {"joined", "spaced", "same_line", "new_line"};
inline constexpr std::array<std::string_view, 3> mode_change_names = {"push", "pop", "goto"};

/// Nothing for `words` input.
std::string write_lexer(const Grammar& grammar);

}  // namespace adjoin::grammar
