// What Bison's parser calls. It is all inline, so that the peer is as fast as it can be made.
#pragma once

#include <array>
#include <cstdint>

#define YYMAXDEPTH 10000000

namespace peer {

enum Symbol : std::uint32_t { value = 100, object, members, member, array, elements };

inline const std::uint32_t* tokens = nullptr;  // the last is YYEOF
inline std::uint32_t position = 0;

/// A node is its symbol, its span, its number of children, and their places in the arena.
enum Field : std::uint32_t { symbol, from, to, size, children };
inline std::uint32_t* arena = nullptr;
inline std::uint32_t used = 0;
inline std::uint32_t last_node = 0;

template <typename... Places>
std::uint32_t add(std::uint32_t label, std::uint32_t first, std::uint32_t end, Places... places) {
  std::uint32_t* out = arena + (last_node = used);
  used += children + sizeof...(places);
  out[symbol] = label;
  out[from] = first;
  out[to] = end;
  out[size] = sizeof...(places);
  out += size;
  ((*++out = places), ...);
  return last_node;
}

template <typename... Places>
std::uint32_t node(Symbol label, Places... places) {
  const std::array all{places...};
  return add(label, arena[all.front() + from], arena[all.back() + to], places...);
}

inline std::uint32_t empty(Symbol label, std::uint32_t at) { return add(label, at, at); }

}  // namespace peer

#ifdef TREE
#define NODE(result, label, ...) result = peer::node(peer::label, __VA_ARGS__)
// It stands before the token ahead, if the parser has read one.
#define EMPTY(result, label) result = peer::empty(peer::label, peer::position - (yychar == YYEMPTY ? 0 : 1))
#else
#define NODE(...)
#endif

inline void yyerror(const char* /*message*/) {}

#ifdef TEXT
int yylex();
#else
inline int yylex() {
  const std::uint32_t token = peer::tokens[peer::position++];
#ifdef TREE
  if (token != YYEOF) yylval = peer::add(token, peer::position - 1, peer::position);
#endif
  return static_cast<int>(token);
}
#endif
