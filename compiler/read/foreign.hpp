// Formats of grammars that Adjoin does not read.
#pragma once

#include "compiler/support/diagnostics.hpp"

namespace adjoin::read {

/// Throws GrammarError if the name of a file that is not `.adj` text tells what it is instead.
void refuse_foreign_format(const std::shared_ptr<const support::Source>& source,
                           support::Diagnostics& diagnostics);

}  // namespace adjoin::read
