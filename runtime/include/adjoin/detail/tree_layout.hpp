// How a tree lies in memory: an array of nodes, children before parents, and an array of their children.
//
//     (S (N dogs) bark)      nodes      0: unused   1: N, 0..1, end 1   2: S, 0..2, end 3
//                            children   token 0 | node 1, token 1
#pragma once

#include <cstdint>

namespace adjoin::detail {

/// A child: the index of a node, or this bit and the position of a token.
using TreeRef = std::uint32_t;
inline constexpr TreeRef token_ref = TreeRef{1} << 31U;

struct TreeNode {
  /// A token needs a node where its position does not tell its terminal. Its kind is this plus the terminal.
  static constexpr std::uint32_t first_token_kind = std::uint32_t{1} << 31U;
  /// What recovery adds: a parent of skipped tokens, and the parent of one token that was made up.
  static constexpr std::uint32_t error_kind = first_token_kind - 1;
  static constexpr std::uint32_t missing_kind = first_token_kind - 2;

  /// An unknown token, which only an error node has, gets the last kind.
  static constexpr std::uint32_t kind_of(std::uint32_t terminal) { return first_token_kind | terminal; }
  static constexpr std::uint32_t terminal_of(std::uint32_t kind) {
    return kind == ~std::uint32_t{0} ? kind : kind - first_token_kind;
  }

  /// Of a nonterminal: the part of the Description that opens it. See NetworkIndex::node_kinds.
  std::uint32_t kind = 0;
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  /// Its children start where those of the node before it end.
  std::uint32_t end_of_children = 0;
};

}  // namespace adjoin::detail
