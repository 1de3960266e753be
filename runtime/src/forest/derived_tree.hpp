// From a derivation of the network to the tree of the grammar as written.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include <adjoin/detail/forest.hpp>

#include "../input/language_data.hpp"
#include "../tree/tree_data.hpp"

namespace adjoin::detail {

/// The tree of a derivation, whose edges are in preorder.
Tree build_tree(const Language& language, const std::shared_ptr<const Sentence>& sentence,
                std::span<const Edge> derivation, Budget& budget);
std::shared_ptr<TreeData> build_tree_data(const Language& language,
                                          const std::shared_ptr<const Sentence>& sentence,
                                          std::span<const Edge> derivation, Budget& budget);

/// One derivation of an island, which may be a state's, and where it stands.
struct IslandReading {
  std::span<const Edge> derivation;
  std::span<const InputEdge> words;  // what its edges number
  std::uint32_t from = 0;
  /// Hands a finished symbol to the builder, and returns its end.
  std::function<std::uint32_t(std::uint32_t index)> add_finished;
};

void build_island(const LanguageData& language, const Input& input, const IslandReading& reading,
                  TreeBuilder builder, Budget& budget);

}  // namespace adjoin::detail
