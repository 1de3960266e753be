// The search for a shortest sentence with two derivations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "compiler/lr/lalr.hpp"
#include "compiler/network/network.hpp"

namespace adjoin::analysis {

/// A sentence, as indices of `AmbiguitySearch::letters`.
using Letters = std::u32string;

struct AmbiguitySearch {
  /// The tokens that an input may have, each as the terminals that match it. Of tokens that the grammar
  /// cannot tell apart, only the first is used.
  std::vector<std::vector<grammar::TerminalId>> letters;
  /// Gets the candidates of one length, shortest first, and tells whether the search may stop.
  std::function<bool(const std::vector<Letters>&)> confirm;
  /// Makes every sentence over all the letters a candidate: for a grammar whose derivations are not those
  /// of its network. Otherwise each candidate is ambiguous in the network.
  bool every_sentence = false;
  /// How many strings it may make.
  std::size_t budget = 0;
  std::uint32_t max_length = 200;
};

struct SearchOutcome {
  bool confirmed = false;
  /// No sentence with fewer tokens than this gave a confirmed candidate.
  std::uint32_t cleared = 0;
  /// The language is finite, and all of it was seen.
  bool exhausted = false;
};

SearchOutcome search_ambiguity(const network::Network& network, const AmbiguitySearch& search);

/// A few searches that share one budget of `search`'s size. Each has only the letters of the shortest
/// sentences through one conflict of `table`, and so gets much further than `search` does.
std::vector<AmbiguitySearch> searches_near_conflicts(const network::Network& network,
                                                     const lr::LalrTable& table,
                                                     const AmbiguitySearch& search);

}  // namespace adjoin::analysis
