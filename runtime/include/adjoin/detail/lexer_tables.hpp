// What a lexer does besides running its automaton.
//
// A token is a terminal, or the number of terminals plus n for the nth of Layout::ties. A match is what a
// state of the automaton has found: a token, or `first_action` plus the number of an action.
#pragma once

#include <adjoin/detail/ranges.hpp>

namespace adjoin::detail {

inline constexpr u32 no_match = ~u32{0};
/// What a pattern sees ahead of the last character. It follows the value for a byte that is not UTF-8.
inline constexpr char32_t end_of_text = 0x110001;

struct PatternNode {
  /// `read`, `look` and `end` test a character against the set `other`. A fork prefers `next` to `other`.
  /// `call` goes to `other`, and `leave` comes back to its `next`.
  enum Kind : u32 {
    read,
    look,
    end,
    fork,
    lazy_fork,
    call,
    leave,
    open_group,
    close_group,
    same_text,
    accept
  };
  u32 kind = accept;
  u32 next = 0;
  u32 other = 0;
};

struct PatternTables {
  ADJOIN_FIELD(Table<PatternNode>, nodes);
  /// Where each range of a set starts, and where it has ended.
  ADJOIN_FIELD(Ranges, sets);

  [[nodiscard]] bool has(u32 set, char32_t character) const;
};

struct LexerAction {
  /// The first three are a rule's, and their list has the kind and the mode of each change of mode. The
  /// others lead to another match. The list of a `choice` has matches, of which the first that the parser can
  /// take counts. That of a `peek` has ascending characters, each with the match before it and those up to
  /// the next. That of `deep` has the first node and the match of each rule to be followed past the
  /// automaton's end.
  enum Kind : u32 { token, skip, more, choice, peek, deep };
  enum Change : u32 { push, pop, go };

  u32 kind = skip;
  u32 value = no_match;  // the token; of a skip, its name
  u32 list = 0;
  /// With `until`: the first nodes of both patterns, and the byte with which every closer starts, if any.
  u32 opener = no_match;
  u32 closer = no_match;
  u32 closer_byte = no_match;
  u32 body = no_match;  // with `then`
  friend auto operator<=>(const LexerAction&, const LexerAction&) = default;
};

/// States of the automaton. From `quick`, the first byte of a contextual token has no arc.
struct LexerMode {
  u32 start = 0;
  u32 quick = 0;
};

struct TokenInsertion {
  u32 terminal = 0;
  u32 when_needed = 0;
  /// Lists of tokens, ascending.
  u32 after = 0;
  u32 before = 0;
};

/// What is done to tokens for the sake of what lies between them.
struct SpacingTables {
  enum Role : u8 { opens = 1, closes = 2, ends_line = 4, has_variants = 8 };
  /// `in_line` is some text without a line end.
  enum Gap : u32 { joined, in_line, across_lines, gaps };

  /// Of each token. It is empty if there is nothing to do.
  ADJOIN_FIELD(Array<u8>, roles);
  /// For each token and then each gap before it, the token that it becomes.
  ADJOIN_FIELD(Table<u32>, variants);
  ADJOIN_FIELD(Table<TokenInsertion>, insertions);
  /// Of each token that opens or closes: the number of its pair.
  ADJOIN_FIELD(Table<u32>, pairs);
  ADJOIN_FIELD(u32, newline) = no_match;
  ADJOIN_FIELD(u32, indent) = no_match;
  ADJOIN_FIELD(u32, dedent) = no_match;
};

struct LexerTables {
  ADJOIN_FIELD(bool, reads_bytes) = false;
  ADJOIN_FIELD(bool, unbalanced) = false;
  /// Whether it asks what the parser can take.
  ADJOIN_FIELD(bool, needs_context) = false;
  ADJOIN_FIELD(u32, first_action) = 0;
  ADJOIN_FIELD(Table<LexerAction>, actions);
  /// List 0 is empty.
  ADJOIN_FIELD(Ranges, lists);
  ADJOIN_FIELD(Table<LexerMode>, modes);
  ADJOIN_FIELD(u32, first_mode) = 0;
  /// Name 0 is empty.
  ADJOIN_FIELD(Strings, trivia_names);
  /// Terminals, ascending.
  ADJOIN_FIELD(Table<u32>, contextual);
  ADJOIN_FIELD(Table<u32>, external);
  ADJOIN_FIELD(PatternTables, patterns);
  ADJOIN_FIELD(SpacingTables, spacing);
};

}  // namespace adjoin::detail
