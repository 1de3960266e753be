// A grammar compiled with the JIT, for tests that choose the strategy.
#pragma once

#include <string>

#include <adjoin/language.hpp>

#include "compiler/driver/compile.hpp"
#include "compiler/jit/load.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::test {

inline Language jit_language(const grammar::Grammar& grammar, const std::string& strategy = "auto",
                             jit::Effort effort = jit::Effort::quick) {
  const describe::Compilation compilation = driver::compile(grammar, {.strategy = strategy});
  return detail::make_language(jit::compile_kernel(compilation.kernel, effort), compilation.description);
}

/// Drops the warnings.
inline grammar::Grammar grammar_file(const std::string& path) {
  support::Diagnostics diagnostics;
  return read::read_file(path, {}, diagnostics);
}

}  // namespace adjoin::test
