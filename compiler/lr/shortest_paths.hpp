// The shortest ways through an LR automaton: what each symbol derives, and what leads to each state.
#pragma once

#include <optional>
#include <vector>

#include "compiler/lr/lalr.hpp"

namespace adjoin::lr {

/// What a parser does next: it pushes a symbol, or reduces by a production.
struct Step {
  enum class Kind : std::uint8_t { terminal, nonterminal, reduction };
  Kind kind = Kind::terminal;
  std::uint32_t id = 0;

  static Step pushing(grammar::Symbol symbol) {
    return {symbol.terminal ? Kind::terminal : Kind::nonterminal, symbol.id};
  }
};
using Steps = std::vector<Step>;

/// For the table of a YaccAutomaton, which must outlive it. Lengths count tokens, but one `error` counts
/// for more than any example without it.
class ShortestPaths {
 public:
  explicit ShortestPaths(const LalrTable& table);

  [[nodiscard]] std::size_t length_of(grammar::Symbol symbol) const;
  /// Of the symbol's shortest string; nothing if that is empty.
  [[nodiscard]] std::optional<std::uint32_t> first_terminal(grammar::Symbol symbol) const;

  /// The symbol on which a state other than the first is entered.
  [[nodiscard]] grammar::Symbol symbol_of(std::uint32_t state) const;
  [[nodiscard]] std::span<const std::uint32_t> predecessors(std::uint32_t state) const {
    return sources_[state];
  }
  /// The next state, or `none`.
  [[nodiscard]] std::uint32_t after(std::uint32_t state, grammar::Symbol symbol) const;
  [[nodiscard]] std::size_t distance(std::uint32_t state) const { return distances_[state]; }
  /// The states from the first to this one.
  [[nodiscard]] std::vector<std::uint32_t> path_to(std::uint32_t state) const;
  /// What brings this stack to acceptance with the fewest tokens, whatever the lookaheads say.
  [[nodiscard]] Steps completion(const std::vector<std::uint32_t>& stack) const;

  /// With each nonterminal replaced by its shortest derivation. Nothing if that is too long to read.
  [[nodiscard]] std::optional<Steps> expand(const Steps& steps) const;

 private:
  void find_derivations();
  void find_distances();

  const LalrTable& table_;
  support::Digraph sources_;
  std::vector<std::size_t> lengths_;         // by nonterminal
  std::vector<std::uint32_t> productions_;   // by nonterminal: the first of its shortest derivation
  std::vector<std::uint32_t> firsts_;        // by nonterminal
  std::vector<std::size_t> distances_;       // by state
  std::vector<std::uint32_t> predecessors_;  // by state: on its shortest path
};

}  // namespace adjoin::lr
