// How a grammar's text is cut into tokens, as written. docs/lexer.md gives the meaning of each part.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/support/diagnostics.hpp"

namespace adjoin::grammar {

using TerminalId = std::uint32_t;  // also the token id of the runtime
using ModeId = std::uint32_t;

inline constexpr ModeId main_mode = 0;

/// A regular expression over code points, not yet parsed.
struct Pattern {
  /// What stands between the slashes, escapes and all: a slash outside a class has a backslash, and
  /// there is no line end. `{Name}` stands for a named pattern, a token or a named skip.
  std::string text;
  /// Of that text. For another format it is that of the original, whose length differs.
  support::Location location;
};

/// `pattern Digit = /[0-9]/;` It may name itself, once it has read a character.
struct NamedPattern {
  std::string name;
  Pattern pattern;
};

/// `push m`, `pop` or `goto m`.
struct ModeChange {
  enum class Kind : std::uint8_t { push, pop, go };
  Kind kind = Kind::push;
  ModeId mode = main_mode;  // not of `pop`
  friend auto operator<=>(const ModeChange&, const ModeChange&) = default;
};

/// A `token`, `skip` or `more` statement. Any number of rules may give one terminal. A literal that
/// has no rule is matched in the main mode, as if its rule came before all others; a token that has
/// none is never matched.
struct LexerRule {
  /// The text of a `more` becomes the start of what is matched next.
  enum class Kind : std::uint8_t { token, skip, more };

  Kind kind = Kind::token;
  TerminalId terminal = 0;  // of a `token`
  std::string name;         // of a `skip`, as trivia; it may be empty, and need not be unique
  /// Only a literal may have none, and then matches its text.
  std::optional<Pattern> pattern;
  std::vector<ModeId> modes{main_mode};  // in which it is tried
  std::vector<ModeChange> changes;       // in the order in which they are made
  /// `until /…/`: the match goes on through this, where `\1` is the first group of `pattern`.
  std::optional<Pattern> closer;
  /// `then Body until /…/`: what the closer ends is a token of its own, from the next line on.
  std::optional<TerminalId> body;
  support::Location location;
};

/// `token Tight = ">" when joined;` Wherever `base` follows such a gap, `terminal` is offered too.
struct TokenVariant {
  enum class Gap : std::uint8_t { joined, spaced, same_line, new_line };
  TerminalId terminal = 0;
  TerminalId base = 0;
  Gap gap = Gap::joined;
};

/// A token without text, put in where a line or the input ends.
struct Insertion {
  TerminalId terminal = 0;
  /// `insert ";" after "return";` Always, after one of these.
  std::vector<TerminalId> after;
  /// `insert ";" when needed before "}";` Where the parser can take it and not what comes next; and
  /// before these also within a line.
  bool when_needed = false;
  std::vector<TerminalId> before;
};

/// `indent Newline Indent Dedent except "(" ")";`
struct Indentation {
  TerminalId newline = 0;
  TerminalId indent = 0;
  TerminalId dedent = 0;
  std::vector<TerminalId> brackets;  // an opening one, then its closing one, and so on
};

struct LexerRules {
  std::vector<NamedPattern> patterns;
  std::vector<LexerRule> rules;
  std::vector<std::string> modes{"main"};
  /// `lexer in preamble;` The mode at the start of the input.
  ModeId first_mode = main_mode;
  /// `lexer ordered;` Of rules that match the same text the first wins, be it a skip or against a
  /// literal. A rule may then match the empty text, which counts only if it changes the mode.
  bool ordered = false;
  /// `lexer unbalanced;` The input may end in a mode that was pushed.
  bool unbalanced = false;
  /// `input bytes;` With `text` or `chars` input, each byte is the character with its number.
  bool bytes = false;
  std::vector<TokenVariant> variants;
  std::vector<Insertion> insertions;
  std::optional<Indentation> indentation;
};

}  // namespace adjoin::grammar
