#include "compiler/network/lexicon.hpp"

#include <algorithm>
#include <numeric>

#include "compiler/support/sorted.hpp"

namespace adjoin::network {

using grammar::Node;
using grammar::NodeId;
using grammar::TreeId;

std::vector<Network::Shape> anchored_shapes(const grammar::Grammar& grammar) {
  const grammar::Anchorings anchorings = grammar::find_anchorings(grammar);
  std::vector<Network::Shape> shapes;
  for (const auto& group : anchorings.groups) {
    Network::Shape& shape = shapes.emplace_back();
    shape.anchors = anchorings.word_sets[group.words];
    shape.trees = {group.tree};
    shape.placement = group.placement;
    shape.weight = group.weight;
    for (const auto& coanchor : group.placement.coanchors) shape.fixed.push_back(coanchor.word);
    const auto& nodes = grammar.trees[group.tree].nodes;
    for (NodeId node = 0; node < nodes.size(); ++node) {
      const bool terminal = nodes[node].kind == Node::Kind::terminal;
      if (terminal) shape.fixed.push_back(nodes[node].label);
      if (node < group.placement.head && (terminal || nodes[node].anchor)) ++shape.anchor_leaf;
    }
    support::sort_unique(shape.fixed);
  }
  return shapes;
}

std::vector<Network::Shape> lexicalized_shapes(const grammar::Grammar& grammar, const Network& network) {
  const auto copies = [](const Network::Shape& shape) {
    return static_cast<TreeId>(shape.placement ? shape.anchors.size() : 1);
  };
  std::vector<TreeId> next_copy(grammar.trees.size() + 1);
  for (const auto& shape : network.shapes) {
    for (const TreeId tree : shape.trees) next_copy[tree + 1] += copies(shape);
  }
  std::partial_sum(next_copy.begin(), next_copy.end(), next_copy.begin());

  std::vector<Network::Shape> shapes;
  for (const auto& shape : network.shapes) {
    Network::Shape& result = shapes.emplace_back();
    for (const TreeId tree : shape.trees) {
      for (TreeId copy = 0; copy < copies(shape); ++copy) result.trees.push_back(next_copy[tree]++);
    }
    const auto& nodes = grammar.trees[shape.trees.front()].nodes;
    for (NodeId node = 0; node < nodes.size(); ++node) {
      result.node_actions.push_back(shape.node_actions[node]);
      if (nodes[node].anchor) result.node_actions.emplace_back();
    }
  }
  return shapes;
}

std::pair<std::string, std::string> name_around_head(const grammar::Grammar& grammar,
                                                     const Network::Shape& shape) {
  std::string before = grammar.trees[shape.trees.front()].name + '[';
  std::string after;
  for (const auto& coanchor : shape.placement->coanchors) {
    const std::string& word = grammar.terminals[coanchor.word].text;
    if (coanchor.node < shape.placement->head) {
      before += word + ' ';
    } else {
      after += ' ' + word;
    }
  }
  return {before, after + ']'};
}

}  // namespace adjoin::network
