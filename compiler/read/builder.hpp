// What every reader shares: it names symbols, adds rules and trees, and gets back a checked grammar.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/grammar/features.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::read {

using support::Location;

/// Numbers names in the order in which they are first seen.
class NameTable {
 public:
  /// The number of `name`, which is `next` if it is new.
  std::uint32_t intern(const std::string& name, std::size_t next);
  /// The index of `name` in `names`, to which it is added if it is new.
  std::uint32_t intern(const std::string& name, std::vector<std::string>& names);
  [[nodiscard]] std::optional<std::uint32_t> find(const std::string& name) const;

 private:
  std::unordered_map<std::string, std::uint32_t> ids_;
};

class Builder {
 public:
  Builder(const Options& options, support::Diagnostics& diagnostics)
      : options(options), diagnostics(diagnostics), wanted_start(options.start) {}

  /// These list the file in `Grammar::files`. `load` is for the grammar's own file, `companion` for one that
  /// an option names, and `include` and `find` for one that the grammar names: see support/includes.hpp.
  std::shared_ptr<const support::Source> load(const std::string& path);
  std::shared_ptr<const support::Source> companion(const std::string& path);
  std::shared_ptr<const support::Source> include(const std::string& path);
  std::shared_ptr<const support::Source> find(const std::string& path);

  grammar::NonterminalId use(const std::string& name, const Location& location);
  grammar::NonterminalId define(const std::string& name, const Location& location);
  [[nodiscard]] bool is_defined(const std::string& name) const;

  grammar::TerminalId literal(const std::string& text, const Location& location);
  grammar::TerminalId token(const std::string& name, const Location& location, grammar::Pattern pattern);
  grammar::TerminalId character_class(grammar::Pattern pattern);
  grammar::TerminalId unknown_word(const Location& location);
  [[nodiscard]] std::optional<grammar::TerminalId> find_token(const std::string& name) const;

  grammar::FeatureId feature(const std::string& name);
  grammar::AtomId atom(const std::string& name);
  grammar::GraphId graph(grammar::FeatureBuilder& features);

  /// Adds a node under `parent`, which is ignored for the root. Nodes must come in preorder.
  static grammar::NodeId add_node(grammar::ElementaryTree& tree, grammar::NodeId parent, grammar::Node node);
  /// Finds the tree's foot, and reports a second one or a wrong label.
  grammar::TreeId add_tree(grammar::ElementaryTree tree);

  /// The weight that `text` spells. One that is negative, too large or malformed is reported, and is 1.
  double weight(std::string_view text, const Location& location);

  /// Settles the start symbol, checks the grammar, and throws GrammarError if there is any error.
  grammar::Grammar finish();

  grammar::Grammar grammar;
  const Options& options;
  support::Diagnostics& diagnostics;
  /// That of the options, which a reader may spell as the grammar does.
  std::optional<std::string> wanted_start;
  /// Without one, it is the left side of the first rule, or the root of the first initial tree.
  std::optional<grammar::NonterminalId> start;
  /// Whether a symbol without a definition is an error, as in `.adj`, or a warning.
  bool strict = false;
  /// Text that could not be read. A name in it is not called undefined.
  std::string unread;

 private:
  std::shared_ptr<const support::Source> listed(std::shared_ptr<const support::Source> source);
  grammar::TerminalId terminal(NameTable& table, grammar::Terminal terminal);
  [[nodiscard]] std::vector<std::string> defined_names() const;
  void report_undefined();
  void settle_start();
  void settle_other_starts();

  NameTable nonterminals_;
  NameTable literals_;
  NameTable tokens_;
  NameTable others_;
  NameTable features_;
  NameTable atoms_;
  std::vector<bool> defined_;
  std::map<grammar::FeatureGraph, grammar::GraphId> graphs_;
};

/// The file's name without folders and extension: the name of a grammar whose format has none.
std::string stem(const std::string& path);

}  // namespace adjoin::read
