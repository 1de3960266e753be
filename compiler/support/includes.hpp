// The one way to a file other than the grammar's own. It obeys the LoadScope.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "compiler/support/diagnostics.hpp"

namespace adjoin::support {

/// The path of the file that the file `from` calls `name`.
std::string path_beside(const std::string& from, const std::string& name);

/// Equal for two paths to one file.
std::string file_identity(const std::string& path);

/// Nothing if there is no such file. Throws GrammarError for a pipe, a device or a folder.
std::optional<std::string> read_regular_file(const std::string& path);

/// A file that a grammar or a schema names. Throws GrammarError, without a place, if includes are off or
/// the file cannot be read.
std::shared_ptr<const Source> load_included(const std::string& path, Diagnostics& diagnostics);
/// The same for one that may be missing, which gives null. With includes off, every file is missing.
std::shared_ptr<const Source> find_included(const std::string& path, Diagnostics& diagnostics);

/// A file that the caller names in an option. It may be a pipe, and is read even if includes are off.
std::shared_ptr<const Source> load_companion(const std::string& path, Diagnostics& diagnostics);

}  // namespace adjoin::support
