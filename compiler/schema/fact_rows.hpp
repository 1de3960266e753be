// Files of facts: a row on each line, with the fact's name, its values, and perhaps a weight.
//
//     emits rainy "walk" 0.1     # a comment
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "compiler/schema/syntax.hpp"

namespace adjoin::schema {

/// A value, as a row or a step writes it.
struct Spelling : Name {
  bool quoted = false;
};

/// Calls `visit` with the fields of each line that has any. A line with a mistake is reported and passed
/// over.
void for_each_row(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics,
                  const std::function<void(std::span<const Spelling>)>& visit);

/// Of a row whose fact has this many columns; 1 if the row has none. Nothing, and an error, for a row of
/// another length or a bad weight.
std::optional<double> weight_of_row(std::span<const Spelling> row, std::size_t columns, bool weighted,
                                    support::Diagnostics& diagnostics);

}  // namespace adjoin::schema
