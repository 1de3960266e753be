// The XTAG release: the `.gram` file, and the files of trees that it names.
#include "compiler/read/xtag/xtag.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "compiler/read/xtag/lisp.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read {
namespace xtag {
namespace {

namespace fs = std::filesystem;
using namespace grammar;

struct Warnings {
  support::WarningGroup missing_nodes;
  support::WarningGroup clashes;
};

class TreeReader {
 public:
  TreeReader(const SourcePointer& source, Builder& builder, Warnings& warnings)
      : source_(source), builder_(builder), warnings_(warnings) {}

  ElementaryTree read(const Lisp& header, const Lisp& body) {
    tree_.name = header.items[0].value();
    // The first byte of a name is a Greek letter in XTAG's font.
    if (tree_.name.starts_with('\x02')) tree_.name.replace(0, 1, "alpha");
    if (tree_.name.starts_with('\x03')) tree_.name.replace(0, 1, "beta");
    tree_.location = locate(source_, header.items[0].text);
    add_node(0, body);
    if (tree_.nodes.empty() || tree_.nodes[0].kind != Node::Kind::inner) {
      throw SyntaxError{body.text, "the root of a tree is an inner node or an anchor", {}};
    }
    const Lisp* equations = header.after(":unification-equations");
    if (equations != nullptr && equations->kind == Lisp::Kind::string) add_equations(equations->text);
    tree_.features = builder_.graph(features_);
    return std::move(tree_);
  }

 private:
  /// `node` is `(head child…)`, and `head` is `((("CAT" . "subscript")) :key value…)`.
  void add_node(NodeId parent, const Lisp& node) {
    const Lisp* pair = &node;
    for (int depth = 0; depth < 3 && !pair->items.empty(); ++depth) pair = pair->items.data();
    if (pair->items.size() != 3 || pair->items[0].text.empty() || !pair->items[1].is(".")) {
      throw SyntaxError{node.text, "expected a node, which starts with its category and subscript", {}};
    }
    const Lisp& head = node.items[0];
    const auto says = [&](std::string_view key) {
      return head.after(key) != nullptr && !head.after(key)->is("nil");
    };
    const std::string category = pair->items[0].value();
    const std::string subscript = pair->items[2].value();
    const std::string name = subscript.empty() ? category : category + '_' + subscript;
    Node added{.location = locate(source_, pair->items[0].text), .anchor = says(":headp")};
    added.kind = says(":footp")    ? Node::Kind::foot
                 : says(":substp") ? Node::Kind::substitution
                                   : Node::Kind::inner;

    if (added.kind == Node::Kind::inner && !added.anchor && node.items.size() == 1) {
      // A word has no features in the model, but equations may pass through it.
      const ValueId scratch = features_.variable();
      halves_.try_emplace(name, scratch, scratch);
      if (category[0] == epsilon || category == "PRO") return;
      added.kind = Node::Kind::terminal;
      added.label = builder_.literal(category, added.location);
      Builder::add_node(tree_, parent, std::move(added));
      return;
    }
    const bool is_inner = added.kind == Node::Kind::inner;
    if ((!is_inner || added.anchor) && node.items.size() > 1) {
      throw SyntaxError{pair->items[0].text, "a foot, an anchor or a substitution leaf has no children", {}};
    }
    added.anchor = added.anchor && is_inner;
    added.label =
        is_inner ? builder_.define(category, added.location) : builder_.use(category, added.location);
    if (is_inner && !(says(":constraints") && head.after(":constraints")->text == "NA"))
      added.adjunction = Adjunction::optional;
    const bool has_bottom = added.kind != Node::Kind::substitution;
    const NodeId id = Builder::add_node(tree_, parent, std::move(added));
    const ValueId top = features_.root(top_slot(id));
    const bool is_new =
        halves_.try_emplace(name, top, has_bottom ? features_.root(bottom_slot(id)) : top).second;
    if (is_new && !subscript.empty()) tree_.node_names.push_back({id, name});
    for (std::size_t i = 1; i < node.items.size(); ++i) add_node(id, node.items[i]);
  }

  std::optional<ValueId> find_root(const Path& path) {
    if (const auto found = halves_.find(path.node); found != halves_.end()) {
      return path.bottom ? found->second.second : found->second.first;
    }
    if (missing_.insert(path.node).second) {
      warnings_.missing_nodes.add(
          path.node.empty() ? tree_.location : locate(source_, path.node),
          fmt::format("the tree `{}` has no node `{}`; its equations are ignored", tree_.name, path.node));
    }
    return std::nullopt;
  }

  void add_equations(std::string_view text) {
    Cursor cursor(source_, text);
    for (cursor.skip(blank_characters); !cursor.at_end(); cursor.skip(blank_characters)) {
      const Equation equation = read_equation(cursor);
      if (!equation.included.empty())
        throw SyntaxError{equation.included, "templates are not supported in trees", {}};
      if (add_equation(
              equation, [&](const Path& path) { return find_root(path); }, features_, builder_))
        continue;
      warnings_.clashes.add(cursor.at(equation.where),
                            "this equation clashes with those before it, and is ignored");
    }
  }

  const SourcePointer& source_;
  Builder& builder_;
  Warnings& warnings_;
  ElementaryTree tree_;
  FeatureBuilder features_;
  std::map<std::string, std::pair<ValueId, ValueId>, std::less<>> halves_;
  std::set<std::string_view> missing_;
};

class XtagReader {
 public:
  XtagReader(const SourcePointer& source, Builder& builder)
      : source_(source),
        builder_(builder),
        folder_(fs::path(source->name).parent_path()),
        warnings_{{builder.diagnostics, "nodes that equations name are missing"},
                  {builder.diagnostics, "equations clash"}} {}

  void run() {
    const std::vector<Lisp> forms = read_lisp(Cursor(source_, source_->text));
    const auto found =
        std::find_if(forms.begin(), forms.end(), [](const Lisp& form) { return form.after("defgrammar"); });
    if (found == forms.end()) {
      throw SyntaxError{std::string_view(source_->text).substr(0, 0), "expected XTAG's `(defgrammar …)`", {}};
    }
    definition_ = &*found;
    builder_.grammar.name = definition_->after("defgrammar")->text;
    for (const SourcePointer& file : load(":tree-files", "trees")) read_trees(file);
    for (const SourcePointer& file : load(":family-files", "trees"))
      add_family(stem(file->name), read_trees(file));
    warnings_.missing_nodes.close();
    warnings_.clashes.close();
    read_start();

    LexiconFiles files{load(":templates-files", "lex"), load(":lexicon-files", "flat"),
                       load(":syntax-default", "dat"), load(":morphology-files", "flat"), nullptr};
    files.categories = builder_.find((folder_ / "syntax_morph.mapping").string());
    read_lexicon(files, trees_, builder_);
  }

 private:
  /// The files of a section, which is `(:section "name"… (:default-pathname (… "folder") :type "ending"))`.
  /// A database (`db`) is read from the flat file that it is made from.
  std::vector<SourcePointer> load(std::string_view section, std::string ending) {
    std::vector<SourcePointer> result;
    for (const Lisp& list : definition_->items) {
      if (list.items.empty() || !list.items[0].is(section)) continue;
      fs::path folder = folder_;
      for (const Lisp& options : list.items) {
        const Lisp* place = options.after(":default-pathname");
        if (place != nullptr) folder /= (place->items.empty() ? *place : place->items.back()).value();
        const Lisp* type = options.after(":type");
        if (type != nullptr && type->text != "db") ending = type->value();
      }
      for (const Lisp& name : list.items) {
        if (name.kind != Lisp::Kind::string) continue;
        // Where file names ignore case, copies write `_p` for a `p` that would clash with a `P`.
        const fs::path path = folder / (name.value() + '.' + ending);
        const fs::path original = folder / (without_escape(name.value()) + '.' + ending);
        SourcePointer file = builder_.find(path.string());
        if (!file && original != path) file = builder_.find(original.string());
        result.push_back(file ? file : builder_.include(path.string()));
      }
    }
    return result;
  }

  static std::string without_escape(std::string name) {
    if (const std::size_t found = name.find("_p"); found != std::string::npos) name.erase(found, 1);
    return name;
  }

  /// A file of trees has a header and a body for each.
  std::vector<TreeId> read_trees(const SourcePointer& source) {
    std::vector<TreeId> ids;
    try {
      const std::vector<Lisp> forms = read_lisp(Cursor(source, source->text));
      for (std::size_t i = 0; i < forms.size(); i += 2) {
        if (i + 1 == forms.size() || forms[i].items.empty() || forms[i].items[0].kind != Lisp::Kind::string ||
            forms[i].items[0].text.empty()) {
          throw SyntaxError{
              forms[i].text, "expected a list that starts with a tree's name, and then the tree", {}};
        }
        ElementaryTree tree = TreeReader(source, builder_, warnings_).read(forms[i], forms[i + 1]);
        tree.name = trees_.names.take(tree.name);
        ids.push_back(builder_.add_tree(std::move(tree)));
        trees_.trees.try_emplace(forms[i].items[0].value(), ids.back());
      }
    } catch (const SyntaxError& error) {
      builder_.diagnostics.error(locate(source, error.where), error.message, error.hint);
    }
    return ids;
  }

  void add_family(const std::string& name, std::vector<TreeId> members) {
    if (members.empty()) return;
    auto& families = builder_.grammar.lexicon.families;
    for (const std::string& spelling : {name, without_escape(name)}) {
      trees_.families.try_emplace(spelling, static_cast<FamilyId>(families.size()));
    }
    const Location location = builder_.grammar.trees[members[0]].location;
    families.push_back({trees_.names.take(name), std::move(members), location});
  }

  void read_start() {
    if (builder_.is_defined("S")) builder_.start = builder_.use("S", {});
    FeatureBuilder features;
    for (const Lisp& list : definition_->items) {
      const Lisp* equations = list.after(":start-feature");
      if (equations == nullptr || equations->kind != Lisp::Kind::string) continue;
      Cursor cursor(source_, equations->text);
      for (cursor.skip(blank_characters); !cursor.at_end(); cursor.skip(blank_characters)) {
        const Equation equation = read_equation(cursor);
        if (!equation.included.empty() ||
            !add_equation(
                equation, [&](const Path&) { return features.root(0); }, features, builder_)) {
          throw SyntaxError{equation.where, "this start feature is a template, or clashes with another", {}};
        }
      }
    }
    builder_.grammar.start_features = builder_.graph(features);
  }

  SourcePointer source_;
  Builder& builder_;
  fs::path folder_;
  Warnings warnings_;
  const Lisp* definition_ = nullptr;
  Trees trees_;
};

}  // namespace
}  // namespace xtag

void read_xtag(const SourcePointer& source, Builder& builder) {
  builder.grammar.kind = grammar::Kind::tag;
  try {
    xtag::XtagReader(source, builder).run();
  } catch (const SyntaxError& error) {
    builder.diagnostics.error(locate(source, error.where), error.message, error.hint);
  }
}

}  // namespace adjoin::read
