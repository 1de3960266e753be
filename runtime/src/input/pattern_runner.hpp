// The matches that no automaton can find: those of deep recursion, and delimiters that must come again.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <adjoin/detail/budget.hpp>
#include <adjoin/detail/pattern_threads.hpp>
#include <adjoin/detail/scan.hpp>

#include "../support/unicode.hpp"

namespace adjoin::detail {

/// `end_of_text` at the end.
inline Character character_at(std::string_view text, std::size_t at, bool reads_bytes) {
  if (at == text.size()) return {end_of_text, 0};
  const auto byte = static_cast<u8>(text[at]);
  return byte < 0x80 || reads_bytes ? Character{byte, 1} : first_character(text.substr(at));
}

class PatternRunner {
 public:
  struct Longest {
    u32 match = no_match;
    u32 end = 0;
    bool is_open = false;  // at the end of the text, some rule could have gone on
  };

  PatternRunner(const LexerTables& tables, std::string_view text, Budget& budget)
      : tables_(tables), text_(text), budget_(budget), closure_(tables.patterns) {}

  /// Follows the rules of a `deep` action from `begin`. Of several that match, the first wins.
  Longest longest(const LexerAction& deep, u32 begin);
  /// The text of the first group, where the action's own pattern has matched `opening`.
  std::string_view group(const LexerAction& action, Extent opening);
  /// Where the first match of the action's closer ends, at `from` or later.
  std::optional<u32> find_closer(const LexerAction& action, std::string_view group, u32 from);

 private:
  /// Closes the threads at this byte, and moves them over its character. Returns the size of that.
  u32 step(u32 at);

  const LexerTables& tables_;
  std::string_view text_;
  Budget& budget_;
  PatternThreads closure_;
  std::vector<Thread> threads_;
  std::size_t work_ = 0;
  std::size_t charged_ = 0;
};

}  // namespace adjoin::detail
