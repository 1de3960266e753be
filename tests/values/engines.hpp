// One grammar twice: with a value kernel that takes every input, and with the forest alone.
#pragma once

#include <adjoin/detail/program.hpp>
#include <adjoin/detail/value_engine.hpp>
#include <adjoin/parser.hpp>

#include "compiler/describe/values.hpp"
#include "compiler/driver/trainable.hpp"
#include "runtime/src/api/result_data.hpp"
#include "tests/support/jit_language.hpp"

namespace adjoin::test {

struct BothWays {
  Language kernel;
  Language forest;
};

/// Without its LR parser. A grammar that needs no chart keeps that, and has no kernel.
inline BothWays both_ways(const grammar::Grammar& grammar, bool trainable = false) {
  const describe::Compilation compilation =
      trainable ? driver::compile_trainable(grammar, {}) : driver::compile(grammar);
  const auto compiled = jit::compile_kernel(compilation.kernel, jit::Effort::quick);
  auto with = std::make_shared<detail::Program>(*compiled);
  auto without = std::make_shared<detail::Program>(*compiled);
  without->values = nullptr;
  if (compiled->recognize != nullptr) {
    with->layout.lr.states = 0;
    const auto compile = [](const detail::Description& description) {
      return jit::compile_values(describe::plan_network_values(description), jit::Effort::quick);
    };
    with->values = detail::make_value_engine(compile, detail::ValueUse::always);
  }
  return {detail::make_language(with, compilation.description),
          detail::make_language(without, compilation.description)};
}

/// Null if the result goes by its forest.
inline detail::Values* values_of(const Result& result) { return detail::data_of(result).findings.values(); }

inline std::vector<Tree> first_trees(const Result& result, std::size_t count) {
  std::vector<Tree> trees;
  for (const Tree& tree : result.trees()) {
    trees.push_back(tree);
    if (trees.size() == count) break;
  }
  return trees;
}

}  // namespace adjoin::test
