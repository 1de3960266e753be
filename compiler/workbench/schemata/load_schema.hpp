// Reading and compiling a schema's file, for the JIT and for generated code alike.
#pragma once

#include <adjoin/workbench/schemata.hpp>

#include "compiler/describe/deduction.hpp"

namespace adjoin::workbench {

describe::CompiledSchema compile_schema_file(const std::filesystem::path& path, const SchemaOptions& options);

}  // namespace adjoin::workbench
