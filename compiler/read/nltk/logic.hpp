// The expressions of NLTK's logic, which stand between angle brackets in a feature grammar.
#pragma once

#include <optional>
#include <string_view>

#include <adjoin/detail/terms.hpp>

namespace adjoin::read::nltk {

using detail::terms::Term;

/// Nothing if NLTK's default parser could not make a term of it.
std::optional<Term> read_logic(std::string_view text);

/// The text as it stands, but for its variables.
Term verbatim_term(std::string_view text);

}  // namespace adjoin::read::nltk
