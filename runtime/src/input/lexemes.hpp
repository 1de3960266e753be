// The tokens of a caller's own lexer.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "sentence.hpp"

namespace adjoin::detail {

/// Empties the sentence, and fills it as tokens are pulled. All the arguments must outlive the source.
std::unique_ptr<TokenSource> open_lexemes(Sentence& sentence, const Language& language,
                                          const std::function<std::optional<Lexeme>()>& next,
                                          TokenSource::Pace pace, Budget& budget);

/// Drops the first tokens of such a sentence, so that positions move down.
void forget_lexemes(Sentence& sentence, std::uint32_t count);

}  // namespace adjoin::detail
