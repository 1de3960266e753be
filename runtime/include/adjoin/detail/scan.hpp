// What a compiled lexer and the runtime share. lexer_tables.hpp says what a match is.
#pragma once

#include <adjoin/detail/chart.hpp>

namespace adjoin::detail {

/// The bytes of a token. It has no defaults, so that a batch of them costs nothing to set up.
struct Extent {
  u32 begin;
  u32 end;
};

/// One call of a lexer gives at most this many tokens. Its arrays have room for two more.
inline constexpr u64 scan_batch = 2048;
/// The state that no arc leaves.
inline constexpr u64 scan_stuck = 0;

/// A lexer's automaton at work on one text. A call goes on from `at` in `state`, and updates both.
struct Scan {
  const u8* text = nullptr;
  u64 size = 0;
  u64 at = 0;
  u64 state = 0;
  /// If set, a call finds the one longest match, and `count` is 0 if there is none. Otherwise it cuts tokens
  /// for as long as none needs backing up, and is stuck after the first match that is an action.
  u64 careful = 0;
  u64 count = 0;  // of the matches of the last call
  u32* matches = nullptr;
  /// What is not yet cut starts at `extents[0].begin` before a call, and at `extents[count].begin` after one
  /// that is not careful.
  Extent* extents = nullptr;
  u8* runtime = nullptr;
};

/// Whether the automaton has been in this state at this byte before, as it now has.
u64 was_visited(Scan* scan, u64 state, u64 at);
/// What a `choice`, a `peek` or a `deep` comes to if it ends at `at`: a match plus 1, or 0 for none.
u64 settle_match(Scan* scan, u64 match, u64 at);

}  // namespace adjoin::detail
