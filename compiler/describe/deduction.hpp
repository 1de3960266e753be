// A schema on its own, ready for either back end.
#pragma once

#include <optional>

#include <adjoin/detail/deduction_tables.hpp>

#include "compiler/schema/system.hpp"

namespace adjoin::describe {

struct CompiledSchema {
  detail::DeductionTables tables;
  std::optional<detail::ValueTables> values;
  std::vector<std::string> files;  // that were read
};

/// `terminals` are the words of the first values of the sort `token_sort`.
CompiledSchema describe_schema(const schema::System& system, schema::SortId token_sort,
                               const std::vector<std::string>& terminals, bool with_values);

}  // namespace adjoin::describe
