#include "compiler/describe/features.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include <adjoin/detail/feature_encoding.hpp>

#include "compiler/grammar/features.hpp"
#include "compiler/grammar/lexicon.hpp"

namespace adjoin::describe {
namespace {

namespace encoding = detail::encoding;
using detail::Description;
using grammar::FeatureGraph;
using network::Network;
using List = std::vector<std::uint32_t>;
constexpr std::uint32_t absent = Description::none;

static_assert(encoding::top_slot(1) == grammar::top_slot(1) &&
              encoding::bottom_slot(1) == grammar::bottom_slot(1));
static_assert(encoding::TreeNode::foot == static_cast<std::uint32_t>(grammar::Node::Kind::foot));

template <typename T>
std::uint32_t count_of(const T& values) {
  return static_cast<std::uint32_t>(values.size());
}

class FeatureTables {
 public:
  FeatureTables(Description& description, const grammar::Grammar& grammar, const Network& network)
      : description_(description),
        grammar_(grammar),
        network_(network),
        names_in_trees_(grammar.trees.size()) {}

  void write() {
    list({});
    description_.feature_names = grammar_.feature_names;
    description_.atoms = grammar_.atoms;
    description_.start_graph = grammar_.start_features;
    for (const FeatureGraph& graph : grammar_.feature_graphs)
      description_.graphs.push_back(list(encode(graph)));
    if (grammar_.kind == grammar::Kind::cfg) {
      for (const auto& exit : network_.exits) description_.exit_graphs.push_back(list(exit.features));
      return;
    }
    write_lexicon();
    write_shapes();
    write_trees();
  }

 private:
  /// Equal lists are written once.
  std::uint32_t list(const List& values) {
    auto& pool = description_.feature_lists;
    const auto [found, added] = lists_.try_emplace(values, count_of(pool));
    if (added) {
      pool.push_back(count_of(values));
      pool.insert(pool.end(), values.begin(), values.end());
    }
    return found->second;
  }

  std::uint32_t header(const FeatureGraph::Value& value) {
    if (!value.arcs.empty()) return encoding::make(encoding::structure, count_of(value.arcs));
    if (value.atoms.empty()) return encoding::unconstrained;
    const auto [found, added] = atom_sets_.try_emplace(value.atoms, count_of(atom_sets_) + 1);
    if (added) description_.atom_sets.push_back(list(value.atoms));
    return encoding::make(encoding::choice, found->second);
  }

  List encode(const FeatureGraph& graph) {
    const std::uint32_t roots = graph.roots.empty() ? 0 : graph.roots.back().slot + 1;
    List references;
    std::uint32_t place = 1 + roots;
    for (const auto& value : graph.values) {
      const bool single = value.atoms.size() == 1;
      references.push_back(single ? encoding::make(encoding::atom, value.atoms[0])
                                  : encoding::make(encoding::cell, place));
      if (!single) place += 1 + 2 * count_of(value.arcs);
    }
    List words(1 + roots, absent);
    words[0] = encoding::make(encoding::atom, roots);
    for (const auto& root : graph.roots) words[1 + root.slot] = references[root.value];
    for (const auto& value : graph.values) {
      if (value.atoms.size() != 1) words.push_back(header(value));
      for (const auto& arc : value.arcs)
        words.insert(words.end(), {encoding::arc_name(arc.feature), references[arc.value]});
    }
    for (std::uint32_t root = 1; root <= roots; ++root) {
      if (words[root] != absent) continue;
      words[root] = encoding::make(encoding::cell, count_of(words));
      words.push_back(encoding::unconstrained);
    }
    return words;
  }

  /// The number of a node's name. It is looked up in each of `trees`, which is a list.
  std::uint32_t node_name(const std::string& name, std::uint32_t trees) {
    if (name.empty()) return absent;
    const std::uint32_t id = node_names_.try_emplace(name, count_of(node_names_)).first->second;
    if (!looked_up_.emplace(id, trees).second) return id;
    for (std::uint32_t at = 1; at <= description_.feature_lists[trees]; ++at) {
      const grammar::TreeId tree = description_.feature_lists[trees + at];
      if (const auto node = grammar::find_node(grammar_, grammar_.trees[tree], name))
        names_in_trees_[tree][id] = *node;
    }
    return id;
  }

  void write_lexicon() {
    for (const auto& form : grammar_.lexicon.forms)
      description_.forms.push_back({form.word, form.lemma, form.features});
    std::map<std::pair<List, List>, std::uint32_t> selections;
    std::vector<Description::Entry> records;
    for (const auto& entry : grammar_.lexicon.entries) {
      const auto [trees, added] = selections.try_emplace({entry.families, entry.trees});
      if (added) trees->second = list(grammar::named_trees(grammar_, entry));
      List coanchors;
      for (const auto& each : entry.coanchors)
        coanchors.insert(coanchors.end(), {node_name(each.node, trees->second), each.word});
      List names;
      for (const std::string& name : entry.nodes) names.push_back(node_name(name, trees->second));
      records.push_back({entry.lemma, trees->second, list(coanchors), list(names), entry.features});
    }
    std::stable_sort(records.begin(), records.end(),
                     [](const auto& a, const auto& b) { return a.lemma < b.lemma; });
    description_.entries = records;
  }

  void write_shapes() {
    std::map<List, Network::Id> classes;
    for (Network::Id id = 0; id < description_.first_foot; ++id)
      classes.emplace(network_.symbols[id].words, id);
    for (const auto& shape : network_.shapes) {
      List words;
      if (shape.placement) {
        words = {shape.placement->head, absent};
        for (const auto& each : shape.placement->coanchors) words.insert(words.end(), {each.node, each.word});
      }
      const auto word_class = classes.find(shape.anchors);
      description_.shape_words.push_back(
          {word_class == classes.end() ? absent : word_class->second, list(words)});
      description_.tree_sources.insert(description_.tree_sources.end(), shape.trees.begin(),
                                       shape.trees.end());
    }
  }

  void write_trees() {
    std::vector<const Network::Shape*> shape_of(grammar_.trees.size());
    for (const auto& shape : network_.shapes) {
      for (const grammar::TreeId tree : shape.trees) shape_of[tree] = &shape;
    }
    for (grammar::TreeId id = 0; id < grammar_.trees.size(); ++id) {
      const auto& nodes = grammar_.trees[id].nodes;
      List layout(shape_of[id] != nullptr ? nodes.size() : 0);
      for (std::uint32_t index = count_of(layout); index-- > 0;) {
        const auto& children = nodes[index].children;
        layout[index] =
            encoding::TreeNode{
                static_cast<encoding::TreeNode::Kind>(nodes[index].kind), nodes[index].anchor,
                shape_of[id]->hosts[index],
                children.empty() ? index + 1 : encoding::TreeNode::of(layout[children.back()]).end}
                .word();
      }
      List names;
      for (const auto& [name, node] : names_in_trees_[id]) names.insert(names.end(), {name, node});
      description_.source_trees.push_back({grammar_.trees[id].features, list(layout), list(names)});
    }
  }

  Description& description_;
  const grammar::Grammar& grammar_;
  const Network& network_;
  std::map<List, std::uint32_t> lists_;
  std::map<List, std::uint32_t> atom_sets_;
  std::map<std::string, std::uint32_t> node_names_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> looked_up_;
  std::vector<std::map<std::uint32_t, grammar::NodeId>> names_in_trees_;
};

}  // namespace

void describe_features(Description& description, const grammar::Grammar& grammar, const Network& network) {
  if (grammar::has_features(grammar)) FeatureTables(description, grammar, network).write();
}

}  // namespace adjoin::describe
