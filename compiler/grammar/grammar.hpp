// The grammar as written: what every reader makes and every later stage reads.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/grammar/feature_graph.hpp"
#include "compiler/grammar/lexer_rules.hpp"
#include "compiler/support/diagnostics.hpp"

namespace adjoin::grammar {

using support::Location;
using NonterminalId = std::uint32_t;
using TreeId = std::uint32_t;
using NodeId = std::uint32_t;  // within one tree
using IndexId = std::uint32_t;
using LevelId = std::uint32_t;
using FamilyId = std::uint32_t;
using LemmaId = std::uint32_t;

enum class Kind : std::uint8_t { cfg, tag, tig, lig };

struct Symbol {
  bool terminal = false;
  std::uint32_t id = 0;
  friend auto operator<=>(const Symbol&, const Symbol&) = default;
};

/// How input is cut into tokens: at white space, by longest match, or into code points.
enum class InputMode : std::uint8_t { words, text, chars };

struct Terminal {
  enum class Kind : std::uint8_t {
    literal,          // matches `text`; with `chars` input, that is one code point
    token,            // `text` input: called `text`, and matched by its LexerRules
    character_class,  // `chars` input: one code point that `pattern` matches; `text` is it in slashes
    unknown_word,     // `words` input: any word that no literal matches; there is at most one
  };
  std::string text;  // with `words` input, in NFC
  Location location;
  Kind kind = Kind::literal;
  Pattern pattern;
  /// Of a literal in `text` input: patterns that match the same text are offered to the parser too.
  bool soft = false;
  bool caseless = false;    // of a literal in `text` input
  bool contextual = false;  // it is matched only where the parser can take it
  bool external = false;    // a caller's Scanner finds it
};

/// `unknown "UNK-ing" = /.*ing/;` With `words` input, a word that is no literal is read as the terminal of
/// the first class whose pattern matches all of it.
struct WordClass {
  TerminalId terminal = 0;
  std::optional<Pattern> pattern;  // none matches every word
};

struct Nonterminal {
  std::string name;
  Location location;
  /// Set on a symbol that a transformation split off another: trees show that one in its place.
  std::optional<NonterminalId> origin;
  /// In a `cfg`: it makes no node, and its children are its parent's.
  bool hidden = false;
  /// What messages call it, such as "an expression"; empty if they list its first tokens.
  std::string description;
};

/// A regular expression over symbols. An empty sequence matches nothing but the empty string.
struct Expression {
  enum class Kind : std::uint8_t { symbol, sequence, choice, optional, star, plus };
  Kind kind = Kind::sequence;
  Symbol symbol;
  std::vector<Expression> children;
  /// Of `? * +` in an ordered grammar: going on without it is tried first.
  bool lazy = false;
  /// Of a symbol: the name by which a typed tree gives that child, if any.
  std::string field;
  bool field_is_list = false;  // even where there is never more than one
};

/// One alternative of a `cfg` symbol.
struct Rule {
  NonterminalId left = 0;
  Expression right;
  std::string label;
  double weight = 1;
  Location location;
  /// A level named on the alternative, in place of that of its last terminal.
  std::optional<LevelId> level;
  /// If set, the level that counts towards the left, as that of a shifted token does in yacc.
  std::optional<LevelId> left_level;
  /// If a child has features, `right` is a sequence of symbols.
  GraphId features = no_features;
  /// Of two derivations of a symbol over one span, both with one, only the higher stays. 0 is none.
  std::uint32_t dprec = 0;
  /// The terminals that may not come right after it, sorted.
  std::vector<TerminalId> not_before;
  /// In an ordered grammar: its last operand may be built by this same alternative.
  bool groups_right = false;
};

/// One declaration of precedence. `apply_precedence` turns these into plain rules.
struct Level {
  /// `none` forbids both sides and `any` neither.
  enum class Associativity : std::uint8_t { left, right, none, any };
  Associativity associativity = Associativity::left;
  std::vector<TerminalId> terminals;
  std::vector<std::string> names;  // which stand for the level and nothing else
  Location location;
};

enum class Adjunction : std::uint8_t { none, optional, obligatory };

struct Node {
  enum class Kind : std::uint8_t { inner, terminal, substitution, foot };
  Kind kind = Kind::inner;
  std::uint32_t label = 0;  // a TerminalId for a terminal, else a NonterminalId
  /// Defaults are resolved: `none` on terminals, substitution leaves and unmarked feet.
  Adjunction adjunction = Adjunction::none;
  /// The trees of `@sa{…}` or `@oa{…}`, sorted. Empty allows every auxiliary tree with this label.
  std::vector<TreeId> allowed;
  std::vector<NodeId> children;
  Location location;
  /// An inner node without children, under which the lexicon puts a word.
  bool anchor = false;
};

struct NodeName {
  NodeId node = 0;
  std::string name;
};

struct ElementaryTree {
  std::string name;
  std::vector<Node> nodes;     // in preorder, so the root is first
  std::optional<NodeId> foot;  // set exactly for auxiliary trees
  double weight = 1;
  Location location;
  std::vector<NodeName> node_names;  // sorted by node
  GraphId features = no_features;
};

struct Family {
  std::string name;
  std::vector<TreeId> trees;  // sorted
  Location location;
};

/// One use of a lemma: the trees that it anchors, and what it asks of them. See lexicon.hpp.
struct LexicalEntry {
  struct Coanchor {
    std::string node;
    TerminalId word = 0;
    friend auto operator<=>(const Coanchor&, const Coanchor&) = default;
  };

  LemmaId lemma = 0;
  std::vector<FamilyId> families;
  std::vector<TreeId> trees;
  std::vector<Coanchor> coanchors;
  /// The nodes that `features` speaks of. The empty name is the anchor that takes the word form.
  std::vector<std::string> nodes;
  GraphId features = no_features;
  Location location;
  double weight = 1;
};

/// One reading of a word. Slot 0 of `features` goes to the bottom of the anchor that takes it.
struct WordForm {
  TerminalId word = 0;
  LemmaId lemma = 0;
  GraphId features = no_features;
  double weight = 1;
  friend auto operator<=>(const WordForm&, const WordForm&) = default;
};

struct Lexicon {
  std::vector<Family> families;
  /// A lemma with the name of a family or tree is shorthand: its one entry selects just that.
  std::vector<std::string> lemmas;
  std::vector<LexicalEntry> entries;
  std::vector<WordForm> forms;  // sorted, and none is repeated
};

/// `left[.. pop] -> … right[heir][.. push] …`, or, with no heir, a rule for `left[]`.
struct IndexedRule {
  NonterminalId left = 0;
  std::vector<Symbol> right;
  std::optional<std::uint32_t> heir;  // the child that inherits the stack
  std::optional<IndexId> pop;
  std::optional<IndexId> push;
  double weight = 1;
  Location location;
};

/// A token as a yacc lexer knows it. The end of the input has the number 0.
struct NumberedToken {
  std::string name;  // empty for a character or a string
  std::uint32_t number = 0;
  std::optional<TerminalId> terminal;  // none if no rule has it
};

/// What a yacc file declares for its lexer besides the tokens, as C.
struct CInterface {
  std::string required_code;
  std::string provided_code;
  std::string value_type = "int";
  std::string token_prefix;
  bool has_locations = false;
};

/// Asks that levels act as in yacc, on the conflicts of the LALR automaton.
struct Lalr {
  bool resolves = false;  // each conflict that is left keeps only Bison's choice
  bool splits = false;    // conflicts are those of canonical LR(1)
  std::optional<std::uint32_t> expected_shift_reduce, expected_reduce_reduce;
  Location location;
  std::vector<NumberedToken> tokens;
  CInterface c_interface;
};

struct Grammar {
  Kind kind = Kind::cfg;
  std::string name;
  NonterminalId start = 0;
  std::vector<Terminal> terminals;
  std::vector<Nonterminal> nonterminals;

  std::vector<Rule> rules;                 // cfg
  std::vector<ElementaryTree> trees;       // tag, tig
  std::vector<IndexedRule> indexed_rules;  // lig; no rule is repeated
  std::vector<std::string> indices;        // lig

  InputMode input = InputMode::words;
  LexerRules lexer;           // text input; its patterns and `bytes` also chars input
  std::vector<Level> levels;  // cfg; loosest first
  Lexicon lexicon;            // tag, tig
  /// In a `cfg`: an input has only the tree that a backtracking parser finds first. See order.hpp.
  bool ordered = false;
  std::vector<WordClass> word_classes;
  /// If not empty, trees show each name only up to this.
  std::string annotation_mark;

  /// No two graphs are equal. The grammar has features if there is more than `no_features`.
  std::vector<FeatureGraph> feature_graphs = std::vector<FeatureGraph>(1);
  std::vector<std::string> feature_names;
  std::vector<std::string> atoms;
  GraphId start_features = no_features;  // in slot 0

  /// Every file that was read, for build systems.
  std::vector<std::string> files;

  std::optional<Lalr> lalr;
  std::vector<NonterminalId> other_starts;
};

}  // namespace adjoin::grammar
