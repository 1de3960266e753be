// The C++ back end.
#pragma once

#include <string>
#include <vector>

#include "compiler/describe/compilation.hpp"
#include "compiler/describe/deduction.hpp"

namespace adjoin::emit {

struct Files {
  std::string header;  // STEM.hpp
  std::string source;  // STEM.cpp
};

/// `name` made fit to be a C++ namespace and a file name.
std::string identifier(const std::string& name);

struct Options {
  std::string name;  // of the namespace: such an identifier
  std::string stem;  // of the files
  bool with_main = false;
};

Files generate(const describe::Compilation& compilation, const Options& options);

Files generate_schema(const describe::CompiledSchema& schema, const Options& options);

/// Of the runtime, by their names in runtime/parts.txt.
std::vector<std::string> needed_parts(const describe::Compilation& compilation);

}  // namespace adjoin::emit
