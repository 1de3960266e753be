// The least set of facts that satisfies some implications: what is nullable, what is productive, and the
// like.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

#include "compiler/support/digraph.hpp"

namespace adjoin::support {

/// For `A -> B C | ;` and `B -> A A;`, the nullable symbols follow from `imply(A, {B, C})`, `imply(A)` and
/// `imply(B, {A, A})`. Each implication counts the conditions that it still lacks, so solving is linear.
class Implications {
 public:
  using Fact = std::uint32_t;
  /// A condition that is left out, for rules that have one child or two.
  static constexpr Fact always = ~Fact{0};

  explicit Implications(std::size_t facts) : facts_(static_cast<Fact>(facts)) {}

  /// Returns the number of a further fact.
  Fact add_fact() { return facts_++; }

  /// `fact` holds if all of `conditions` do.
  template <class Conditions = std::initializer_list<Fact>>
  void imply(Fact fact, const Conditions& conditions = {}) {
    consequences_.push_back(fact);
    for (const Fact condition : conditions) {
      if (condition != always) uses_.emplace_back(condition, consequences_.size() - 1);
    }
  }

  /// For each fact, whether it holds.
  [[nodiscard]] std::vector<bool> solve() const;

 private:
  Fact facts_;
  std::vector<Fact> consequences_;  // by implication
  Digraph::Arcs uses_;              // from a condition to its implication
};

}  // namespace adjoin::support
