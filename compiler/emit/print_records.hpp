// The runtime's records as C++: statements that point their fields at constant arrays.
#pragma once

#include <string>

#include <adjoin/detail/deduction_tables.hpp>
#include <adjoin/detail/description.hpp>
#include <adjoin/detail/program.hpp>
#include <adjoin/detail/value_kernel.hpp>

#include "compiler/emit/constants.hpp"

namespace adjoin::emit {

/// These fill a new record, in the variable `layout`, `grammar`, `plan` or `schema`.
std::string print_fields(const detail::Layout& layout, Constants& constants);
std::string print_fields(const detail::Description& description, Constants& constants);
std::string print_fields(const detail::ValueTables& plan, Constants& constants);
std::string print_fields(const detail::DeductionTables& schema, Constants& constants);

}  // namespace adjoin::emit
