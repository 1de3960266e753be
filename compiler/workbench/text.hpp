// Small things to do with text for people.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/exceptions.hpp>
#include <adjoin/result.hpp>
#include <adjoin/workbench/printer.hpp>

namespace adjoin::workbench {

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// `0.25`, or `exp(-950.5)` for a weight that a double cannot hold.
std::string weight_text(double weight, double logarithm);

/// The index of `name` among `choices`. Throws GrammarError.
std::size_t find_choice(std::string_view name, const std::vector<std::string>& choices);

template <typename Entry>
std::vector<std::string> entry_names(const std::vector<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.push_back(entry.name);
  return names;
}

/// An error about `length` bytes of the input.
Diagnostic error_at(const Input& input, std::size_t offset, std::size_t length, std::string message,
                    std::string hint = {});
/// The error, and then its notes.
void add_diagnostics(const Input& input, const Error& error, std::vector<Diagnostic>& diagnostics);

}  // namespace adjoin::workbench
