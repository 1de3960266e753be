// The formats `dot`, `svg` and `html` of `parse`. Of a rejected input they give only the error.
#pragma once

#include <vector>

#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

Text dot_result(Subject& subject, const std::vector<Shown>& shown);
Text svg_result(Subject& subject, const std::vector<Shown>& shown);
Text html_result(Subject& subject, const std::vector<Shown>& shown);

}  // namespace adjoin::workbench
