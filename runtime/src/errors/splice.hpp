// From the tree of a repaired input to a tree of the input as it was given.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "../tree/builder.hpp"
#include "mistake.hpp"

namespace adjoin::detail {

/// Skipped tokens go under error nodes, added ones under missing nodes, and all positions become the input's.
/// `edits` go from left to right, and no two touch. yacc's `error` gives way to the error node.
/// Returns, for each edit, the parent of the first token that it adds, or 0.
std::vector<TreeRef> splice_edits(TreeArrays& tree, const Input& input, std::span<const Edit> edits);

/// For an input without a repair: one error node with all its tokens.
void make_error_tree(TreeArrays& tree, const Input& input);

}  // namespace adjoin::detail
