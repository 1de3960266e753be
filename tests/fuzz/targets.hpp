// What the fuzzers run. Each target takes any bytes, and throws only if it has found a fault.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace adjoin::fuzz {

using Target = void (*)(std::string_view bytes);

/// By the name of their folder in tests/fuzz/inputs.
const std::map<std::string, Target>& targets();

void parse_input(std::string_view bytes);
void read_json_lattice(std::string_view bytes);
void read_fst_lattice(std::string_view bytes);
void read_treebank(std::string_view bytes);
void read_counts(std::string_view bytes);

/// Throws std::logic_error unless `holds`.
void require(bool holds, const char* what);

}  // namespace adjoin::fuzz
