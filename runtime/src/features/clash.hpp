// Explaining an input that the skeleton accepts and unification rejects.
#pragma once

#include "unification.hpp"

namespace adjoin::detail::features {

using Explanation = Unification::Explanation;

Explanation explain_clash(const Language& language, const Sentence& sentence, Forest& skeleton);

}  // namespace adjoin::detail::features
