#include "anchors.hpp"

namespace adjoin::detail::features {

Anchors::Anchors(const Forest& skeleton, const Description& description, Contexts& contexts)
    : skeleton_(skeleton), description_(description), contexts_(contexts) {
  if (description.kind == Description::cfg) return;
  for (const InputEdge& token : skeleton.input().edges) {
    for (const std::uint32_t word_class : skeleton.network().word_classes[token.terminal])
      occurrences_.push_back({word_class, token.terminal, token.from});
  }
  std::sort(occurrences_.begin(), occurrences_.end());
}

Words Anchors::trees_within(std::uint32_t shape, const Node& node) {
  trees_.clear();
  const std::uint32_t word_class = anchor_class(description_, shape);
  if (word_class == none) {
    trees_.push_back(contexts_.of_tree(shape, none));
    return trees_;
  }
  const auto seek = [&](std::uint32_t word, std::uint32_t from) {
    return std::lower_bound(occurrences_.begin(), occurrences_.end(), Occurrence{word_class, word, from});
  };
  const auto occurs = [&](std::uint32_t word, std::uint32_t from, std::uint32_t to) {
    return seek(word, from) != seek(word, to);
  };
  for (auto at = seek(0, 0); at != occurrences_.end() && at->word_class == word_class;
       at = seek(at->word + 1, 0)) {
    const bool within =
        node.gapped() ? occurs(at->word, node.from, node.gap_from) || occurs(at->word, node.gap_to, node.to)
                      : occurs(at->word, node.from, node.to);
    if (within) trees_.push_back(contexts_.of_tree(shape, at->word));
  }
  return trees_;
}

bool Anchors::allows(const Edge& edge, std::uint32_t anchor) const {
  if (anchor == none || skeleton_.input().edges[edge.token].terminal == anchor) return true;
  // Every other leaf of the tree has a class of one word, so a class that holds both words is the anchor's.
  const auto classes = skeleton_.network().word_classes[anchor];
  return !std::binary_search(classes.begin(), classes.end(), description_.transitions[edge.index].symbol);
}

}  // namespace adjoin::detail::features
