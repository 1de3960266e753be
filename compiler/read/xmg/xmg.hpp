// What the readers of XMG's three files share.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include <pugixml.hpp>

#include "compiler/read/formats.hpp"
#include "compiler/read/scan.hpp"

namespace adjoin::read::xmg {

/// A parsed XML file. No DTD is read, so any entity but XML's own is an error.
class Document {
 public:
  /// Throws GrammarError if the text is not XML, or its root has none of these names.
  Document(SourcePointer source, Builder& builder, std::initializer_list<std::string_view> roots);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Location at(pugi::xml_node element) const;
  /// Throws SyntaxError about an element.
  [[noreturn]] void fail(pugi::xml_node element, std::string message, std::string hint = {}) const;
  void report(const SyntaxError& error) const;

 private:
  SourcePointer source_;
  Builder& builder_;
  pugi::xml_document document_;
};

/// The feature structures of one entry, which share their variables.
class Structures {
 public:
  Structures(const Document& document, Builder& builder) : document_(document), builder_(builder) {}

  /// The value of an `fs`, `sym` or `vAlt` element.
  grammar::ValueId read(pugi::xml_node element, int depth = 0);
  /// The value of an `f` element.
  grammar::ValueId read_feature(pugi::xml_node feature, int depth = 0);
  /// Unifies an `fs` element, which may be missing, into a slot.
  void add(grammar::Slot slot, pugi::xml_node structure);
  /// Throws SyntaxError about `element` if the values clash.
  void unify(grammar::ValueId first, grammar::ValueId second, pugi::xml_node element);
  /// The same, for the value of a feature.
  void set(grammar::ValueId structure, pugi::xml_node feature, grammar::ValueId value);

  grammar::FeatureBuilder features;

 private:
  const Document& document_;
  Builder& builder_;
  std::map<std::string, grammar::ValueId> variables_;
};

/// A node's own value of a feature, or else that of its top or its bottom.
pugi::xml_node find_node_feature(pugi::xml_node node, const char* name);

/// The words that the variable in an `f` element may stand for.
using WordsOf = std::function<std::vector<grammar::AtomId>(pugi::xml_node)>;

/// One tree for each way to give every node of an entry a single category or word. A category that is a
/// variable ranges over `categories`. Throws SyntaxError.
std::vector<grammar::ElementaryTree> read_trees(const Document& document, Builder& builder,
                                                pugi::xml_node entry,
                                                const std::vector<grammar::AtomId>& categories,
                                                const WordsOf& words_of);

struct Lemma {
  std::string name;
  std::string category;
  std::string family;
  std::vector<grammar::LexicalEntry::Coanchor> coanchors;
  /// As in LexicalEntry.
  std::vector<std::string> nodes;
  grammar::GraphId features = grammar::no_features;
  Location location;

  /// The index of a node in `nodes`, to which it is added if it is new. `anc` is the anchor.
  std::uint32_t node(const std::string& id);
};

struct Morph {
  grammar::TerminalId word = 0;
  std::string lemma;
  std::string category;
  grammar::GraphId features = grammar::no_features;
};

/// Each takes XML, or else the older text format: `.lex` and `.mph`.
std::vector<Lemma> read_lemmas(const SourcePointer& source, Builder& builder);
std::vector<Morph> read_morphs(const SourcePointer& source, Builder& builder);

std::vector<Lemma> read_text_lemmas(const SourcePointer& source, Builder& builder);
std::vector<Morph> read_text_morphs(const SourcePointer& source, Builder& builder);

}  // namespace adjoin::read::xmg
