// What the automaton of a node type says of its fields and its rules.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include <adjoin/detail/node_types.hpp>

namespace adjoin::emit {

struct FieldSummary {
  enum class Number : std::uint8_t { one, optional, many };
  Number number = Number::one;
  bool has_tokens = false;
  std::set<std::uint32_t> symbols;  // the nonterminals that it may hold
};

/// By field, counting from 1.
std::map<std::uint32_t, FieldSummary> summarise_fields(const detail::NodeTypes& tables, std::uint32_t type);

/// By rule: the moves that read its children, where those are always the same.
std::map<std::uint32_t, std::vector<detail::NodeTypes::Move>> plain_rules(const detail::NodeTypes& tables);

}  // namespace adjoin::emit
