// The statements of an automaton's file, as they are written.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "compiler/automaton/automaton.hpp"
#include "compiler/read/scan.hpp"

namespace adjoin::read::automaton_syntax {

/// `⊨w C[.. γ]`, with the mark and the brackets optional. A mode is written like a bare symbol.
struct Cell {
  std::optional<automaton::Mark> mark;
  Word symbol;
  bool brackets = false;
  bool inherits = false;
  std::optional<Word> index;
  std::string_view where;
};

/// `label: left -"token"-> right;`
struct Move {
  std::string label;
  std::vector<Cell> left;
  std::optional<Word> token;
  std::vector<Cell> right;
  std::string_view where;  // without the label
};

/// `state] verb (operand, next) …;`
struct Line {
  struct Choice {
    Word operand;
    Word next;
  };
  Word state;
  Word verb;
  std::vector<Choice> choices;
};

/// `(state, "token", top) -> (next, pushed…);` The token, the top and what is pushed may be `ε`.
struct Triple {
  Word state;
  std::optional<Word> token;
  std::optional<Word> top;
  Word next;
  std::vector<Word> pushed;  // the new top first
};

/// `keyword word, word …;`, which the first statement is too.
struct Setting {
  Word keyword;
  std::vector<Word> words;
};

using Statement = std::variant<Move, Line, Triple, Setting>;

inline bool is_string(const Word& word) { return word.where.starts_with('"'); }

/// Moves `first` past one statement, or throws SyntaxError. Without `marks`, an arrow such as `→`
/// is not taken for one.
Statement parse_statement(Iterator& first, Iterator last, bool marks);

/// The ids that a transition's words get.
struct Vocabulary {
  std::function<automaton::SymbolId(const Word&)> symbol;
  std::function<grammar::IndexId(const Word&)> index;
  std::function<grammar::TerminalId(const Word&)> terminal;
};

/// The transition, whether or not `type` allows it. Throws SyntaxError if it has none of the forms,
/// or lacks the notation of `type`.
automaton::Transition to_transition(Move move, automaton::Type type, const Vocabulary& vocabulary);

/// Throws SyntaxError, with the rule that is broken, unless `type` allows the transition.
void check_allowed(const automaton::Transition& transition, automaton::Type type, std::string_view where);

/// The one of R-LIA and L-LIA that alone can move indices as the transition does.
std::optional<automaton::Type> orientation(const automaton::Transition& transition);

}  // namespace adjoin::read::automaton_syntax
