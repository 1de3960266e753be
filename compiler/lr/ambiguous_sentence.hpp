// The search for a sentence that both sides of a conflict accept.
#pragma once

#include <array>
#include <optional>

#include "compiler/lr/shortest_paths.hpp"

namespace adjoin::lr {

/// Two runs of the table over one sentence, as terminals and reductions, which part where `state` takes
/// one or the other of `actions`. The second of these is a reduction. Each pair of stacks that the search
/// makes is taken from `budget`, and it gives up when that is spent.
std::optional<std::array<Steps, 2>> find_ambiguous_sentence(const LalrTable& table,
                                                            const ShortestPaths& paths, std::uint32_t state,
                                                            std::array<LalrTable::Action, 2> actions,
                                                            std::size_t& budget);

}  // namespace adjoin::lr
