// Deterministic automata for several patterns at once.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/lexer/nfa.hpp"
#include "compiler/lexer/rules.hpp"

namespace adjoin::lexer {

class Matches;

/// Over atoms: the classes of code points that no pattern tells apart. No two modes share a state.
struct CodePointDfa {
  struct Arc {
    std::uint32_t atom = 0;
    std::uint32_t to = 0;
  };
  struct State {
    std::uint32_t match = none;
    std::uint32_t mode = 0;
    std::vector<Arc> arcs;
  };
  std::vector<Characters> atoms;
  std::vector<State> states;
  std::vector<std::uint32_t> starts;  // of each mode; the first is state 0
};

/// The minimal automaton.
/// Where a rule with lazy repetition has more threads than the given number, the automaton ends, and the
/// runtime follows the threads.
CodePointDfa determinize(const Rules& rules, const grammar::LexerRules& lexer, Matches& matches,
                         std::size_t most_lazy_threads);

/// Over bytes. It has the states of its source, and then those within a character.
struct Dfa {
  std::array<std::uint8_t, 256> byte_class{};
  std::uint32_t classes = 1;
  std::vector<std::uint32_t> matches;  // of each state, or `none`
  std::vector<std::uint32_t> modes;    // of each state of the source
  std::vector<std::uint32_t> starts;   // of each mode
  std::vector<std::uint32_t> arcs;     // for each state and then each class, a state or `none`

  [[nodiscard]] std::uint32_t next(std::size_t state, std::size_t of_class) const {
    return arcs[state * classes + of_class];
  }
};

/// The minimal automaton for the same texts in well-formed UTF-8, or with a byte for each character. Nothing
/// if it is past the limit.
std::optional<Dfa> encode(const CodePointDfa& source, bool as_bytes);

}  // namespace adjoin::lexer
