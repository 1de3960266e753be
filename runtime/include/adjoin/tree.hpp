// Parse trees, and the derivation trees of `tag` and `tig`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/detail/child_iterator.hpp>
#include <adjoin/token.hpp>

namespace adjoin {

class NodeView;
class Tree;

namespace detail {
struct TreeData;
/// The values of the generated enumerations. The first two throw std::logic_error for the wrong kind of node.
std::uint32_t symbol_number(const Tree& node);
TokenId token_number(const Tree& node);
std::uint32_t label_number(const Tree& node);
}  // namespace detail

/// One elementary tree of a derivation. Its children are the trees substituted or adjoined in it,
/// by address. A handle like Tree.
class Derivation {
 public:
  enum class Operation : std::uint8_t { start, substitution, adjunction };

  Derivation(std::shared_ptr<const detail::TreeData> data, std::uint32_t node)
      : data_(std::move(data)), node_(node) {}

  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] Operation operation() const;
  /// The Gorn address of the node of the parent at which this tree is attached. It is empty for
  /// the root, and children count from 1.
  [[nodiscard]] std::vector<std::uint32_t> address() const;
  /// `0` for the root, else like `2.1`.
  [[nodiscard]] std::string address_text() const;

  [[nodiscard]] std::size_t size() const;
  /// Throws std::out_of_range.
  [[nodiscard]] Derivation operator[](std::size_t child) const;
  [[nodiscard]] detail::ChildIterator<Derivation> begin() const { return {*this, 0}; }
  [[nodiscard]] detail::ChildIterator<Derivation> end() const { return {*this, size()}; }

  /// `(alpha (noun@1) (beta@2.1 (beta@0)))`
  [[nodiscard]] std::string to_string() const;

 private:
  std::shared_ptr<const detail::TreeData> data_;
  std::uint32_t node_;
};

/// A path through a feature structure, and the atoms that its value may be. Those are sorted.
struct Feature {
  std::vector<std::string> path;
  std::vector<std::string> values;
  friend bool operator==(const Feature&, const Feature&) = default;
};

/// A node of a parse tree (for `tag` and `tig`, of the derived tree), and a range of its children.
/// It is a cheap handle that keeps the whole tree, and the views that it returns, alive.
class Tree {
 public:
  Tree(std::shared_ptr<const detail::TreeData> data, std::uint32_t node)
      : data_(std::move(data)), node_(node) {}

  [[nodiscard]] bool is_token() const;
  /// With recovery: a node `<error>` holds skipped tokens, and a node `<missing>` one token that was made up.
  [[nodiscard]] bool is_error() const;
  [[nodiscard]] bool is_missing() const;
  /// The nonterminal's name, or the token's text.
  [[nodiscard]] std::string_view label() const;
  /// The label of the alternative that built this node; empty if there is none.
  [[nodiscard]] std::string_view alternative() const;
  /// What is known of the node once the whole tree is unified, sorted by path. Unbound features and
  /// paths round a cycle are left out. Throws LimitError if a node of the tree has over 100,000 paths.
  [[nodiscard]] std::vector<Feature> features() const;
  /// Throws std::logic_error unless this is a token.
  [[nodiscard]] Token token() const;
  /// That of the Lexeme, if this is one; else 0.
  [[nodiscard]] std::uint64_t value() const;

  /// The node spans the tokens from `from()` up to, but not including, `to()`.
  [[nodiscard]] std::size_t from() const;
  [[nodiscard]] std::size_t to() const;
  /// The input from its first token to its last. Empty where the input was not text.
  [[nodiscard]] std::string_view text() const;

  [[nodiscard]] std::size_t size() const;
  /// Throws std::out_of_range.
  [[nodiscard]] Tree operator[](std::size_t child) const;
  [[nodiscard]] detail::ChildIterator<Tree> begin() const { return {*this, 0}; }
  [[nodiscard]] detail::ChildIterator<Tree> end() const { return {*this, size()}; }

  // These tell of the whole tree, whichever node is asked.
  /// Nothing unless the grammar is a `tag` or a `tig`.
  [[nodiscard]] std::optional<Derivation> derivation() const;
  /// The product of the weights of its rules or elementary trees, and its natural logarithm.
  [[nodiscard]] double weight() const;
  [[nodiscard]] double log_weight() const;

  /// What lies between the token at `position` and the one before it. The position after the last token gives
  /// the end of the text. Throws std::out_of_range, and std::logic_error without Parser::keep_trivia.
  [[nodiscard]] std::vector<Trivia> trivia_before(std::size_t position) const;

  /// Penn brackets: `(S (NP dogs) (VP bark))`.
  [[nodiscard]] std::string to_string() const;

 private:
  friend NodeView;
  friend std::uint32_t detail::symbol_number(const Tree&);
  friend TokenId detail::token_number(const Tree&);
  friend std::uint32_t detail::label_number(const Tree&);

  std::shared_ptr<const detail::TreeData> data_;
  std::uint32_t node_;
};

std::ostream& operator<<(std::ostream& out, const Tree& tree);
std::ostream& operator<<(std::ostream& out, const Derivation& derivation);

}  // namespace adjoin
