// Loading a grammar at run time. Needs Adjoin::jit.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <adjoin/adjoin.hpp>
#include <adjoin/load_options.hpp>

namespace adjoin::jit {

using Options = LoadOptions;

/// Both throw GrammarError, and LimitError past `options.limits`. The machine code is freed with the last
/// copy of the Language, and the last Parser and Result that use it. Any thread may call them.
Language load_file(const std::filesystem::path& path, const Options& options = {});
/// `text` is taken as the file `options.name`: by default, it is in Adjoin's own language, and its includes
/// are relative to the working directory.
Language load(std::string_view text, const Options& options = {});

}  // namespace adjoin::jit
