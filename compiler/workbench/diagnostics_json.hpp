// A grammar's errors, warnings and notes, for programs to read.
#pragma once

#include <string>
#include <vector>

#include <adjoin/diagnostic.hpp>

namespace adjoin::workbench {

/// An array of objects.
std::string diagnostics_json(const std::vector<Diagnostic>& diagnostics);

}  // namespace adjoin::workbench
