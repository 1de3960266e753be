// From terminals back to text that the grammar's input mode reads as them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "compiler/analysis/sampler.hpp"
#include "compiler/lexer/lexer.hpp"

namespace adjoin::analysis {

class Speller {
 public:
  /// Throws GrammarError for a mistake in a pattern.
  explicit Speller(const grammar::Grammar& grammar);

  /// The tokens that an input may have, each as the terminals that match it. Plain text comes first.
  [[nodiscard]] const std::vector<std::vector<grammar::TerminalId>>& letters() const { return letters_; }
  [[nodiscard]] const std::string& shortest_text(std::size_t letter) const { return texts_[letter]; }

  /// False of a word with white space in it, and of a pattern that always loses to others.
  [[nodiscard]] bool can_spell(grammar::TerminalId terminal) const { return letter_of_.contains(terminal); }
  /// Some short text of such a terminal, printable if it can be.
  std::string random_text(grammar::TerminalId terminal, Random& random);

  /// What may stand between two tokens, the likeliest first. With `text` input, the lexer may still cut
  /// the whole in other places.
  [[nodiscard]] const std::vector<std::string>& separators() const { return separators_; }

 private:
  void add_letter(std::vector<grammar::TerminalId> terminals, std::string text);
  void add_words(const grammar::Grammar& grammar);
  void add_matches();
  /// For each state of the lexer, the bytes that it takes from there to a match of `terminal`.
  const std::vector<std::uint32_t>& distances(grammar::TerminalId terminal);

  lexer::Lexer lexer_;  // without states for `words` input
  std::vector<std::vector<grammar::TerminalId>> letters_;
  std::vector<std::string> texts_;
  std::map<grammar::TerminalId, std::size_t> letter_of_;
  std::vector<std::string> separators_;
  std::map<grammar::TerminalId, std::vector<std::uint32_t>> distances_;
};

}  // namespace adjoin::analysis
