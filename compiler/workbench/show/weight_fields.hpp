// The fields about weights, and the format that scorers read.
#pragma once

#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

/// The weights of the trees, and with `show_weight` the total too.
Shown show_tree_weight(Subject& subject);
Shown show_weight(Subject& subject);
Shown show_posteriors(Subject& subject);
Shown show_likeliest(Subject& subject);
Shown show_expected(Subject& subject);
/// Says that a beam has dropped something.
Shown show_inexact();

/// One line, whatever the input.
Text ptb_result(Subject& subject, const std::vector<Shown>& shown);
inline constexpr std::string_view no_ptb_tree = "(())\n";

}  // namespace adjoin::workbench
