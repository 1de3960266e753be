// What a text counts as, from the rules that match it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "compiler/lexer/lexer.hpp"
#include "compiler/lexer/rules.hpp"

namespace adjoin::lexer {

/// Gives values numbers, in the order in which they are first seen.
template <class Value>
class Numbering {
 public:
  std::uint32_t number(const Value& value) {
    const auto [entry, added] = numbers_.try_emplace(value, static_cast<std::uint32_t>(values_.size()));
    if (added) values_.push_back(value);
    return entry->second;
  }
  [[nodiscard]] const std::vector<Value>& values() const { return values_; }

 private:
  std::map<Value, std::uint32_t> numbers_;
  std::vector<Value> values_;
};

/// Numbers ties and actions as they are asked for. Until `finish`, an action's match is only provisional.
class Matches {
 public:
  using Ids = std::vector<std::uint32_t>;

  Matches(const grammar::Grammar& grammar, const Rules& rules);

  /// `rules` are ascending. Where the text is empty, only those count that change the mode.
  std::uint32_t of_rules(Ids rules, bool is_empty);
  /// The match before each character: ascending characters from 0, each with that up to the next.
  std::uint32_t by_next_character(const std::map<char32_t, std::uint32_t>& matches);
  /// For rules that recur deeper than the automaton follows them.
  std::uint32_t beyond(Ids rules);

  /// The lexer with this automaton, whose matches it renumbers.
  Lexer finish(Dfa dfa);

 private:
  std::uint32_t token(Ids terminals);
  std::uint32_t action(const detail::LexerAction& action);
  detail::LexerAction effects(std::uint32_t rule);
  [[nodiscard]] std::uint32_t rank(std::uint32_t rule) const;
  std::uint32_t take_tie(Ids& rules, bool& is_contextual);
  void add_context(detail::LexerTables& tables) const;
  void add_spacing(detail::SpacingTables& spacing);
  void add_variants(detail::SpacingTables& spacing);
  [[nodiscard]] Ids terminals_of(std::uint32_t token) const;
  [[nodiscard]] Ids tokens_with(const Ids& terminals) const;
  [[nodiscard]] std::uint32_t token_count() const;

  const grammar::Grammar& grammar_;
  const Rules& rules_;
  Nfa nfa_;  // of what the runtime follows itself
  std::map<std::uint32_t, detail::LexerAction> effects_;
  std::map<std::uint32_t, std::uint32_t> first_nodes_;
  Numbering<Ids> ties_;
  Numbering<Ids> lists_;
  Numbering<detail::LexerAction> actions_;
  Numbering<std::string> trivia_names_;
};

}  // namespace adjoin::lexer
