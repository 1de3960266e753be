// Reading the values of options. Each function throws Failure for a bad one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/workbench/json.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::cli {

namespace json = workbench::json;
using workbench::find_choice;
using workbench::join;

/// A whole number, at least `least`.
std::size_t read_number(const std::string& text, std::size_t least = 1);
/// Bytes, from `4096`, `200M` or `1.5GiB`; the units are powers of 1,024.
std::size_t read_size(const std::string& text);
/// A number from 0 to `most`.
double read_amount(const std::string& text, double most = 1e300);
double read_seconds(const std::string& text);

/// The items of `a,b, c`.
std::vector<std::string> split_list(std::string_view text);

}  // namespace adjoin::cli
