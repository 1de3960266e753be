// Looking into a parse: its forest, its ambiguous spans, and the fragments of a rejected input.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/parser.hpp>
#include <adjoin/workbench/grammar.hpp>

namespace adjoin::workbench {

/// Tokens from `from` up to `to`.
struct Span {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  friend auto operator<=>(const Span&, const Span&) = default;
};

/// All derivations of one input, with what they share written once. It may have cycles.
struct Forest {
  /// One way to derive a node.
  struct Alternative {
    /// The label of the rule, the elementary tree, or the kind of adjunction. It may be empty.
    std::string name;
    /// Indices of `nodes`. Only the first may be a `part`.
    std::vector<std::uint32_t> children;
  };

  struct Node {
    /// A `part` is the first children of a rule, where they can be had in several ways.
    enum class Kind : std::uint8_t { symbol, part, token, foot };
    Kind kind = Kind::symbol;
    std::string label;
    Span span;
    /// What lies under the foot of an auxiliary tree.
    std::optional<Span> gap;
    std::vector<Alternative> alternatives;  // none for a token or a foot
  };

  /// The root is first. There are none for a rejected input.
  std::vector<Node> nodes;
};

/// A span with several readings that holds no smaller one.
struct Ambiguity {
  /// One use of a rule or an elementary tree.
  struct Use {
    std::string name;  // the rule as `A -> B C`, or the tree's name
    std::string file;
    std::size_t line = 0;  // 0 if it is not known
    Span span;
    /// Of a rule: the spans of its children. Of an adjoined tree: that of its host.
    std::vector<Span> parts;
    bool adjoined = false;
  };

  std::string label;
  Span span;
  std::optional<Span> gap;
  /// Each lists what sets it apart from another.
  std::vector<std::vector<Use>> readings;
  bool has_more = false;  // readings than are listed
};

struct Fragment {
  Span span;
  /// The symbols that derive it. A token that nothing derives has none.
  std::vector<std::string> labels;
  std::string text;
};

/// A grammar compiled with the JIT, which also knows the grammar's rules. It is cheap to copy, and any
/// thread may use it. Its functions throw LimitError, and GrammarError for an automaton.
class Explorer {
 public:
  explicit Explorer(const Grammar& grammar);

  [[nodiscard]] const Language& language() const;

  /// These two keep to the limits of the parse. They throw std::invalid_argument for a Result of another
  /// Language.
  [[nodiscard]] Forest forest(const Result& result) const;
  /// From left to right.
  [[nodiscard]] std::vector<Ambiguity> ambiguities(const Result& result) const;

  /// The fewest constituents that cover `text`. The first call compiles a second recogniser.
  [[nodiscard]] std::vector<Fragment> fragments(std::string_view text, const Limits& limits = {}) const;

 private:
  friend class Printer;
  struct State;
  std::shared_ptr<State> state_;
};

/// Pictures. Each throws LimitError past `limits`.
std::string to_svg(const Tree& tree, bool with_features = false, const Limits& limits = {});
std::string to_svg(const Derivation& derivation, const Limits& limits = {});
/// A Graphviz graph.
std::string to_dot(const Forest& forest, const Limits& limits = {});

}  // namespace adjoin::workbench
