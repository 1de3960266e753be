// The elementary trees of one entry.
#include <fmt/core.h>

#include <set>

#include "compiler/read/xmg/xmg.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read::xmg {
namespace {

using namespace grammar;

/// How many trees one entry may become, where its categories are not single atoms.
constexpr std::size_t relabelling_limit = 1'000;

pugi::xml_node find_feature(pugi::xml_node structure, const char* name) {
  return structure.find_child_by_attribute("f", "name", name);
}

/// One entry's tree, before its nodes have labels.
class Draft {
 public:
  Draft(const Document& document, Builder& builder, pugi::xml_node entry, pugi::xml_node root)
      : document_(document), builder_(builder), structures_(document, builder) {
    tree_.location = document.at(entry);
    add_node(0, root, 0);
    structures_.add(interface_slot, entry.child("interface").child("fs"));
  }

  std::vector<ElementaryTree> label(const std::vector<AtomId>& categories, const WordsOf& words_of,
                                    pugi::xml_node entry) {
    std::vector<FeatureBuilder> choices = {structures_.features};
    for (const auto& [node, category] : categories_)
      choices = choose(std::move(choices), category, categories, entry);
    if (choices.empty()) document_.fail(entry, "a node of this tree has no category");
    for (const OpenWord& word : open_words_) {
      const bool is_variable = structures_.features.atoms(word.value).empty();
      choices = choose(std::move(choices), word.value,
                       is_variable ? words_of(word.feature) : std::vector<AtomId>{}, entry);
    }
    std::vector<ElementaryTree> trees;
    trees.reserve(choices.size());
    for (FeatureBuilder& choice : choices) trees.push_back(labelled(choice));
    return trees;
  }

 private:
  /// A `lex` node that has a disjunction or a variable.
  struct OpenWord {
    NodeId node = 0;
    ValueId value = 0;
    pugi::xml_node feature;
  };

  std::vector<FeatureBuilder> choose(std::vector<FeatureBuilder> choices, ValueId value,
                                     const std::vector<AtomId>& range, pugi::xml_node entry) const {
    std::vector<FeatureBuilder> next;
    for (FeatureBuilder& choice : choices) {
      const std::vector<AtomId> atoms = choice.atoms(value);
      if (atoms.size() == 1) {
        next.push_back(std::move(choice));
        continue;
      }
      for (const AtomId atom : atoms.empty() ? range : atoms) {
        support::check_limits();
        FeatureBuilder copy = choice;
        if (copy.unify(value, copy.one_of({atom}))) next.push_back(std::move(copy));
      }
      if (next.size() <= relabelling_limit) continue;
      document_.fail(entry,
                     fmt::format("the categories and words of this tree can be chosen in more than {} ways",
                                 relabelling_limit));
    }
    return next;
  }

  ElementaryTree labelled(FeatureBuilder& features) {
    ElementaryTree tree = tree_;
    for (const OpenWord& open : open_words_) {
      Node& node = tree.nodes[open.node];
      const std::string word = support::to_nfc(builder_.grammar.atoms[features.atoms(open.value)[0]]);
      if (word.empty()) builder_.diagnostics.error(node.location, "one of the words of this node is empty");
      node.label = builder_.literal(word, node.location);
    }
    for (const auto& [id, category] : categories_) {
      Node& node = tree.nodes[id];
      const std::string name = builder_.grammar.atoms[features.atoms(category)[0]];
      if (name.empty()) builder_.diagnostics.error(node.location, "the category of this node is empty");
      node.label = node.kind == Node::Kind::inner ? builder_.define(name, node.location)
                                                  : builder_.use(name, node.location);
    }
    tree.features = builder_.graph(features);
    return tree;
  }

  void add_word(NodeId parent, pugi::xml_node element) {
    for (const char* name : {"lex", "cat"}) {
      const pugi::xml_node feature = find_node_feature(element, name);
      if (feature.empty()) continue;
      if (!feature.child("fs").empty()) document_.fail(feature, "the word of a `lex` node is no structure");
      const ValueId value = structures_.read_feature(feature);
      const std::vector<AtomId> atoms = structures_.features.atoms(value);
      if (atoms.size() != 1) {
        const Node word{.kind = Node::Kind::terminal, .location = document_.at(element)};
        open_words_.push_back({Builder::add_node(tree_, parent, word), value, feature});
        return;
      }
      const std::string word = support::to_nfc(builder_.grammar.atoms[atoms[0]]);
      if (word.empty()) return;
      Builder::add_node(tree_, parent,
                        {.kind = Node::Kind::terminal,
                         .label = builder_.literal(word, document_.at(element)),
                         .location = document_.at(element)});
      return;
    }
  }

  void add_node(NodeId parent, pugi::xml_node element, int depth) {
    static const std::map<std::string_view, Node> types = {
        {"std", {.adjunction = Adjunction::optional}},
        {"nadj", {}},
        {"subst", {.kind = Node::Kind::substitution}},
        {"foot", {.kind = Node::Kind::foot}},
        {"anchor", {.adjunction = Adjunction::optional, .anchor = true}},
        {"coanchor", {.adjunction = Adjunction::optional, .anchor = true}},
        {"nadjanc", {.anchor = true}},
        {"nadjcoanc", {.anchor = true}}};
    if (depth >= nesting_limit)
      document_.fail(element, fmt::format("this nests more than {} deep", nesting_limit));
    const std::string_view type = element.attribute("type").as_string("std");
    if (type == "lex") return add_word(parent, element);
    if (!types.contains(type))
      document_.fail(element, fmt::format("nodes of the type `{}` are not supported", type));
    Node node = types.at(type);
    node.location = document_.at(element);
    const bool is_leaf = element.child("node").empty();
    const bool takes_children = node.kind == Node::Kind::inner && !node.anchor;
    const NodeId id = Builder::add_node(tree_, parent, std::move(node));
    add_name(id, element.attribute("name").value(), type.find("coanc") != std::string_view::npos);
    add_features(id, element);
    if (!takes_children) {
      if (!is_leaf)
        builder_.diagnostics.warning(document_.at(element),
                                     fmt::format("the children of this `{}` node are ignored", type));
      return;
    }
    for (const pugi::xml_node child : element.children("node")) add_node(id, child, depth + 1);
  }

  /// XMG makes up names for the nodes that the metagrammar leaves unnamed, and no lexicon uses those.
  void add_name(NodeId id, const std::string& name, bool is_coanchor) {
    const bool is_made_up = name.starts_with("XMGVAR_") || name.starts_with("XMG_VAR_");
    if (name.empty() || (is_made_up && !is_coanchor) || !names_.insert(name).second) return;
    tree_.node_names.push_back({id, name});
  }

  /// A feature outside `top` and `bot` goes into each half that does not set it. `cat` becomes the label.
  void add_features(NodeId id, pugi::xml_node element) {
    const pugi::xml_node all = element.child("narg").child("fs");
    const bool has_bottom = tree_.nodes[id].kind != Node::Kind::substitution;
    for (const char* half : {"top", "bot"}) {
      const bool is_bottom = half == std::string_view("bot") && has_bottom;
      const ValueId root = structures_.features.root(is_bottom ? bottom_slot(id) : top_slot(id));
      const pugi::xml_node own = find_feature(all, half);
      if (!own.empty()) structures_.unify(root, structures_.read_feature(own), own);
      for (const pugi::xml_node feature : all.children("f")) {
        const std::string_view name = feature.attribute("name").value();
        if (name == "top" || name == "bot" || name == "cat") continue;
        if (find_feature(own.child("fs"), feature.attribute("name").value()).empty()) {
          structures_.set(root, feature, structures_.read_feature(feature));
        }
      }
    }
    categories_.emplace_back(id, structures_.read_feature(find_node_feature(element, "cat")));
  }

  const Document& document_;
  Builder& builder_;
  Structures structures_;
  ElementaryTree tree_;
  std::vector<std::pair<NodeId, ValueId>> categories_;
  std::vector<OpenWord> open_words_;
  std::set<std::string> names_;
};

}  // namespace

pugi::xml_node find_node_feature(pugi::xml_node node, const char* name) {
  const pugi::xml_node all = node.child("narg").child("fs");
  for (const pugi::xml_node structure :
       {all, find_feature(all, "top").child("fs"), find_feature(all, "bot").child("fs")}) {
    if (const pugi::xml_node feature = find_feature(structure, name); !feature.empty()) return feature;
  }
  return {};
}

std::vector<ElementaryTree> read_trees(const Document& document, Builder& builder, pugi::xml_node entry,
                                       const std::vector<AtomId>& categories, const WordsOf& words_of) {
  return Draft(document, builder, entry, entry.child("tree").child("node"))
      .label(categories, words_of, entry);
}

}  // namespace adjoin::read::xmg
