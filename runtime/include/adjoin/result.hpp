// What is known of one input. Everything but the verdict is computed when it is first asked for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/count.hpp>
#include <adjoin/language.hpp>
#include <adjoin/tree.hpp>

namespace adjoin {

class Result;

namespace detail {
class ResultData;
class TreeSource;
struct ErrorData;
ResultData& data_of(const Result& result);
}  // namespace detail

/// Two values of a feature that do not unify.
struct Clash {
  std::vector<std::string> path;
  /// The words that have each value. The second is empty where the grammar asks for its value.
  std::array<std::string, 2> words;
  /// The atoms that each may be; none for a structure.
  std::array<std::vector<std::string>, 2> values;
};

/// Another place that bears on an error, as in Token.
struct ErrorNote {
  std::size_t offset = 0;
  std::size_t line = 0;
  std::size_t column = 0;
  std::string message;
};

/// Why an input was rejected.
class Error {
 public:
  explicit Error(std::shared_ptr<const detail::ErrorData> data) : data_(std::move(data)) {}

  /// The index of the first token that no sentence can have there; the number of tokens if the
  /// input ends too soon. In a lattice, the last position that the start of a sentence reaches.
  [[nodiscard]] std::size_t token() const;
  /// Where that is in the text, as in Token.
  [[nodiscard]] std::size_t offset() const;
  [[nodiscard]] std::size_t line() const;
  [[nodiscard]] std::size_t column() const;
  /// Nothing at the end of the input.
  [[nodiscard]] const std::optional<std::string>& found() const;
  /// Whether `found` is not a terminal of the grammar at all.
  [[nodiscard]] bool unknown_word() const;
  /// The terminals that a sentence can have there, sorted.
  [[nodiscard]] const std::vector<std::string>& expected() const;
  /// Set if only unification failed. Then `token` is where the later of its words start, and
  /// nothing is expected.
  [[nodiscard]] const std::optional<Clash>& clash() const;
  /// Of the Lexeme that was found; else 0.
  [[nodiscard]] std::uint64_t value() const;
  /// With recovery: where the repair is, and the bracket that is open.
  [[nodiscard]] const std::vector<ErrorNote>& notes() const;
  /// One line, without the position.
  [[nodiscard]] const std::string& message() const;

 private:
  std::shared_ptr<const detail::ErrorData> data_;
};

/// A single pass over the trees of a Result, which may be endless. It keeps the Result alive.
class Trees {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Tree;
    using difference_type = std::ptrdiff_t;
    using pointer = const Tree*;
    using reference = const Tree&;

    Iterator() = default;
    explicit Iterator(std::shared_ptr<detail::TreeSource> source);

    const Tree& operator*() const { return *tree_; }
    const Tree* operator->() const { return &*tree_; }
    Iterator& operator++();
    Iterator operator++(int);
    /// Tells only whether both are at the end, or neither.
    friend bool operator==(const Iterator& a, const Iterator& b) {
      return a.tree_.has_value() == b.tree_.has_value();
    }

   private:
    std::shared_ptr<detail::TreeSource> source_;
    std::optional<Tree> tree_;
  };

  explicit Trees(std::shared_ptr<detail::ResultData> data) : data_(std::move(data)) {}
  /// Each call starts again at the first tree.
  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] Iterator end() const { return {}; }

 private:
  std::shared_ptr<detail::ResultData> data_;
};

/// Stays valid after the next parse, and after its Parser and Language are gone. A Result and its
/// copies belong to one thread at a time. The work that it does counts against the limits of its
/// parse, so any function but `accepted` may throw LimitError. Those about trees throw
/// std::logic_error unless Language::has_trees, and GrammarError if a schema accepted in error.
class Result {
 public:
  explicit Result(std::shared_ptr<detail::ResultData> data) : data_(std::move(data)) {}

  [[nodiscard]] const Language& language() const;
  [[nodiscard]] bool accepted() const;
  /// Throws std::logic_error if the input was accepted.
  [[nodiscard]] Error error() const;
  /// None for an accepted input. With recovery, one for each mistake, which says its repair; else just
  /// `error()`.
  [[nodiscard]] std::vector<Error> errors() const;

  /// The number of derivations; 0 if the input was rejected.
  [[nodiscard]] Count count() const;
  /// One tree for each derivation, in a fixed order: best first if the grammar has weights.
  /// Iteration throws std::domain_error if a cycle weighs more than 1, so that no tree is best.
  [[nodiscard]] Trees trees() const { return Trees(data_); }
  /// The first of them. Throws std::logic_error if the input was rejected, unless recovery gave it one tree.
  [[nodiscard]] Tree tree() const;

  /// The sum of the weights of all derivations, and its natural logarithm. Both are infinity
  /// where there are infinitely many derivations and the sum diverges.
  [[nodiscard]] double total_weight() const;
  [[nodiscard]] double log_total_weight() const;

  /// False if a beam has dropped something, so that better trees may be missing. Counts and sums are always
  /// exact.
  [[nodiscard]] bool exact() const;

 private:
  friend detail::ResultData& detail::data_of(const Result&);
  std::shared_ptr<detail::ResultData> data_;
};

}  // namespace adjoin
