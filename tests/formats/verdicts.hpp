// Loading a grammar of any format from memory, and counting the derivations of some inputs.
#pragma once

#include <string>
#include <vector>

#include <adjoin/jit.hpp>

namespace adjoin::test {

inline Language load_as(const std::string& name, const std::string& text, jit::Options options = {}) {
  options.name = name;
  options.optimize = false;
  return jit::load(text, options);
}

/// Like `1 0 2`.
inline std::string counts(const Language& language, const std::vector<std::string>& inputs) {
  Parser parser(language);
  std::string text;
  for (const std::string& input : inputs)
    text += (text.empty() ? "" : " ") + parser.parse(input).count().to_string();
  return text;
}

}  // namespace adjoin::test
