// What precedence, restrictions and resolving take out of a grammar's LALR automaton.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "compiler/lr/yacc_automaton.hpp"

namespace adjoin::lr {

/// Rules, symbols and terminals are the grammar's. `$end` is an empty symbol here, which only the end may
/// follow. Terminals that no removed reduction tells apart have one class.
class Pruning {
 public:
  /// The grammar must have no groups, and outlive this.
  explicit Pruning(const grammar::Grammar& grammar);

  [[nodiscard]] bool removes_anything() const { return removes_; }
  [[nodiscard]] std::uint32_t class_of(std::size_t terminal) const { return classes_[terminal]; }
  [[nodiscard]] const std::set<std::uint32_t>& first_classes(grammar::NonterminalId symbol) const {
    return first_classes_[symbol];
  }
  [[nodiscard]] bool is_nullable(grammar::NonterminalId symbol) const { return nullable_[symbol]; }

  /// The states before each symbol of a rule and after the last. None if a shift on the way was removed.
  [[nodiscard]] std::vector<std::uint32_t> walk(std::uint32_t state, std::uint32_t rule) const;
  /// `next` is a class, or `none` if the symbol does not mind.
  [[nodiscard]] bool may_reduce(std::uint32_t state, std::uint32_t rule, std::uint32_t next) const;

  /// Whether what the symbol derives from this state depends on the class of the terminal after it.
  [[nodiscard]] bool minds_next(std::uint32_t state, grammar::NonterminalId symbol) const;

 private:
  using Place = std::pair<std::uint32_t, std::uint32_t>;  // a state, and a rule or a symbol

  void find_removed();
  void find_classes();
  void find_first_classes();
  void find_minded();

  const grammar::Grammar& grammar_;
  YaccAutomaton automaton_;
  std::vector<std::uint32_t> productions_;  // by rule
  bool removes_ = false;
  std::map<Place, support::Bits> removed_;  // the terminals before which a rule is no longer reduced
  std::vector<std::uint32_t> classes_;
  std::vector<std::uint32_t> members_;  // one terminal of each class
  std::vector<bool> nullable_;
  std::vector<std::set<std::uint32_t>> first_classes_;
  std::set<Place> minded_;
};

}  // namespace adjoin::lr
