// The matches that no automaton can find: those of deep recursion, and delimiters that must come again.
#pragma once

#include <optional>
#include <string_view>

#include <adjoin/detail/lexer_tables.hpp>
#include <adjoin/detail/scan.hpp>

#include "../support/unicode.hpp"

namespace adjoin::detail {

/// `end_of_text` at the end.
inline Character character_at(std::string_view text, std::size_t at, bool reads_bytes) {
  if (at == text.size()) return {end_of_text, 0};
  const auto byte = static_cast<u8>(text[at]);
  return byte < 0x80 || reads_bytes ? Character{byte, 1} : first_character(text.substr(at));
}

/// It is an interface so that only a lexer with such patterns links the rest.
class PatternRunner {
 public:
  struct Longest {
    u32 match = no_match;
    u32 end = 0;
    bool is_open = false;  // at the end of the text, some rule could have gone on
  };

  virtual ~PatternRunner() = default;

  /// Follows the rules of a `deep` action from `begin`. Of several that match, the first wins.
  virtual Longest longest(const LexerAction& deep, u32 begin) = 0;
  /// The text of the first group, where the action's own pattern has matched `opening`.
  virtual std::string_view group(const LexerAction& action, Extent opening) = 0;
  /// Where the first match of the action's closer ends, at `from` or later.
  virtual std::optional<u32> find_closer(const LexerAction& action, std::string_view group, u32 from) = 0;
};

}  // namespace adjoin::detail
