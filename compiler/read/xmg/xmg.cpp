// A grammar compiled by XMG, and its lexicon, with the meaning that TuLiPA gives them.
#include "compiler/read/xmg/xmg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/read/cursor.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read {
namespace xmg {
namespace {

using namespace grammar;

/// A metagrammar yields every model of its descriptions, and some of them are no elementary trees.
bool has_proper_foot(const ElementaryTree& tree) {
  int feet = 0;
  return std::all_of(tree.nodes.begin(), tree.nodes.end(), [&](const Node& node) {
    return node.kind != Node::Kind::foot || (++feet == 1 && node.label == tree.nodes[0].label);
  });
}

/// Only a `lex` node may be empty. With any other leaf that takes nothing, TuLiPA finds no derivation.
bool is_unmarked_leaf(pugi::xml_node element) {
  const std::string_view type = element.attribute("type").as_string("std");
  return element.name() == std::string_view("node") && (type == "std" || type == "nadj") &&
         element.child("node").empty();
}

class XmgReader {
 public:
  XmgReader(const SourcePointer& source, Builder& builder)
      : document_(source, builder, {"grammar", "mcgrammar"}),
        builder_(builder),
        lexicon_(builder.grammar.lexicon),
        left_out_(builder.diagnostics, "trees are left out") {}

  void run() {
    const Options& options = builder_.options;
    if (options.lemmas && options.morphology) lemma_file_ = builder_.companion(*options.lemmas);
    read_entries();
    if (options.lemmas && options.morphology) {
      const std::vector<Lemma> lemmas = read_lemmas(lemma_file_, builder_);
      join(lemmas, read_morphs(builder_.companion(*options.morphology), builder_));
    } else if (options.lemmas || options.morphology || has_anchors(builder_.grammar)) {
      builder_.diagnostics.error({}, "an XMG grammar with anchors needs its lemmas and its morphology",
                                 "name both files: `--lemmas FILE --morphology FILE`");
    }
    for (const char* usual : {"s", "S"}) {
      if (!builder_.start && builder_.is_defined(usual)) builder_.start = builder_.use(usual, {});
    }
  }

 private:
  void note_meanings() {
    for (const std::string_view name : {"frame", "semantics"}) {
      const pugi::xml_node meaning = document_.root().find_node(
          [&](pugi::xml_node each) { return each.name() == name && !each.first_child().empty(); });
      if (meaning.empty()) continue;
      return builder_.diagnostics.note(document_.at(meaning),
                                       name == "frame" ? "semantics and frames are skipped; since frames may "
                                                         "fail to unify, more sentences may be accepted"
                                                       : "semantics and frames are skipped");
    }
  }

  /// Also those of a `subgrammar`, and of an `mcset` that has only one.
  std::vector<pugi::xml_node> find_entries() {
    std::vector<pugi::xml_node> entries;
    for (const pugi::xml_node child : document_.root().children()) {
      const std::string_view name = child.name();
      if (name == "mcset" && !child.child("entry").next_sibling("entry").empty()) {
        builder_.diagnostics.error(document_.at(child),
                                   "multi-component tree sets (`mcset`) are not supported");
        builder_.diagnostics.throw_if_errors();
      }
      if (name == "entry") entries.push_back(child);
      if (name != "subgrammar" && name != "mcset") continue;
      for (const pugi::xml_node entry : child.children("entry")) entries.push_back(entry);
    }
    return entries;
  }

  /// The atoms that the grammar and the lemmas give to each feature.
  void find_values() {
    const auto learn = [&](pugi::xml_node symbol) {
      const pugi::xml_node holder =
          symbol.parent().name() == std::string_view("vAlt") ? symbol.parent() : symbol;
      if (const std::string value = symbol.attribute("value").value(); !value.empty())
        values_[holder.parent().attribute("name").value()].insert(value);
      return false;
    };
    document_.root().find_node(learn);
    if (!lemma_file_) return;
    support::Diagnostics reported_later;
    Builder trial(builder_.options, reported_later);
    read_lemmas(lemma_file_, trial);
    for (const FeatureGraph& graph : trial.grammar.feature_graphs) {
      for (const FeatureGraph::Value& value : graph.values) {
        for (const FeatureGraph::Arc& arc : value.arcs) {
          for (const AtomId atom : graph.values[arc.value].atoms)
            values_[trial.grammar.feature_names[arc.feature]].insert(trial.grammar.atoms[atom]);
        }
      }
    }
  }

  /// A word that is a variable gets its value from another feature of the entry that has the variable.
  std::vector<AtomId> words_of(pugi::xml_node feature, pugi::xml_node entry) {
    if (values_.empty()) find_values();
    const auto variable = [](pugi::xml_node value) -> std::string_view {
      return value.attribute("varname").as_string(value.attribute("coref").value());
    };
    const std::string_view name = variable(feature.first_child());
    std::set<AtomId> words;
    entry.find_node([&](pugi::xml_node value) {
      if (name.empty() || variable(value) != name || value.parent() == feature) return false;
      for (const std::string& word : values_[value.parent().attribute("name").value()])
        words.insert(builder_.atom(word));
      return false;
    });
    return {words.begin(), words.end()};
  }

  void read_entries() {
    note_meanings();
    const std::vector<AtomId> categories = find_categories();
    std::map<std::string, std::vector<TreeId>> families;
    for (const pugi::xml_node entry : find_entries()) {
      try {
        read_entry(entry, categories, families[std::string(trim(entry.child_value("family")))]);
      } catch (const SyntaxError& error) {
        document_.report(error);
      }
    }
    left_out_.close();
    for (auto& [name, trees] : families) {
      if (!name.empty() && !trees.empty()) families_[name] = add_family(name, std::move(trees));
    }
  }

  std::vector<AtomId> find_categories() {
    std::set<AtomId> categories;
    document_.root().find_node([&](pugi::xml_node element) {
      if (element.name() != std::string_view("node") ||
          element.attribute("type").value() == std::string_view("lex"))
        return false;
      find_node_feature(element, "cat").find_node([&](pugi::xml_node symbol) {
        if (!symbol.attribute("value").empty())
          categories.insert(builder_.atom(symbol.attribute("value").value()));
        return false;
      });
      return false;
    });
    return {categories.begin(), categories.end()};
  }

  void read_entry(pugi::xml_node entry, const std::vector<AtomId>& categories, std::vector<TreeId>& family) {
    const pugi::xml_node root = entry.child("tree").child("node");
    if (root.empty()) return;
    if (!entry.child("tree").next_sibling("tree").empty() || !root.next_sibling("node").empty()) {
      document_.fail(entry, "multi-component tree sets are not supported");
    }
    const std::string name = entry.attribute("name").value();
    if (const pugi::xml_node leaf = root.parent().find_node(is_unmarked_leaf); !leaf.empty()) {
      return left_out_.add(document_.at(leaf),
                           fmt::format("`{}` is left out: nothing can fill this leaf", name),
                           "mark it as `subst`, or give it a `lex` child without a word to make it empty");
    }
    if (const std::string_view type = root.attribute("type").value();
        type == "lex" || type == "subst" || type == "foot")
      return left_out_.add(document_.at(root),
                           fmt::format("`{}` is left out: its root is a `{}` node", name, type));
    std::vector<ElementaryTree> trees =
        read_trees(document_, builder_, entry, categories,
                   [&](pugi::xml_node feature) { return words_of(feature, entry); });
    if (trees.empty())
      return left_out_.add(document_.at(entry),
                           fmt::format("`{}` is left out: nothing gives its `lex` node a word", name));
    for (ElementaryTree& tree : trees) {
      if (!has_proper_foot(tree)) continue;
      tree.name = names_.take(name.empty() ? "tree" : name);
      family.push_back(builder_.add_tree(tree));
    }
    if (std::none_of(trees.begin(), trees.end(), has_proper_foot)) {
      left_out_.add(document_.at(entry),
                    fmt::format("`{}` is left out: it has two feet, or one unlike its root", name));
    }
  }

  FamilyId add_family(const std::string& name, std::vector<TreeId> trees) {
    const Location location = builder_.grammar.trees[trees[0]].location;
    lexicon_.families.push_back({names_.take(name), std::move(trees), location});
    return static_cast<FamilyId>(lexicon_.families.size() - 1);
  }

  /// A lemma selects only the trees whose anchor has its category. Where that leaves some out, the rest
  /// become a family of their own.
  std::optional<LexicalEntry> make_entry(const Lemma& lemma, FamilyId family) {
    const Grammar& grammar = builder_.grammar;
    LexicalEntry entry{0, {family}, {}, lemma.coanchors, lemma.nodes, lemma.features, lemma.location};
    std::vector<TreeId> trees;
    bool is_whole = true;
    for (const TreeId id : lexicon_.families[family].trees) {
      const auto placement = place(grammar, entry, id);
      if (!placement) continue;
      const ElementaryTree& tree = grammar.trees[id];
      const auto has_node = [&](const std::string& name) {
        return name.empty() || find_node(grammar, tree, name);
      };
      const bool fits = grammar.nonterminals[tree.nodes[placement->head].label].name == lemma.category &&
                        std::all_of(lemma.nodes.begin(), lemma.nodes.end(), has_node);
      if (fits) trees.push_back(id);
      is_whole = is_whole && fits;
    }
    if (trees.empty()) return std::nullopt;
    if (is_whole) return entry;
    const auto [part, added] = parts_.try_emplace(trees);
    if (added) part->second = add_family(lemma.family + '.' + lemma.category, trees);
    entry.families = {part->second};
    return entry;
  }

  void join(const std::vector<Lemma>& lemmas, const std::vector<Morph>& morphs) {
    std::map<std::pair<std::string, std::string>, LemmaId> ids;
    if (lemmas.empty() || morphs.empty())
      builder_.diagnostics.warning(
          {}, fmt::format("the file of {} has no entry", lemmas.empty() ? "lemmas" : "morphology"));
    std::set<std::string> missing = {"void"};
    support::WarningGroup unknown(builder_.diagnostics, "families are not in the grammar");
    support::WarningGroup idle(builder_.diagnostics, "entries select no tree");
    for (const Lemma& lemma : lemmas) {
      const auto family = families_.find(lemma.family);
      if (family == families_.end()) {
        if (missing.insert(lemma.family).second)
          unknown.add(lemma.location, fmt::format("the grammar has no family `{}`", lemma.family));
        continue;
      }
      auto entry = make_entry(lemma, family->second);
      if (!entry) {
        idle.add(lemma.location, fmt::format("no tree of `{}` has the anchors and nodes that `{}` needs",
                                             lemma.family, lemma.name));
        continue;
      }
      const auto [id, added] =
          ids.try_emplace({lemma.name, lemma.category}, static_cast<LemmaId>(ids.size()));
      if (added) lexicon_.lemmas.push_back(lemma.name + '.' + lemma.category);
      entry->lemma = id->second;
      lexicon_.entries.push_back(std::move(*entry));
    }
    unknown.close();
    idle.close();
    for (std::string& name : lexicon_.lemmas) name = names_.take(name);
    for (const Morph& morph : morphs) {
      const auto id = ids.find({morph.lemma, morph.category});
      if (id != ids.end()) lexicon_.forms.push_back({morph.word, id->second, morph.features});
    }
  }

  Document document_;
  Builder& builder_;
  Lexicon& lexicon_;
  support::WarningGroup left_out_;
  SourcePointer lemma_file_;
  std::map<std::string, std::set<std::string>> values_;
  UniqueNames names_;
  std::map<std::string, FamilyId> families_;
  std::map<std::vector<TreeId>, FamilyId> parts_;
};

}  // namespace
}  // namespace xmg

void read_xmg(const SourcePointer& source, Builder& builder) {
  builder.grammar.kind = grammar::Kind::tag;
  xmg::XmgReader(source, builder).run();
}

}  // namespace adjoin::read
