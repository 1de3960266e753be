// XTAG's two lexicons. The morphology takes a word to lemmas, each with a category and `@` templates;
// the syntax takes a lemma to anchors, trees and `#` templates. They are joined by lemma and category.
//
// Most lines of either differ only in their words, so what the rest of a line means is worked out once.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "compiler/grammar/lexicon.hpp"
#include "compiler/read/xtag/xtag.hpp"
#include "compiler/support/warning_group.hpp"

namespace adjoin::read::xtag {
namespace {

using namespace grammar;
using Words = std::vector<std::string_view>;

Words split(std::string_view text, std::string_view separators = blank_characters) {
  Words parts;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find_first_of(separators));
    if (!trim(part).empty()) parts.push_back(trim(part));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
  }
  return parts;
}

/// `N1` is a place for a word of the category `N`.
std::string_view category_of(std::string_view place) {
  return place.substr(0, place.find_first_of("0123456789"));
}

/// A line of the syntactic lexicon.
struct Line {
  std::string_view index;
  Words words;
  Words places;  // one for each word
  std::string_view trees;
  std::string_view families;
  std::string_view templates;
  /// The word that is inflected.
  std::size_t head = 0;
};

Line read_line(Cursor cursor) {
  const std::string_view text = cursor.rest();
  Line line;
  while (!cursor.at_end()) {
    cursor.expect("<<");
    const std::string_view field = cursor.take_until(">");
    cursor.expect(">>");
    const std::string_view value = trim(cursor.take(cursor.rest().find("<<")));
    if (field == "INDEX") line.index = value;
    if (field == "ENTRY" && !value.empty()) line.words.push_back(value);
    if (field == "POS" && !value.empty()) line.places.push_back(value);
    if (field == "TREES") line.trees = value;
    if (field == "FAMILY") line.families = value;
    if (field == "FEATURES") line.templates = value;
  }
  if (line.index.empty() || line.words.empty() || line.words.size() != line.places.size()) {
    throw SyntaxError{text, "an entry needs an `<<INDEX>>`, and a `<<POS>>` for each `<<ENTRY>>`", {}};
  }
  line.head =
      (std::find(line.words.begin(), line.words.end(), line.index) - line.words.begin()) % line.words.size();
  return line;
}

class LexiconReader {
 public:
  LexiconReader(const LexiconFiles& files, Trees& trees, Builder& builder)
      : trees_(trees),
        builder_(builder),
        grammar_(builder.grammar),
        lexicon_(builder.grammar.lexicon),
        templates_(files.templates, builder),
        unknown_(builder.diagnostics, "trees, families and templates are not defined"),
        idle_(builder.diagnostics, "entries select no tree") {
    for (const std::string_view line :
         split(files.categories ? std::string_view(files.categories->text) : "", "\n")) {
      const Words words = split(line);
      for (std::size_t i = 2; i < words.size(); ++i) categories_[words[i]] = words[0];
    }
    for_each_line(files.syntax, [&](const Cursor& cursor) { add_line(cursor); });
    for_each_line(files.defaults, [&](const Cursor& cursor) { add_line(cursor); });
    for_each_line(files.morphology, [&](const Cursor& cursor) { add_word(cursor); });
    if (const auto noun = lemmas_.find(key(any_word, "N"))) {
      lexicon_.forms.push_back({builder.unknown_word({}), *noun, no_features});
    }
    for (std::string& name : lexicon_.lemmas) {
      name = trees_.names.take(name.starts_with(any_word) ? "default" + name.substr(any_word.size()) : name);
    }
    unknown_.close();
    idle_.close();
  }

 private:
  /// The index of a default entry.
  static constexpr std::string_view any_word = "%s";

  static std::string key(std::string_view lemma, std::string_view category) {
    return std::string(lemma).append(".").append(category);
  }

  template <class Read>
  void for_each_line(const std::vector<SourcePointer>& sources, Read read) {
    for (const SourcePointer& source : sources) {
      for (const std::string_view line : split(source->text, "\n")) {
        const Cursor cursor(source, line);
        try {
          if (!line.starts_with(";;")) read(cursor);
        } catch (const SyntaxError& error) {
          cursor.report(error, builder_.diagnostics);
        }
      }
    }
  }

  void warn_unknown(const Cursor& cursor, std::string_view what, std::string_view name) {
    if (!reported_.insert(name).second) return;
    const std::string_view shown = name.substr(name[0] == '\x02' || name[0] == '\x03' ? 1 : 0);
    unknown_.add(cursor.at(name), fmt::format("there is no {} `{}`", what, shown));
  }

  void add_line(const Cursor& cursor) {
    const Line line = read_line(cursor);
    // An entry with an empty anchor would give every sentence more derivations; XTAG's parser omits them too.
    if (std::any_of(line.words.begin(), line.words.end(), [](auto word) { return word[0] == epsilon; }))
      return;
    std::string pattern = fmt::format("{}\n{}\n{}\n{}", line.head, line.trees, line.families, line.templates);
    for (const std::string_view place : line.places) pattern.append("\n").append(place);
    const auto [known, is_new] = patterns_.try_emplace(std::move(pattern));
    if (is_new) known->second = make_entries(cursor, line);

    const std::string lemma = key(line.index, category_of(line.places[line.head]));
    listed_.insert(lemma);
    for (LexicalEntry entry : known->second) {
      entry.lemma = lemmas_.intern(lemma, lexicon_.lemmas);
      entry.location = cursor.at(line.index);
      for (std::size_t i = 0; i < entry.coanchors.size(); ++i) {
        const std::string_view word = line.words[i < line.head ? i : i + 1];
        entry.coanchors[i].word = builder_.literal(std::string(word), cursor.at(word));
      }
      lexicon_.entries.push_back(std::move(entry));
    }
  }

  /// The names of the anchors that the line's words other than the head go to, in one tree. A place such
  /// as `N1` is the anchor `N_1` or, failing that, the first free one of the category.
  [[nodiscard]] std::optional<std::vector<std::string>> match(const Line& line, TreeId id) const {
    const ElementaryTree& tree = grammar_.trees[id];
    std::vector<std::pair<std::string, std::string>> free;  // name and category
    for (const NodeId node : anchors(tree)) {
      const std::string& category = grammar_.nonterminals[tree.nodes[node].label].name;
      const auto named = std::find_if(tree.node_names.begin(), tree.node_names.end(),
                                      [&](const NodeName& each) { return each.node == node; });
      free.emplace_back(named == tree.node_names.end() ? category : named->name, category);
    }
    if (free.size() != line.places.size()) return std::nullopt;
    std::vector<std::string> names(free.size());
    for (const bool exact : {true, false}) {
      for (std::size_t i = 0; i < names.size(); ++i) {
        const auto found = std::find_if(free.begin(), free.end(), [&](auto anchor) {
          std::erase(anchor.first, '_');
          return exact ? anchor.first == line.places[i] : anchor.second == category_of(line.places[i]);
        });
        if (!names[i].empty() || found == free.end()) continue;
        names[i] = found->first;
        free.erase(found);
      }
    }
    if (!free.empty()) return std::nullopt;
    names.erase(names.begin() + static_cast<std::ptrdiff_t>(line.head));
    return names;
  }

  /// One entry for each way in which the trees name the co-anchors, without lemma and words.
  std::vector<LexicalEntry> make_entries(const Cursor& cursor, const Line& line) {
    LexicalEntry all;
    for (const std::string_view name : split(line.trees)) {
      const auto tree = trees_.trees.find(name);
      tree == trees_.trees.end() ? warn_unknown(cursor, "tree", name) : all.trees.push_back(tree->second);
    }
    for (const std::string_view name : split(line.families)) {
      const auto family = trees_.families.find(name);
      family == trees_.families.end() ? warn_unknown(cursor, "family", name)
                                      : all.families.push_back(family->second);
    }
    const std::vector<TreeId> named = named_trees(grammar_, all);
    std::map<std::vector<std::string>, std::vector<TreeId>> groups;
    for (const TreeId tree : named) {
      if (const auto names = match(line, tree)) groups[*names].push_back(tree);
    }
    std::vector<LexicalEntry> entries;
    for (const auto& [names, trees] : groups) {
      LexicalEntry entry = trees == named ? all : LexicalEntry{.trees = trees};
      for (const std::string& name : names) entry.coanchors.push_back({name, 0});
      const bool selects =
          std::any_of(trees.begin(), trees.end(), [&](TreeId tree) { return place(grammar_, entry, tree); });
      if (!selects || add_entry(cursor, line, entry, entries)) continue;
      // Templates that clash at a node say nothing of the trees that lack it.
      for (const TreeId tree : trees)
        add_entry(cursor, line, {.trees = {tree}, .coanchors = entry.coanchors}, entries);
    }
    if (entries.empty() && !named.empty()) {
      idle_.add(cursor.at(line.index),
                fmt::format("this entry of `{}` is left out: its anchors fit no tree, or its templates clash",
                            line.index));
    }
    return entries;
  }

  /// Adds `entry` with the features of the line's templates, unless they clash.
  bool add_entry(const Cursor& cursor, const Line& line, LexicalEntry entry,
                 std::vector<LexicalEntry>& entries) {
    const std::vector<TreeId> trees = named_trees(grammar_, entry);
    FeatureBuilder features;
    NameTable nodes;
    const auto find_root = [&](const Path& path) -> std::optional<ValueId> {
      std::optional<Node::Kind> kind;
      for (auto tree = trees.begin(); tree != trees.end() && !kind; ++tree) {
        if (const auto node = find_node(grammar_, grammar_.trees[*tree], path.node))
          kind = grammar_.trees[*tree].nodes[*node].kind;
      }
      if (!kind && !path.node.empty()) return std::nullopt;
      const std::uint32_t node = nodes.intern(std::string(path.node), entry.nodes);
      const bool is_bottom = path.node.empty() || (path.bottom && kind != Node::Kind::substitution);
      return features.root(is_bottom ? bottom_slot(node) : top_slot(node));
    };
    for (const std::string_view name : split(line.templates)) {
      if (!templates_.contains(name)) {
        warn_unknown(cursor, "template", name);
      } else if (!apply(name, find_root, features)) {
        return false;
      }
    }
    entry.features = builder_.graph(features);
    entries.push_back(std::move(entry));
    return true;
  }

  bool apply(std::string_view name, const FindRoot& find_root, FeatureBuilder& features) {
    const std::vector<Equation>& equations = templates_.equations(name);
    return std::all_of(equations.begin(), equations.end(), [&](const Equation& each) {
      return add_equation(each, find_root, features, builder_);
    });
  }

  /// The features of `CATEGORY template…`. An infinitive is also a present, a base and a subjunctive form.
  std::vector<GraphId> make_readings(const Cursor& cursor, const Words& tags) {
    const bool is_infinitive =
        std::find(tags.begin(), tags.end(), "INF") != tags.end() && templates_.contains("@IND");
    std::vector<GraphId> readings;
    for (const std::string_view mode : is_infinitive ? Words{"IND", "BASE", "SBJNCT"} : Words{"INF"}) {
      FeatureBuilder features;
      bool unifies = true;
      for (auto tag = tags.begin() + 1; tag != tags.end(); ++tag) {
        const std::string name = std::string("@").append(*tag == "INF" ? mode : *tag);
        if (!templates_.contains(name)) {
          warn_unknown(cursor, "template", *tag);
        } else {
          unifies = unifies && apply(
                                   name, [&](const Path&) { return features.root(0); }, features);
        }
      }
      if (unifies) readings.push_back(builder_.graph(features));
    }
    if (readings.empty()) idle_.add(cursor.at(tags[0]), "this reading is left out: its templates clash");
    return readings;
  }

  /// `word lemma CATEGORY template…#lemma CATEGORY template…`
  void add_word(Cursor cursor) {
    const std::string_view text = cursor.take_until(blank_characters);
    for (const std::string_view reading : split(cursor.rest(), "#")) {
      const std::string_view lemma = reading.substr(0, reading.find_first_of(blank_characters));
      const std::string_view tags = trim(reading.substr(lemma.size()));
      if (tags.empty()) throw SyntaxError{reading, "a reading needs a lemma and a category", {}};
      const auto [known, is_new] = readings_.try_emplace(tags);
      if (is_new) known->second = make_readings(cursor, split(tags));

      std::string_view category = tags.substr(0, tags.find_first_of(blank_characters));
      if (const auto mapped = categories_.find(category); mapped != categories_.end())
        category = mapped->second;
      const auto id = lemmas_.find(key(listed_.contains(key(lemma, category)) ? lemma : any_word, category));
      if (!id) continue;
      const TerminalId word = builder_.literal(std::string(text), cursor.at(text));
      for (const GraphId features : known->second) lexicon_.forms.push_back({word, *id, features});
    }
  }

  Trees& trees_;
  Builder& builder_;
  const Grammar& grammar_;
  Lexicon& lexicon_;
  Templates templates_;
  support::WarningGroup unknown_;
  support::WarningGroup idle_;
  std::set<std::string_view> reported_;
  std::map<std::string_view, std::string_view> categories_;
  NameTable lemmas_;
  /// The lemmas that the syntax has a line for, though perhaps no usable one.
  std::unordered_set<std::string> listed_;
  std::unordered_map<std::string, std::vector<LexicalEntry>> patterns_;
  std::unordered_map<std::string_view, std::vector<GraphId>> readings_;
};

}  // namespace

void read_lexicon(const LexiconFiles& files, Trees& trees, Builder& builder) {
  LexiconReader(files, trees, builder);
}

}  // namespace adjoin::read::xtag
