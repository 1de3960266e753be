// Measuring strategies and schemata on the same inputs.
#pragma once

#include <string>
#include <vector>

#include <adjoin/workbench/grammar.hpp>

#include "compiler/workbench/compare/comparison.hpp"

namespace adjoin::workbench {

struct Contender {
  std::string name;
  bool is_schema = false;  // then `name` is its file
};

/// No strategies means all that apply. Mistakes in names and in schemata are found here, before anything
/// is measured. Throws GrammarError.
std::vector<Contender> choose_contenders(const Grammar& grammar, const std::vector<std::string>& strategies,
                                         const std::vector<std::string>& schemata);

Series measure(const Contender& contender, const Grammar& grammar, Limits limits,
               const std::vector<std::string>& texts);

/// Adds to a series the grammar's derivations and the contender's own proofs. More proofs are spurious
/// ambiguity.
void count_proofs(const Contender& contender, const Grammar& grammar, const Limits& limits,
                  const std::vector<std::string>& texts, Series& series);

}  // namespace adjoin::workbench
