// Trees, families, lemmas and words. The first three share one range of names.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/read/adj/lowering.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::read {
namespace {

using namespace grammar;
using Mark = syntax::Node::Mark;
using SymbolKind = syntax::Symbol::Kind;

class TreeLowering {
 public:
  explicit TreeLowering(Lowering& lowering)
      : lowering_(lowering), builder_(lowering.builder), lexicon_(builder_.grammar.lexicon) {}

  void run() {
    TreeId trees = 0;
    lowering_.for_each<syntax::Tree>([&](const auto& tree) {
      if (allowed(tree.name, "trees")) declare(tree.name, {Sort::tree, trees++});
    });
    lowering_.for_each<syntax::Declaration>([&](const auto& declaration) {
      if (declaration.keyword.text == "family" && allowed(declaration.keyword, "families"))
        add_family(declaration);
    });
    builder_.grammar.trees.reserve(trees);
    if (trees > 0) lowering_.for_each<syntax::Tree>([&](const auto& tree) { add_tree(tree); });
    lowering_.for_each<syntax::Lemma>([&](const auto& lemma) {
      if (allowed(lemma.name, "lemmas")) add_entry(lemma);
    });
    lowering_.for_each<syntax::Forms>([&](const auto& forms) {
      if (allowed(forms.words[0].word, "`word` statements")) add_forms(forms);
    });
  }

 private:
  enum class Sort : std::uint8_t { tree, family, lemma };
  struct Named {
    Sort sort;
    std::uint32_t id;
  };

  bool allowed(const Word& word, std::string_view what) {
    return lowering_.require({Kind::tag, Kind::tig}, word, what);
  }

  void declare(const Word& name, Named named) {
    if (table_.intern(name.text, names_) == named_.size()) return named_.push_back(named);
    lowering_.error(name, fmt::format("the name `{}` is already taken", name.text),
                    "every tree, family and lemma needs a name of its own");
  }

  /// Reports a name that is missing or of a sort after `last`.
  std::optional<Named> find(const Word& name, Sort last) {
    const auto id = table_.find(name.text);
    if (id && named_[*id].sort <= last) return named_[*id];
    if (builder_.unread.find(name.text) != std::string::npos) return std::nullopt;
    const char* what = last == Sort::tree     ? "tree"
                       : last == Sort::family ? "tree or family"
                                              : "tree, family or lemma";
    lowering_.error(name, fmt::format("there is no {} called `{}`", what, name.text),
                    hints_-- > 0 ? support::suggest(name.text, names_) : "");
    return std::nullopt;
  }

  void add_family(const syntax::Declaration& declaration) {
    const Word& name = declaration.arguments[0].word;
    Family family{name.text, {}, lowering_.at(name)};
    for (std::size_t i = 1; i < declaration.arguments.size(); ++i) {
      if (const auto tree = find(declaration.arguments[i].word, Sort::tree)) family.trees.push_back(tree->id);
    }
    support::sort_unique(family.trees);
    declare(name, {Sort::family, static_cast<FamilyId>(lexicon_.families.size())});
    lexicon_.families.push_back(std::move(family));
  }

  static std::size_t count_nodes(const syntax::Node& node) {
    std::size_t count = 1;
    for (const syntax::Node& child : node.children) count += count_nodes(child);
    return count;
  }

  void add_tree(const syntax::Tree& written) {
    ElementaryTree tree{
        written.name.text, {}, {}, lowering_.weight(written.weights), lowering_.at(written.name)};
    const syntax::Node root = syntax::parse_nodes(**lowering_.source, written);
    tree.nodes.reserve(count_nodes(root));
    FeatureScope features(lowering_);
    if (written.interface) features.add(interface_slot, *written.interface);
    if (root.parenthesised || root.mark == Mark::anchor) {
      add_node(tree, 0, root, features);
    } else {
      lowering_.error(root.label, "the root of a tree is an inner node", "write `(Label child …)`");
      tree.nodes.push_back({.label = builder_.define(root.label.text, tree.location)});
    }
    tree.features = features.finish();
    const ElementaryTree& added = builder_.grammar.trees[builder_.add_tree(std::move(tree))];
    if (written.auxiliary && !added.foot) {
      lowering_.error(written.name, fmt::format("the auxiliary tree `{}` has no foot", added.name),
                      fmt::format("mark one leaf as `{}*`", root.label.text));
    } else if (!written.auxiliary && added.foot) {
      builder_.diagnostics.error(added.nodes[*added.foot].location,
                                 fmt::format("the initial tree `{}` has a foot", added.name),
                                 "declare it as `auxiliary`");
    }
  }

  void add_node(ElementaryTree& tree, NodeId parent, const syntax::Node& written, FeatureScope& features) {
    const Word& label = written.label;
    const bool is_bare = !written.parenthesised && written.mark == Mark::none;
    const auto token =
        is_bare && written.kind == SymbolKind::name ? builder_.find_token(label.text) : std::nullopt;
    if (written.kind != SymbolKind::name || token) {
      if (written.details || written.adjunction)
        lowering_.error(label, "a token takes no name, constraint or features");
      for (const TerminalId id : token ? std::vector{*token} : lowering_.terminals(written.kind, label)) {
        Builder::add_node(tree, parent,
                          {.kind = Node::Kind::terminal, .label = id, .location = lowering_.at(label)});
      }
      return;
    }
    const NodeId id = Builder::add_node(tree, parent, make_node(written));
    if (written.details) add_details(tree, id, *written.details, features);
    if (written.mark != Mark::none && !written.children.empty()) {
      return lowering_.error(label, "a foot, an anchor or a substitution leaf has no children");
    }
    tree.nodes[id].children.reserve(written.children.size());
    for (const syntax::Node& child : written.children) add_node(tree, id, child, features);
  }

  Node make_node(const syntax::Node& written) {
    const Word& label = written.label;
    Node node{.location = lowering_.at(label), .anchor = written.mark == Mark::anchor};
    if (node.anchor || (written.parenthesised && written.mark == Mark::none)) {
      node.label = lowering_.define(label);
      node.adjunction = written.adjunction.value_or(Adjunction::optional);
      return node;
    }
    node.kind = written.mark == Mark::foot ? Node::Kind::foot : Node::Kind::substitution;
    // A foot with a wrong label is reported as that, and not as undefined too.
    node.label =
        written.mark == Mark::foot ? lowering_.define(label) : builder_.use(label.text, node.location);
    node.adjunction = written.adjunction.value_or(Adjunction::none);
    if (node.kind == Node::Kind::substitution && node.adjunction != Adjunction::none) {
      lowering_.error(label, "nothing adjoins at a substitution leaf",
                      fmt::format("put the constraint on the root of the trees for `{}`", label.text));
    }
    return node;
  }

  void add_details(ElementaryTree& tree, NodeId id, const syntax::Node::Details& details,
                   FeatureScope& features) {
    Node& node = tree.nodes[id];
    for (const Word& name : details.allowed) {
      const auto named = find(name, Sort::family);
      if (!named) continue;
      const auto trees =
          named->sort == Sort::tree ? std::vector{named->id} : lexicon_.families[named->id].trees;
      node.allowed.insert(node.allowed.end(), trees.begin(), trees.end());
    }
    support::sort_unique(node.allowed);
    features.add_node(id, details.features);
    if (node.kind == Node::Kind::substitution && details.features.size() > 1) {
      lowering_.error({"", details.features[1].where}, "a substitution leaf has no bottom features");
    }
    if (!details.name) return;
    const auto is_same = [&](const NodeName& other) { return other.name == details.name->text; };
    if (std::any_of(tree.node_names.begin(), tree.node_names.end(), is_same)) {
      lowering_.error(*details.name,
                      fmt::format("two nodes of this tree are called `{}`", details.name->text));
    }
    tree.node_names.push_back({id, details.name->text});
  }

  void add_entry(const syntax::Lemma& written) {
    LexicalEntry entry{.lemma = lemmas_.intern(written.name.text, lexicon_.lemmas),
                       .location = lowering_.at(written.name),
                       .weight = lowering_.weight(written.weights)};
    const auto known = table_.find(written.name.text);
    if (!known || named_[*known].sort != Sort::lemma) declare(written.name, {Sort::lemma, entry.lemma});
    for (const Word& name : written.trees) {
      const auto named = find(name, Sort::family);
      if (!named) return;
      (named->sort == Sort::tree ? entry.trees : entry.families).push_back(named->id);
    }
    FeatureScope features(lowering_);
    if (written.interface) features.add(interface_slot, *written.interface);
    for (const syntax::Equation& equation : written.equations) {
      if (equation.word) {
        if (const auto id = word(*equation.word)) entry.coanchors.push_back({equation.node.text, *id});
        continue;
      }
      const auto index =
          std::find(entry.nodes.begin(), entry.nodes.end(), equation.node.text) - entry.nodes.begin();
      if (static_cast<std::size_t>(index) == entry.nodes.size()) entry.nodes.push_back(equation.node.text);
      features.add_node(static_cast<std::uint32_t>(index), equation.features);
    }
    entry.features = features.finish();
    check_entry(entry, written);
    lexicon_.entries.push_back(std::move(entry));
  }

  void check_entry(const LexicalEntry& entry, const syntax::Lemma& written) {
    const Grammar& grammar = builder_.grammar;
    const std::vector<TreeId> trees = named_trees(grammar, entry);
    for (const syntax::Equation& equation : written.equations) {
      const auto has_node = [&](TreeId id) {
        return find_node(grammar, grammar.trees[id], equation.node.text);
      };
      if (equation.node.text.empty() || std::any_of(trees.begin(), trees.end(), has_node)) continue;
      return lowering_.error(equation.node,
                             fmt::format("no tree of this entry has a node called `{}`", equation.node.text),
                             "name a node as in `NP:subject`");
    }
    if (std::none_of(trees.begin(), trees.end(), [&](TreeId id) { return place(grammar, entry, id); })) {
      lowering_.error(written.name, fmt::format("`{}` selects no tree", written.name.text),
                      "a tree needs one anchor `<>` for the word, and one for each word after `with`");
    }
  }

  std::optional<TerminalId> word(const Word& written) {
    const std::vector<TerminalId> terminals = lowering_.terminals(SymbolKind::string, written);
    if (terminals.size() == 1) return terminals[0];
    if (!terminals.empty()) lowering_.error(written, "with `input chars;`, a word is one character");
    return std::nullopt;
  }

  /// A tree or family in the place of a lemma is a lemma that selects just that.
  std::optional<LemmaId> lemma(const Word& name) {
    if (!find(name, Sort::lemma)) return std::nullopt;
    if (!lemmas_.find(name.text)) {
      LexicalEntry entry{.lemma = lemmas_.intern(name.text, lexicon_.lemmas), .location = lowering_.at(name)};
      const Named named = named_[table_.intern(name.text, names_)];
      (named.sort == Sort::tree ? entry.trees : entry.families).push_back(named.id);
      check_entry(entry, {name, {}, {}, {}});
      lexicon_.entries.push_back(std::move(entry));
    }
    return lemmas_.find(name.text);
  }

  void add_forms(const syntax::Forms& forms) {
    std::vector<TerminalId> words;
    for (const syntax::Symbol& symbol : forms.words) {
      if (symbol.kind == SymbolKind::string) {
        if (const auto id = word(symbol.word)) words.push_back(*id);
      } else if (builder_.grammar.input == InputMode::words) {
        words.push_back(builder_.unknown_word(lowering_.at(symbol.word)));
      } else {
        lowering_.error(symbol.word, "only word input has unknown words", "use a token in a tree");
      }
    }
    for (const syntax::Reading& reading : forms.readings) {
      const auto id = lemma(reading.lemma.word);
      if (!id) continue;
      FeatureScope features(lowering_);
      features.add(0, reading.lemma);
      const double weight = lowering_.weight(reading.weights);
      const GraphId graph = features.finish();
      for (const TerminalId each : words) lexicon_.forms.push_back({each, *id, graph, weight});
    }
  }

  Lowering& lowering_;
  Builder& builder_;
  Lexicon& lexicon_;
  NameTable table_;
  std::vector<std::string> names_;
  std::vector<Named> named_;
  NameTable lemmas_;
  /// A hint is a search of all names, so only those errors that will be shown get one.
  int hints_ = 50;
};

}  // namespace

void lower_trees(Lowering& lowering) { TreeLowering(lowering).run(); }

}  // namespace adjoin::read
