// The network of a `tag` or a `tig`.
//
// Adjunction as stacking
// ----------------------
// A tree adjoined at the root of an adjoined tree is taken as one more tree stacked on the same
// host. T(N, s) is the node N under a stack after which the site s is open. With X the bodies of the
// trees that lead from the site s to s',
//
//     T(N, s') ← X T(N, s)    for left trees      T(N, s') ← wrap(X, T(N, s))    for the others
//     T(N, s') ← T(N, s) X    for right trees     top(N)   ← T(N, s)             if s is satisfied
//
// and N's own children derive T(N, s) for N's own site. A site at which nothing fits has no symbol:
// its rules go straight into top(N). A node that takes no adjunction has none either: its children
// are spelled out in the path of its parent. Equal nodes of different trees are one symbol.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "compiler/network/builder.hpp"
#include "compiler/network/shapes.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::network {
namespace {

using grammar::AdjunctionClasses;
using grammar::Node;
using grammar::NodeId;
using grammar::NonterminalId;
using NetworkForm = Network::Form;
using Id = Network::Id;
using Part = Network::Part;

template <typename T>
void append(std::vector<T>& to, const std::vector<T>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// A stretch of a path, and how to write it out as a tree.
struct Piece {
  std::vector<Id> symbols;
  std::vector<Part> parts;
};

struct Path {
  std::vector<Id> symbols;
  std::uint32_t action = 0;
};

/// Stacking one of the trees of `body`.
struct Move {
  NetworkForm form = NetworkForm::left;
  Id body = 0;
  Site next;
};

/// The symbols and rules for the stacks on one node.
struct Tower {
  std::optional<Id> bottom;  // where the node's own paths go; none if no stack satisfies the node
  std::vector<std::uint32_t> transitions;
  std::vector<std::uint32_t> wraps;
};

struct SharedNode {
  Id top = 0;
  std::uint32_t action = 0;
  std::vector<std::uint32_t> wraps;
};

class TreeNetwork {
 public:
  explicit TreeNetwork(const grammar::Grammar& grammar)
      : grammar_(grammar), classes_(grammar), shapes_(find_shapes(grammar, classes_)), builder_(grammar) {}

  Network build() {
    for (const auto& label : grammar_.nonterminals) builder_.add_nonterminal(label.name, false);
    for (std::uint32_t shape = 0; shape < shapes_.shapes.size(); ++shape) roots_.push_back(compile(shape));
    add_initial_trees();
    for (const auto& [body, shape] : body_members_) add_root(body, shape);
    builder_.network().shapes = std::move(shapes_.shapes);
    return builder_.finish(grammar_.start);
  }

 private:
  [[nodiscard]] grammar::TreeId model(std::uint32_t shape) const {
    return shapes_.shapes[shape].trees.front();
  }
  [[nodiscard]] NonterminalId root_label(std::uint32_t shape) const {
    return grammar_.trees[model(shape)].nodes.front().label;
  }
  [[nodiscard]] Site site(std::uint32_t shape, NodeId node) const {
    return site_at(grammar_, classes_, model(shape), node);
  }

  /// The trees of a class, grouped by their form and the site at their root.
  const std::vector<Move>& bodies(AdjunctionClasses::Id id) {
    const auto [found, added] = bodies_.try_emplace(id);
    if (!added) return found->second;
    std::map<std::pair<NetworkForm, Site>, Id> symbols;
    for (const std::uint32_t shape : shapes_.in_class[id]) {
      const NetworkForm form = shapes_.forms[shape];
      const auto [body, fresh] = symbols.try_emplace({form, site(shape, 0)});
      if (fresh) {
        const char* side = form == NetworkForm::left    ? "left"
                           : form == NetworkForm::right ? "right"
                                                        : "wrapping";
        const auto name = fmt::format("{}:{}", grammar_.nonterminals[root_label(shape)].name, side);
        body->second = builder_.add_nonterminal(name, form == NetworkForm::gapped);
        found->second.push_back({form, body->second, site(shape, 0)});
      }
      body_members_.emplace_back(body->second, shape);
    }
    return found->second;
  }

  std::vector<Move> moves(const Site& from) {
    std::vector<Move> result = bodies(from.inner);
    for (Move& move : result) move.next.outer = from.outer;
    if (!from.needs_inner) append(result, bodies(from.outer));
    return result;
  }

  /// The sites that stacks lead to from `first`, itself included.
  std::vector<Site> reachable_sites(const Site& first) {
    std::vector<Site> sites{first};
    for (std::size_t next = 0; next < sites.size(); ++next) {
      support::check_limits();
      for (const Move& move : moves(sites[next])) {
        if (std::find(sites.begin(), sites.end(), move.next) == sites.end()) sites.push_back(move.next);
      }
    }
    return sites;
  }

  std::uint32_t stack_action(Network::Action::Kind kind) {
    const auto [found, added] = stack_actions_.try_emplace(kind);
    if (added) found->second = builder_.add_action({.kind = kind});
    return found->second;
  }

  void add_move(Tower& tower, Id result, Id host, const Move& move, NonterminalId label) {
    using Kind = Network::Action::Kind;
    if (move.form == NetworkForm::left) {
      append(tower.transitions, builder_.add_path(result, {move.body, host}, stack_action(Kind::left)));
    } else if (move.form == NetworkForm::right) {
      append(tower.transitions, builder_.add_path(result, {host, move.body}, stack_action(Kind::right)));
    } else {
      tower.wraps.push_back(builder_.add_wrap({result, move.body, host, builder_.foot(label)}));
    }
  }

  /// `alone` says that nothing else derives `top`, so that it may be a host itself.
  Tower add_tower(Id top, bool alone, NonterminalId label, const Site& first) {
    const bool gapped = builder_.network().symbols[top].gapped;
    const auto sites = reachable_sites(first);
    const auto satisfied =
        std::count_if(sites.begin(), sites.end(), [](const Site& s) { return s.satisfied(); });
    Tower tower;
    std::map<Site, Id> symbols;
    for (const Site& at : sites) {
      if (at.satisfied() && (moves(at).empty() || (alone && satisfied == 1))) {
        symbols[at] = top;
      } else if (!moves(at).empty()) {
        symbols[at] = builder_.add_nonterminal(builder_.network().symbols[top].name + ":host", gapped);
        if (!at.satisfied()) continue;
        append(tower.transitions,
               builder_.add_path(top, {symbols[at]}, stack_action(Network::Action::Kind::pass)));
      }
    }
    for (const Site& at : sites) {
      for (const Move& move : moves(at)) {
        if (symbols.contains(move.next)) add_move(tower, symbols[move.next], symbols[at], move, label);
      }
    }
    if (symbols.contains(first)) tower.bottom = symbols[first];
    return tower;
  }

  /// The symbol of a node that takes adjunction and has `piece` below it.
  const SharedNode& share(const Piece& piece, NonterminalId label, const Site& at, NetworkForm form) {
    std::vector<std::uint32_t> key = piece.symbols;
    for (const Part& part : piece.parts) key.push_back(~(static_cast<std::uint32_t>(part.kind) + part.label));
    const auto [found, added] = shared_.try_emplace({std::move(key), label, at, form});
    SharedNode& node = found->second;
    if (!added) return node;
    node.top = builder_.add_nonterminal(fmt::format("({})", grammar_.nonterminals[label].name),
                                        form == NetworkForm::gapped);
    node.action = builder_.add_action({.parts = piece.parts, .form = form});
    Tower tower = add_tower(node.top, true, label, at);
    if (tower.bottom) builder_.add_path(*tower.bottom, piece.symbols, node.action);
    node.wraps = std::move(tower.wraps);
    return node;
  }

  /// A node without adjunction at it, given the pieces of its children.
  Piece below(const Node& node, NetworkForm form, const std::vector<Piece>& pieces) {
    switch (node.kind) {
      case Node::Kind::terminal: return {{builder_.word_class({node.label})}, {{Part::Kind::child}}};
      case Node::Kind::substitution: return {{node.label}, {{Part::Kind::child}}};
      case Node::Kind::foot:
        if (form == NetworkForm::gapped) return {{builder_.foot(node.label)}, {{Part::Kind::foot}}};
        return {{}, {{Part::Kind::foot}}};
      case Node::Kind::inner: break;
    }
    Piece piece{{}, {{Part::Kind::open, node.label}}};
    for (const NodeId child : node.children) {
      append(piece.symbols, pieces[child].symbols);
      append(piece.parts, pieces[child].parts);
    }
    piece.parts.push_back({Part::Kind::close});
    return piece;
  }

  /// An anchor and the word under it.
  Piece anchored(const Network::Shape& shape, NodeId index, NonterminalId label) {
    const auto& others = shape.placement->coanchors;
    const auto other =
        std::find_if(others.begin(), others.end(), [&](auto each) { return each.node == index; });
    const Id words =
        other == others.end() ? builder_.word_class(shape.anchors) : builder_.word_class({other->word});
    return {{words}, {{Part::Kind::open, label}, {Part::Kind::child}, {Part::Kind::close}}};
  }

  /// Makes the symbols of a shape's inner nodes, and returns the path of its root.
  Path compile(std::uint32_t id) {
    Network::Shape& shape = shapes_.shapes[id];
    const auto& tree = grammar_.trees[model(id)];
    const auto places = grammar::places(tree);
    auto leaves = std::count_if(tree.nodes.begin(), tree.nodes.end(),
                                [](const Node& node) { return node.kind == Node::Kind::terminal; });
    std::vector<Piece> pieces(tree.nodes.size());
    shape.node_actions.resize(tree.nodes.size());
    shape.hosts.resize(tree.nodes.size());
    for (auto index = static_cast<NodeId>(tree.nodes.size()); index-- > 0;) {
      const Node& node = tree.nodes[index];
      const NetworkForm form =
          places[index] == grammar::Place::spine ? shapes_.forms[id] : NetworkForm::plain;
      if (node.anchor) {
        pieces[index] = anchored(shape, index, node.label);
      } else if (!shape.placement && node.kind == Node::Kind::terminal && --leaves == shape.anchor_leaf) {
        pieces[index] = {{builder_.word_class(shape.anchors)}, {{Part::Kind::child}}};
      } else {
        pieces[index] = below(node, form, pieces);
      }
      if (index == 0 || site(id, index) == Site{}) continue;
      shape.hosts[index] = true;
      const SharedNode& shared = share(pieces[index], node.label, site(id, index), form);
      pieces[index] = {{shared.top}, {{Part::Kind::child}}};
      if (node.kind == Node::Kind::inner) shape.node_actions[index] = shared.action;
      append(shape.wraps, shared.wraps);
    }
    const std::uint32_t action = builder_.add_action({.parts = std::move(pieces[0].parts),
                                                      .weight = tree.weight * shape.weight,
                                                      .form = shapes_.forms[id],
                                                      .shape = id});
    shape.node_actions[0] = action;
    return {std::move(pieces[0].symbols), action};
  }

  void add_root(Id nonterminal, std::uint32_t shape) {
    append(shapes_.shapes[shape].transitions,
           builder_.add_path(nonterminal, roots_[shape].symbols, roots_[shape].action));
  }

  /// Initial trees with one label and one site at their root share a tower.
  void add_initial_trees() {
    std::map<NonterminalId, std::map<Site, std::vector<std::uint32_t>>> groups;
    for (std::uint32_t shape = 0; shape < shapes_.shapes.size(); ++shape) {
      if (shapes_.forms[shape] == NetworkForm::plain)
        groups[root_label(shape)][site(shape, 0)].push_back(shape);
    }
    for (const auto& [label, by_site] : groups) {
      for (const auto& [at, members] : by_site) {
        const Tower tower = add_tower(label, by_site.size() == 1, label, at);
        if (!tower.bottom) continue;
        for (const std::uint32_t shape : members) {
          add_root(*tower.bottom, shape);
          append(shapes_.shapes[shape].transitions, tower.transitions);
          append(shapes_.shapes[shape].wraps, tower.wraps);
        }
      }
    }
  }

  const grammar::Grammar& grammar_;
  AdjunctionClasses classes_;
  Shapes shapes_;
  NetworkBuilder builder_;  // its first symbols are the labels, which stand for substitution
  std::vector<Path> roots_;
  std::map<AdjunctionClasses::Id, std::vector<Move>> bodies_;
  std::vector<std::pair<Id, std::uint32_t>> body_members_;
  std::map<Network::Action::Kind, std::uint32_t> stack_actions_;
  std::map<std::tuple<std::vector<std::uint32_t>, NonterminalId, Site, NetworkForm>, SharedNode> shared_;
};

}  // namespace

Network build_tree_network(const grammar::Grammar& grammar) { return TreeNetwork(grammar).build(); }

}  // namespace adjoin::network
