// The syntax tree of an `.adj` grammar. It has every kind's statements; lowering sorts them out.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/scan.hpp"

namespace adjoin::read::syntax {

struct Feature;

/// `?x`, `a|b`, `[?x, f=value, +g]`, or `?x=` and one of the last two.
struct Value {
  std::vector<Word> variables;
  std::vector<Word> atoms;
  std::vector<Feature> features;
  std::string_view where;
};

struct Feature {
  Word name;
  Value value;
};

/// `[.. index]`, or a feature structure. `[]` is taken for the latter.
struct Brackets {
  bool inherits = false;
  std::optional<Word> index;
  Value structure;
};

struct Symbol {
  enum class Kind : std::uint8_t { name, string, pattern };
  Kind kind = Kind::name;
  Word word;
  std::vector<Brackets> brackets;
};

struct Repetition {
  enum class Kind : std::uint8_t { counted, separated, separated_or_ended };
  Kind kind = Kind::counted;
  std::optional<Word> least;
  std::optional<Word> most;
  bool is_range = false;  // it has a comma
};

struct Expression {
  grammar::Expression::Kind kind = grammar::Expression::Kind::sequence;
  /// Of another kind than `symbol`, only its place is set.
  Symbol symbol;
  std::vector<Expression> children;
  /// The run of `? * +` that `kind` sums up.
  std::vector<grammar::Expression::Kind> operators;
  /// `x{2,5}` and `x % y` are choices with this set. Their children are `x` and `y`.
  std::optional<Repetition> repetition;
  /// `field=x`, or `field+=x`.
  std::optional<Word> field;
  bool field_is_list = false;
};

struct Alternative {
  std::optional<Word> label;
  Expression right;
  std::vector<Word> weights;
  std::vector<Symbol> levels;
  std::vector<Symbol> not_before;
  bool ends_input = false;  // `!.`
  std::optional<Word> dprec;
};

struct Rule {
  Symbol left;
  std::vector<Alternative> alternatives;
};

struct Node {
  enum class Mark : std::uint8_t { none, substitution, foot, anchor };
  /// What few nodes have.
  struct Details {
    std::optional<Word> name;
    std::vector<Word> allowed;
    std::vector<Value> features;
  };

  Word label;
  Symbol::Kind kind = Symbol::Kind::name;
  Mark mark = Mark::none;
  bool parenthesised = false;
  std::optional<grammar::Adjunction> adjunction;
  std::shared_ptr<Details> details;
  std::vector<Node> children;
};

struct Tree {
  bool auxiliary = false;
  Word name;
  std::vector<Word> weights;
  std::optional<Value> interface;
  /// In a File, it has no children: `parse_nodes` gives them. Parsing each tree twice is faster than
  /// finding the memory for all nodes of a large grammar at once.
  Node root;
  /// Where the nodes start.
  Word body;
};

/// A keyword and its arguments: the header, `start`, `include`, `token`, `left`, `family` and the like.
struct Declaration {
  Word keyword;
  std::vector<Symbol> arguments;
  /// Of a statement of the lexer: `in main`, `push string`, `until /…/` and the like.
  std::vector<Declaration> clauses;
};

/// `node = "word"`, or `node [top] [bottom]`. For `<>`, the text of `node` is empty.
struct Equation {
  Word node;
  std::optional<Word> word;
  std::vector<Value> features;
};

struct Lemma {
  Word name;
  std::optional<Value> interface;
  std::vector<Word> trees;
  std::vector<Equation> equations;
  std::vector<Word> weights;
};

struct Reading {
  Symbol lemma;
  std::vector<Word> weights;
};

/// `word "a" "b" = lemma[…] | …`. The name `default` among `words` stands for unknown ones.
struct Forms {
  std::vector<Symbol> words;
  std::vector<Reading> readings;
};

using Statement = std::variant<Declaration, Rule, Tree, Lemma, Forms>;

struct File {
  std::shared_ptr<const support::Source> source;
  std::deque<Statement> statements;
  /// The text of the statements that had syntax errors.
  std::vector<std::string_view> broken;
};

File parse(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics);

/// The whole root of a tree of a File that was read from `source`.
Node parse_nodes(const support::Source& source, const Tree& tree);

}  // namespace adjoin::read::syntax
