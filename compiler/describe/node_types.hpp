// The tables from which a tree learns its fields and rules.
#pragma once

#include <adjoin/detail/description.hpp>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::describe {

/// `written` is the grammar before any transformation that keeps its symbols' ids, and `description` that of
/// the grammar after them. The tables are empty unless it is a `cfg`.
detail::NodeTypes describe_node_types(const grammar::Grammar& written,
                                      const detail::Description& description);

}  // namespace adjoin::describe
