// It is the lexer of a grammar that has a token for each class.
#include "compiler/describe/word_classes.hpp"

#include "compiler/lexer/lexer.hpp"

namespace adjoin::describe {

detail::WordClasses build_word_classes(const std::vector<grammar::WordClass>& classes) {
  detail::WordClasses result;
  if (classes.empty()) return result;
  grammar::Grammar tokens{.input = grammar::InputMode::text};
  for (grammar::TerminalId id = 0; id < classes.size(); ++id) {
    const grammar::Pattern pattern = classes[id].pattern.value_or(grammar::Pattern{".+"});
    tokens.terminals.push_back({"unknown", pattern.location, grammar::Terminal::Kind::token});
    tokens.lexer.rules.push_back({.terminal = id, .pattern = pattern, .location = pattern.location});
  }
  const lexer::Lexer built = lexer::build_lexer(tokens);
  for (const std::uint8_t of_byte : built.dfa.byte_class) result.byte_classes.push_back(of_byte);
  result.arcs = built.dfa.arcs;
  for (const std::uint32_t match : built.dfa.matches) {
    const std::vector<grammar::TerminalId> matched = built.terminals_of(match);
    result.matches.push_back(matched.empty() ? detail::WordClasses::none : classes[matched.front()].terminal);
  }
  return result;
}

}  // namespace adjoin::describe
