#include "compiler/emit/type_summary.hpp"

#include <algorithm>
#include <utility>

namespace adjoin::emit {
namespace {

using detail::NodeTypes;
using Move = NodeTypes::Move;

std::vector<Move> moves_of(const NodeTypes& tables, std::uint32_t state) {
  std::vector<Move> moves{tables.moves[state]};
  while (!moves.back().is_last()) moves.push_back(tables.moves[++state]);
  std::erase_if(moves, [](const Move& move) { return move.reads == NodeTypes::none; });
  return moves;
}

/// The moves that can be taken from `open`, without taking one that has the field `barred`.
std::vector<Move> reached(const NodeTypes& tables, std::vector<std::uint32_t> open,
                          std::uint32_t barred = NodeTypes::none) {
  std::vector<Move> found;
  for (std::set<std::uint32_t> seen; !open.empty();) {
    const std::uint32_t state = open.back();
    open.pop_back();
    if (!seen.insert(state).second) continue;
    for (const Move& move : moves_of(tables, state)) {
      if (move.field() == barred) continue;
      found.push_back(move);
      if (move.reads != Move::end) open.push_back(move.next);
    }
  }
  return found;
}

FieldSummary::Number number_of(const NodeTypes& tables, std::uint32_t entry, const std::vector<Move>& uses) {
  const std::uint32_t field = uses[0].field();
  std::vector<std::uint32_t> after;
  for (const Move& use : uses) {
    if ((use.mark & Move::in_list) != 0) return FieldSummary::Number::many;
    after.push_back(use.next);
  }
  for (const Move& move : reached(tables, after)) {
    if (move.field() == field) return FieldSummary::Number::many;
  }
  for (const Move& move : reached(tables, {entry}, field)) {
    if (move.reads == Move::end) return FieldSummary::Number::optional;
  }
  return FieldSummary::Number::one;
}

}  // namespace

std::map<std::uint32_t, FieldSummary> summarise_fields(const NodeTypes& tables, std::uint32_t type) {
  const std::uint32_t entry = tables.types[type].first_move;
  if (entry == NodeTypes::none) return {};
  std::map<std::uint32_t, std::vector<Move>> uses;
  for (const Move& move : reached(tables, {entry})) {
    if (move.field() != 0) uses[move.field()].push_back(move);
  }
  std::map<std::uint32_t, FieldSummary> fields;
  for (const auto& [field, moves] : uses) {
    FieldSummary& summary = fields[field] = {number_of(tables, entry, moves)};
    for (const Move& move : moves) {
      summary.has_tokens |= move.reads_terminal();
      if (!move.reads_terminal()) summary.symbols.insert(move.symbol());
    }
  }
  return fields;
}

std::map<std::uint32_t, std::vector<Move>> plain_rules(const NodeTypes& tables) {
  std::map<std::uint32_t, std::vector<Move>> rules;
  constexpr std::size_t longest_shown = 40;
  std::set<std::uint32_t> varied;
  for (const NodeTypes::Type type : tables.types) {
    if (type.first_move == NodeTypes::none) continue;
    for (Move move : moves_of(tables, type.first_move)) {
      std::vector<Move> path;
      for (std::size_t steps = 0;
           move.reads != Move::end && tables.moves[move.next].is_last() && steps < longest_shown; ++steps) {
        if (move.reads != Move::nothing) path.push_back(move);
        move = tables.moves[move.next];
      }
      if (move.reads == Move::end && rules.try_emplace(move.next, std::move(path)).second) continue;
      for (const Move& later : move.reads == Move::end ? std::vector{move} : reached(tables, {move.next})) {
        if (later.reads == Move::end) varied.insert(later.next);
      }
    }
  }
  for (const std::uint32_t rule : varied) rules.erase(rule);
  return rules;
}

}  // namespace adjoin::emit
