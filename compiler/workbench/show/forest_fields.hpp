// `--show forest`, `--show ambiguity` and `--format dot`.
#pragma once

#include <string>
#include <vector>

#include "compiler/workbench/forest/ambiguities.hpp"
#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

Shown show_forest(Subject& subject);
Shown show_ambiguity(Subject& subject);

/// The readings of one span, a line for each rule or tree.
std::string readings_text(const Subject& subject, const PackedForest& forest, const Ambiguity& ambiguity);

/// `to_dot`, on the allowance of an input.
std::string write_dot(const Forest& forest, Allowance& allowance);

}  // namespace adjoin::workbench
