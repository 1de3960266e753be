#include "tree_features.hpp"

#include <string>
#include <utility>

#include "../input/language_data.hpp"
#include "term_values.hpp"

namespace adjoin {
namespace detail::features {
namespace {

/// Shared values are listed under each path, and there may be exponentially many.
constexpr std::size_t path_limit = 100'000;

/// By node; a token's value is not used. It goes from the words up, as terms are reduced rule by rule.
std::vector<Ref> unify_rules(const TreeData& tree, const Description& description, Workspace& workspace,
                             TermValues& terms) {
  std::vector<Ref> values(tree.nodes.size());
  std::vector<Ref> slots;
  const std::vector<std::uint32_t> order = tree.preorder();
  for (std::size_t place = order.size(); place-- > 0;) {
    const auto children = tree.children_of(order[place]);
    slots.clear();
    workspace.load(graph_of(description, tree.feature_origins[place]), slots, size_of(children) + 1);
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (children[i] < token_ref) workspace.unify(values[children[i]], slots[i + 1]);
    }
    terms.evaluate(workspace, slots);
    values[order[place]] = slots[0];
  }
  slots.clear();
  workspace.load(graph_of(description, description.start_graph), slots, 1);
  workspace.unify(values[order[0]], slots[0]);
  return values;
}

std::vector<Ref> unify_trees(const TreeData& tree, const Description& description, Workspace& workspace) {
  const auto bottoms = unify_uses(tree, description, workspace);
  std::vector<std::uint32_t> written(bottoms.size());
  std::vector<Ref> values(tree.nodes.size());
  auto use = tree.feature_origins.begin();
  for (const std::uint32_t id : tree.preorder()) {
    values[id] = bottoms[*use][written[*use]++];
    ++use;
  }
  return values;
}

std::vector<Feature> list_paths(const Description& description, Workspace& workspace, TermValues& terms,
                                Ref root) {
  struct Frame {
    Ref value = 0;
    Words arcs;
  };
  std::vector<Feature> features;
  std::vector<Frame> frames{{root, workspace.arcs(root)}};
  std::vector<std::string> path(1);
  for (std::size_t steps = 0; !frames.empty();) {
    Words& arcs = frames.back().arcs;
    if (arcs.empty()) {
      frames.pop_back();
      path.pop_back();
      continue;
    }
    if (++steps > path_limit)
      throw LimitError(Limit::size,
                       "a node has more than " + std::to_string(path_limit) + " paths of features");
    path.back() = description.feature_names[encoding::payload_of(arcs[0]) - 1];
    const Ref value = workspace.find(arcs[1]);
    if (terms.is_kind(std::exchange(arcs, arcs.subspan(2))[0])) continue;
    std::vector<std::string> values;
    if (std::optional<std::string> term = terms.show_template(workspace, value))
      values.push_back(std::move(*term));
    for (const std::uint32_t atom : workspace.atoms(value)) values.push_back(terms.show_atom(atom));
    std::sort(values.begin(), values.end());
    if (!values.empty()) {
      features.push_back({path, std::move(values)});
    } else if (std::none_of(frames.begin(), frames.end(),
                            [&](const Frame& frame) { return frame.value == value; })) {
      frames.push_back({value, workspace.arcs(value)});
      path.emplace_back();
    }
  }
  std::sort(features.begin(), features.end(),
            [](const Feature& a, const Feature& b) { return a.path < b.path; });
  return features;
}

}  // namespace

std::vector<std::vector<Feature>> features_of_nodes(const TreeData& tree) {
  const Description& description = *data_of(tree.language).description;
  Workspace workspace(description);
  TermValues terms(description);
  const std::vector<Ref> values = description.kind == Description::cfg
                                      ? unify_rules(tree, description, workspace, terms)
                                      : unify_trees(tree, description, workspace);
  std::vector<std::vector<Feature>> features(tree.nodes.size());
  for (const std::uint32_t id : tree.preorder())
    features[id] = list_paths(description, workspace, terms, workspace.find(values[id]));
  return features;
}

}  // namespace detail::features

}  // namespace adjoin
