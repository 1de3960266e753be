// Tokens that a lexer offers as several terminals at once. The nth tie is the number of terminals plus n.
#pragma once

#include <adjoin/detail/program.hpp>

namespace adjoin::detail {

inline u32 tie_count(const Layout& layout) { return static_cast<u32>(layout.ties.size()); }

/// An unknown token has none.
template <class Visit>
void for_each_terminal(const Layout& layout, u32 token, const Visit& visit) {
  if (token < layout.terminals) return visit(token);
  if (token == Input::unknown) return;
  if (token == Input::yacc_error) return visit(layout.terminals + 2);  // its column of an LR table
  for (const u32 terminal : layout.ties[token - layout.terminals]) visit(terminal);
}

/// Of a sequence: the terminal at a position, or the first of its tie. Unknown for an unknown token or the
/// end.
inline u32 first_terminal(const Input& input, u32 position) {
  u32 first = position < input.length ? input.tokens[position] : Input::unknown;
  if (input.ties != nullptr)
    for_each_terminal(*input.ties, first, [&](u32 id) { first = std::min(first, id); });
  return first;
}

}  // namespace adjoin::detail
