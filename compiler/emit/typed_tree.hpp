// The classes of a generated header: one for each symbol, and one for each label of a symbol.
#pragma once

#include <adjoin/detail/description.hpp>

#include "compiler/emit/enums.hpp"

namespace adjoin::emit {

/// The namespace `typed`; nothing unless the grammar is a `cfg`.
Declarations declare_typed_tree(const detail::Description& description);

}  // namespace adjoin::emit
