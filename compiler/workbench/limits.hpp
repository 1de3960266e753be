// The limits on the work for one input.
#pragma once

#include <cstddef>
#include <string_view>

#include <adjoin/exceptions.hpp>
#include <adjoin/parser.hpp>

namespace adjoin::workbench {

/// Without a memory limit, `jobs` parsers get equal shares of half the memory that this process may have.
Limits with_default_memory(Limits limits, std::size_t jobs = 1);

/// As the JSON field `limit` spells it.
std::string_view name_of(Limit limit);

}  // namespace adjoin::workbench
