#include "compiler/support/implications.hpp"

namespace adjoin::support {

std::vector<bool> Implications::solve() const {
  std::vector<std::uint32_t> lacking(consequences_.size());
  for (const auto& [condition, implication] : uses_) ++lacking[implication];
  std::vector<Fact> found;
  for (std::size_t implication = 0; implication < lacking.size(); ++implication) {
    if (lacking[implication] == 0) found.push_back(consequences_[implication]);
  }
  const Digraph uses(facts_, uses_);
  std::vector<bool> holds(facts_);
  while (!found.empty()) {
    const Fact fact = found.back();
    found.pop_back();
    if (holds[fact]) continue;
    holds[fact] = true;
    for (const std::uint32_t implication : uses[fact]) {
      if (--lacking[implication] == 0) found.push_back(consequences_[implication]);
    }
  }
  return holds;
}

}  // namespace adjoin::support
