// Finding one token at a time, with all that takes: backing up, looking ahead, recursion and context.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "../support/hash_table.hpp"
#include "pattern_runner.hpp"
#include "token_source.hpp"

namespace adjoin::detail {

/// Whether the parser can take the token, as any of its terminals. Without a context it can take all.
bool can_take_token(const Layout& layout, ParseContext* context, u32 token);

class LongestMatch {
 public:
  struct Found {
    /// A token, or an action of a rule. If the parser can take none that matches, it is the longest of those.
    u32 match = no_match;
    /// Without a match, the byte that no token can have.
    u32 end = 0;
    bool is_unclosed = false;  // a recursive pattern ran into the end of the text
    bool asked_parser = false;
  };

  LongestMatch(const Program& program, std::string_view text, Budget& budget)
      : program_(program), tables_(program.layout.lexer), text_(text), budget_(budget) {}

  /// `begin` is never less than it was before.
  Found find(u32 start_state, u32 begin, ParseContext* context);
  /// Call if the next search starts before the end of the last match.
  void forget_until(u32 end);
  PatternRunner& runner();

  // For the kernel: see scan.hpp.
  bool was_visited(u32 state, u32 at);
  u32 settle(u32 match, u32 at);

 private:
  u32 choose(u32 choice, u32 at);
  bool is_allowed(u32 match);
  u32 context_number();

  const Program& program_;
  const LexerTables& tables_;
  std::string_view text_;
  Budget& budget_;
  std::unique_ptr<PatternRunner> runner_;

  // Of the search in hand.
  u32 begin_ = 0;
  ParseContext* context_ = nullptr;
  u32 context_number_ = no_match;
  u32 last_choice_ = no_match;
  u32 last_chosen_ = no_match;
  Found refused_;
  Found deep_;

  /// Sets of contextual terminals that the parser could take.
  std::optional<Interner<char>> contexts_;
  std::set<std::array<u32, 3>> visits_;  // byte, state, context
  std::size_t most_visits_ = 0;
  u64 questions_ = 0;
};

}  // namespace adjoin::detail
