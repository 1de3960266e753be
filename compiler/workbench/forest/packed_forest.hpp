// The forest of one input, written out for people to read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/detail/network_index.hpp>
#include <adjoin/workbench/explorer.hpp>

#include "compiler/workbench/compiled.hpp"

namespace adjoin::workbench {

struct PackedForest {
  using Id = std::uint32_t;

  /// One way to derive a node.
  struct Alternative {
    /// `left` and `wrap` have the adjoined tree and then its host as children, and `right` the reverse.
    /// In a `lig`, `wrap` is a push and what follows the matching pop.
    enum class Kind : std::uint8_t { rule, pass, left, right, wrap };
    Kind kind = Kind::rule;
    /// Only the first may be a `part`.
    std::vector<Id> children;
    /// Of a symbol's `rule`: the network's action; the rule's features; its label, or the name of the
    /// elementary tree of which it is the top; and that tree's shape.
    std::uint32_t action = 0;
    grammar::GraphId features = grammar::no_features;
    std::string label;
    std::optional<detail::NetworkIndex::Shape> shape;
  };

  struct Node {
    using Kind = Forest::Node::Kind;
    Kind kind = Kind::symbol;
    std::string label;
    Span span;
    std::optional<Span> gap;
    TokenId terminal = 0;  // of a token
    std::vector<Alternative> alternatives;
    /// An alternative such that following these ends, even in a cycle.
    std::uint32_t finite = 0;

    [[nodiscard]] std::uint32_t words() const {
      return span.to - span.from - (gap ? gap->to - gap->from : 0);
    }
  };

  std::vector<Node> nodes;  // the root is first; empty for a rejected input
  std::vector<Token> tokens;
  std::optional<Tree> owner;  // of the tokens' text
};

/// Features may split a node into several with one symbol and span. `merged` joins these again: each
/// alternative is then still part of a derivation, but not each combination of them.
enum class Variants : std::uint8_t { apart, merged };

/// Throws LimitError.
PackedForest pack_forest(const Compiled& compiled, const Result& result, Variants variants);
/// With its variants apart, and without what only the search for ambiguities needs.
Forest read_forest(const Compiled& compiled, const Result& result);

/// The tokens of a tree, from left to right.
std::vector<Token> tokens_of(const Tree& tree);

}  // namespace adjoin::workbench
