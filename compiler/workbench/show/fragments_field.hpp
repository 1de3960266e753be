// --show fragments: the fewest constituents that cover a rejected input.
#pragma once

#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

Shown fragments(Subject& subject);

}  // namespace adjoin::workbench
