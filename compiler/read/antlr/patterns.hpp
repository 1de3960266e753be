// The alternatives of a lexer rule, as the text of one of our patterns.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "compiler/read/antlr/syntax.hpp"

namespace adjoin::read::antlr {

struct PatternWriter {
  support::Diagnostics& diagnostics;
  /// The name of the pattern of the rule that an element names.
  std::function<std::string(const Element&)> refer;
  bool any_case = false;

  [[nodiscard]] std::string write(std::span<const Alternative> alternatives) const;
  [[nodiscard]] std::string write(const Element& element) const;
};

}  // namespace adjoin::read::antlr
