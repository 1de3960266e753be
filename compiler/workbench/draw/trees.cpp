#include "compiler/workbench/draw/trees.hpp"

#include <utility>

#include "compiler/workbench/draw/markup.hpp"
#include "compiler/workbench/text.hpp"

namespace adjoin::workbench::draw {
namespace {

using Kind = Figure::Node::Kind;

/// Calls `add(handle, parent)` in preorder, which returns the index of the node that it has added.
template <class Handle, class Add>
void walk(const Handle& root, Add add) {
  for (std::vector<std::pair<Handle, std::size_t>> stack{{root, 0}}; !stack.empty();) {
    const auto [handle, parent] = std::move(stack.back());
    stack.pop_back();
    const std::size_t id = add(handle, parent);
    for (std::size_t child = handle.size(); child-- > 0;) stack.emplace_back(handle[child], id);
  }
}

std::size_t bytes_of(const Figure::Node& node) {
  std::size_t bytes = 2 * sizeof node + node.label.size();
  for (const std::string& note : node.notes) bytes += sizeof(std::string) + note.size();
  return bytes;
}

/// Gives a symbol without children the leaf ε.
std::size_t add_node(Figure& figure, Figure::Node node, bool is_empty) {
  const std::size_t id = figure.nodes.size();
  figure.nodes.push_back(std::move(node));
  if (is_empty) figure.nodes.push_back({Kind::symbol, "ε", id});
  return id;
}

std::vector<std::string> constraint_of(const grammar::Grammar& grammar, const grammar::Node& node) {
  using grammar::Adjunction;
  const bool is_inner = node.kind == grammar::Node::Kind::inner;
  if (node.adjunction == (is_inner ? Adjunction::optional : Adjunction::none) && node.allowed.empty())
    return {};
  std::vector<std::string> names;
  names.reserve(node.allowed.size());
  for (const grammar::TreeId id : node.allowed) names.push_back(grammar.trees[id].name);
  const char* mark = node.adjunction == Adjunction::none       ? "NA"
                     : node.adjunction == Adjunction::optional ? "SA"
                                                               : "OA";
  return {names.empty() ? mark : mark + (" {" + join(names, ", ") + '}')};
}

}  // namespace

Figure derived_figure(const Tree& tree, bool with_features, Allowance& allowance) {
  Figure figure{.right_to_left = is_right_to_left(tree.text())};
  walk(tree, [&](const Tree& node, std::size_t parent) {
    Figure::Node drawn{node.is_token() ? Kind::word : Kind::symbol, std::string(node.label()), parent};
    if (!node.alternative().empty()) drawn.notes.emplace_back(node.alternative());
    for (const Feature& feature :
         with_features && !node.is_token() ? node.features() : std::vector<Feature>{}) {
      drawn.notes.push_back(join(feature.path, ".") + " = " + join(feature.values, "|"));
    }
    allowance.charge(bytes_of(drawn));
    return add_node(figure, std::move(drawn), !node.is_token() && node.size() == 0);
  });
  return figure;
}

Figure derivation_figure(const Derivation& derivation, Allowance& allowance) {
  Figure figure;
  walk(derivation, [&](const Derivation& node, std::size_t parent) {
    Figure::Node drawn{Kind::symbol, std::string(node.name()), parent};
    if (node.operation() != Derivation::Operation::start) drawn.notes = {'(' + node.address_text() + ')'};
    drawn.dashed = node.operation() == Derivation::Operation::substitution;
    allowance.charge(bytes_of(drawn));
    return add_node(figure, std::move(drawn), false);
  });
  return figure;
}

Figure elementary_figure(const grammar::Grammar& grammar, const grammar::ElementaryTree& tree) {
  using NodeKind = grammar::Node::Kind;
  Figure figure{.caption = tree.name};
  std::vector<std::size_t> parents(tree.nodes.size());
  for (grammar::NodeId id = 0; id < tree.nodes.size(); ++id) {
    const grammar::Node& node = tree.nodes[id];
    if (node.kind == NodeKind::terminal) {
      add_node(figure, {Kind::word, grammar.terminals[node.label].text, parents[id]}, false);
      continue;
    }
    const char* mark = node.anchor                           ? "◇"
                       : node.kind == NodeKind::foot         ? "*"
                       : node.kind == NodeKind::substitution ? "↓"
                                                             : "";
    const std::size_t added = add_node(figure,
                                       {Kind::symbol, grammar.nonterminals[node.label].name + mark,
                                        parents[id], constraint_of(grammar, node)},
                                       node.kind == NodeKind::inner && !node.anchor && node.children.empty());
    for (const grammar::NodeId child : node.children) parents[child] = added;
  }
  return figure;
}

}  // namespace adjoin::workbench::draw
