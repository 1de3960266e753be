// A lexer for people to read.
#include <fmt/core.h>

#include <set>

#include "compiler/grammar/write_lexer.hpp"
#include "compiler/lexer/lexer.hpp"

namespace adjoin::lexer {
namespace {

using detail::LexerAction;

std::string match_text(const Lexer& lexer, const grammar::Grammar& grammar, std::uint32_t match);

std::string effects_text(const Lexer& lexer, const grammar::Grammar& grammar, const LexerAction& action) {
  std::string text = action.kind == LexerAction::token  ? match_text(lexer, grammar, action.value)
                     : action.kind == LexerAction::skip ? " skips"
                                                        : " goes on";
  if (action.closer != none) text += " until its closer";
  const auto changes = lexer.tables.lists[action.list];
  for (std::size_t at = 0; at < changes.size(); at += 2) {
    text += fmt::format(", {}", grammar::mode_change_names[changes[at]]);
    if (changes[at] != LexerAction::pop) text += ' ' + grammar.lexer.modes[changes[at + 1]];
  }
  return text;
}

std::string match_text(const Lexer& lexer, const grammar::Grammar& grammar, std::uint32_t match) {
  if (match == none) return "";
  const std::optional<LexerAction> action = lexer.action(match);
  if (!action) {
    std::string text = " matches";
    for (const std::uint32_t id : lexer.terminals_of(match)) text += " " + grammar.terminals[id].text;
    return text;
  }
  if (action->kind < LexerAction::choice) return effects_text(lexer, grammar, *action);
  const auto list = lexer.tables.lists[action->list];
  const std::size_t stride = action->kind == LexerAction::choice ? 1 : 2;
  std::string text = action->kind == LexerAction::choice ? " by context"
                     : action->kind == LexerAction::peek ? " by the next character"
                                                         : " past a recursion";
  std::set<std::uint32_t> shown{none};
  for (std::size_t at = stride - 1; at < list.size(); at += stride) {
    if (shown.insert(list[at]).second)
      text += (shown.size() > 2 ? " or" : "") + match_text(lexer, grammar, list[at]);
  }
  return text;
}

std::string byte_text(std::size_t byte) {
  return byte > ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte)) : fmt::format("\\x{:02X}", byte);
}

}  // namespace

std::string to_text(const Lexer& lexer, const grammar::Grammar& grammar) {
  const Dfa& dfa = lexer.dfa;
  std::string text = fmt::format("{} states, {} classes of bytes\n", dfa.matches.size(), dfa.classes);
  for (std::size_t mode = 1; mode < dfa.starts.size(); ++mode)
    text += fmt::format("mode {} starts at state {}\n", grammar.lexer.modes[mode], dfa.starts[mode]);
  for (std::size_t state = 0; state < dfa.matches.size(); ++state) {
    text += fmt::format("state {}{}\n", state, match_text(lexer, grammar, dfa.matches[state]));
    const auto target = [&](std::size_t byte) { return dfa.next(state, dfa.byte_class[byte]); };
    for (std::size_t first = 0, end = 0; first < dfa.byte_class.size(); first = end) {
      while (end < dfa.byte_class.size() && target(end) == target(first)) ++end;
      if (target(first) == none) continue;
      text += fmt::format("  {}{} -> {}\n", byte_text(first),
                          end - first > 1 ? ".." + byte_text(end - 1) : "", target(first));
    }
  }
  return text;
}

}  // namespace adjoin::lexer
