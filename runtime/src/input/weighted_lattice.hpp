// Turning a caller's weighted lattice into edges that all read a token.
#pragma once

#include <string>
#include <vector>

#include <adjoin/detail/recognizer.hpp>
#include <adjoin/weights.hpp>

namespace adjoin::detail {

/// Fills the input's edges and weights, and `texts` with one for each edge or none. Throws
/// std::invalid_argument.
void read_weighted(const WeightedLattice& lattice, std::size_t token_count, Input& input,
                   std::vector<std::string>& texts, Budget& budget);

/// The text of the first edge with this terminal and start; empty if there is none.
std::string_view edge_text(const Input& input, const std::vector<std::string>& texts, TokenId id,
                           std::uint32_t from);

}  // namespace adjoin::detail
