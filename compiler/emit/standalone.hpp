// A copy of the runtime, to stand beside a generated parser.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace adjoin::emit {

struct RuntimeFile {
  std::string name;  // a path from the parser's folder
  std::string text;
};

/// The public headers, and the sources of the runtime's core and of these parts of runtime/parts.txt. A file
/// is the same whatever the parts, so several parsers may share a folder.
std::vector<RuntimeFile> standalone_runtime(const std::vector<std::string>& parts);

/// A definition that starts in the first column, outside an unnamed namespace, gets `[[gnu::weak]]`.
std::string with_weak_functions(std::string_view source);

}  // namespace adjoin::emit
