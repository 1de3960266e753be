// What `--format` can ask for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <adjoin/exceptions.hpp>

#include "compiler/workbench/show/fields.hpp"

namespace adjoin::workbench {

struct Format {
  std::string name;
  Text (*result)(Subject& subject, const std::vector<Shown>& shown) = nullptr;
  /// For an input that reached a limit.
  Text (*limit)(const Input& input, const LimitError& error) = nullptr;
  /// Of a picture: the fields that it always needs. Those that it cannot draw are refused.
  std::vector<std::string> needs;
  std::vector<std::string> draws;
  /// Its output is one document, so it takes exactly one input.
  bool one_input = false;
  std::size_t default_trees = 1;
};

/// The default is first.
const std::vector<Format>& formats();

}  // namespace adjoin::workbench
