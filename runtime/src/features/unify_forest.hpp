// From the forest of the skeleton to that of the derivations which unify.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include <adjoin/detail/forest.hpp>

#include "contexts.hpp"

namespace adjoin::detail::features {

/// How many structures a constituent may take on by going round a cycle of the grammar.
inline constexpr std::uint32_t growth_limit = 200;

/// One operation that was tried at a node of the skeleton, or a tree of which no reading unifies.
struct Attempt {
  Operation operation = Operation::first;
  Set first = no_graphs;
  Set second = no_graphs;
  NodeId node = no_node;
  NodeId first_node = no_node;  // what the operands span, if anything
  NodeId second_node = no_node;
  std::uint32_t word = none;   // the anchor of the first operand's tree
  std::uint32_t shape = none;  // for a tree without readings
  bool failed = true;
};

bool unifies(Forest& skeleton, const Description& description, Contexts& contexts);

/// Nothing if no derivation unifies. In a `cfg`, the `token` of an exit is the graph of its rule.
std::optional<StoredForest> unify_forest(Forest& skeleton, const Description& description,
                                         Contexts& contexts);

void trace_attempts(Forest& skeleton, const Description& description, Contexts& contexts,
                    const std::function<void(const Attempt&)>& visit);

}  // namespace adjoin::detail::features
