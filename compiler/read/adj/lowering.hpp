// From the syntax trees of an `.adj` file and its includes to the grammar model.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "compiler/read/adj/syntax.hpp"
#include "compiler/read/builder.hpp"

namespace adjoin::read {

/// What the passes share. Declarations are lowered first, so their order in a file does not matter.
struct Lowering {
  /// Calls `lower` on each statement of one type, in the order of the text with its includes put in.
  template <class Statement, class Lower>
  void for_each(Lower lower) {
    for (const auto& [file, statement] : statements) {
      source = &file->source;
      if (const auto* each = std::get_if<Statement>(statement)) lower(*each);
    }
  }

  [[nodiscard]] Location at(const Word& word) const { return locate(*source, word.where); }
  void error(const Word& word, std::string message, std::string hint = {}) const {
    builder.diagnostics.error(at(word), std::move(message), std::move(hint));
  }

  /// Whether the grammar is of one of these kinds. If not, reports that `what` does not belong in it.
  bool require(std::initializer_list<grammar::Kind> kinds, const Word& word, std::string_view what) const;
  /// The terminals that a string or a pattern stands for: with `chars` input, one for each code point.
  std::vector<grammar::TerminalId> terminals(syntax::Symbol::Kind kind, const Word& word);
  [[nodiscard]] grammar::Pattern pattern(const Word& word) const;
  /// A nonterminal at a place that defines it.
  grammar::NonterminalId define(const Word& name);
  double weight(const std::vector<Word>& weights);

  Builder& builder;
  std::vector<std::pair<const syntax::File*, const syntax::Statement*>> statements;
  /// That of the statement in hand.
  const std::shared_ptr<const support::Source>* source = nullptr;
  std::map<std::string, grammar::LevelId> named_levels;
  std::map<grammar::TerminalId, grammar::LevelId> terminal_levels;
};

/// The structures of one alternative, tree, lemma or reading, which share their variables.
class FeatureScope {
 public:
  explicit FeatureScope(Lowering& lowering) : lowering_(lowering) {}

  void add(grammar::Slot slot, const syntax::Value& structure);
  /// The features of a symbol in a `cfg`, of a start symbol, or of a reading.
  void add(grammar::Slot slot, const syntax::Symbol& symbol);
  /// `[top]` or `[top][bottom]`.
  void add_node(std::uint32_t node, const std::vector<syntax::Value>& halves);
  grammar::GraphId finish() { return lowering_.builder.graph(features_); }

 private:
  void constrain(grammar::ValueId target, const syntax::Value& value, const Word& place);

  Lowering& lowering_;
  grammar::FeatureBuilder features_;
  std::map<std::string, grammar::ValueId> variables_;
};

/// All of them, in the order of the text, which numbers the terminals.
void lower_declarations(Lowering& lowering);
void lower_levels_and_symbols(Lowering& lowering, const syntax::Declaration& declaration);
/// What speaks of all terminals, once they are known.
void finish_lexer(Lowering& lowering);
/// `lalr` and `expect`.
void lower_lalr(Lowering& lowering);
std::uint32_t lower_dprec(Lowering& lowering, const Word& rank);
void lower_rules(Lowering& lowering);
/// With `chars` input, makes each restriction hold of the next character, whichever terminal it is read as.
void restrict_characters(Builder& builder);
/// Trees, families, lemmas and words.
void lower_trees(Lowering& lowering);

}  // namespace adjoin::read
