// Tokens, as the parser reports them and as callers with their own lexer pass them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace adjoin {

/// The number of a terminal: see Language::find_token.
using TokenId = std::uint32_t;

/// A word that the grammar does not have. No sentence contains it.
inline constexpr TokenId unknown_token = ~TokenId{0};

struct Token {
  TokenId id = unknown_token;
  /// As it stands in the input. Where the input was token ids, the terminal's text.
  std::string_view text;
  std::size_t offset = 0;  // in bytes
  /// Both count from 1, the column in code points. Both are 0 where the input was not text.
  std::size_t line = 0;
  std::size_t column = 0;
};

/// Text between tokens, such as a comment.
struct Trivia {
  /// That of the `skip` which matched it. It is empty for all that lies between such matches.
  std::string_view name;
  std::string_view text;
  std::size_t offset = 0;  // in bytes
};

/// A token of the caller's own lexer. The parser copies its text, and gives the rest back as it is.
struct Lexeme {
  TokenId id = unknown_token;
  std::string_view text;
  std::size_t offset = 0;
  std::size_t line = 0;
  std::size_t column = 0;
  std::uint64_t value = 0;  // see Tree::value
};

/// Alternative token sequences: the paths from position 0 to position `length`.
struct Lattice {
  struct Edge {
    TokenId token = unknown_token;
    std::uint32_t from = 0;
    std::uint32_t to = 0;  // from < to <= length
  };
  std::uint32_t length = 0;
  std::vector<Edge> edges;  // in any order; a repeated edge counts once
};

}  // namespace adjoin
