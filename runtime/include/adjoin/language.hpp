// A compiled grammar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include <adjoin/token.hpp>

namespace adjoin {

class Language;

namespace detail {
struct Description;
struct LanguageData;
struct Program;

/// For the back ends. `program` keeps its machine code alive.
Language make_language(std::shared_ptr<const Program> program,
                       std::shared_ptr<const Description> description);
/// The first of these, which then has the others as its other starts. They are of one grammar.
Language join_starts(std::vector<Language> languages);
/// Whether its grammar has other starts, joined to it or not.
bool lists_other_starts(const Language& language);
const LanguageData& data_of(const Language& language);
}  // namespace detail

/// Immutable, cheap to copy, and shared between threads. Its views last as long as any copy does.
class Language {
 public:
  [[nodiscard]] std::string_view name() const;

  /// Token ids run from 0 to one less than this.
  [[nodiscard]] std::size_t token_count() const;
  /// Throws std::out_of_range.
  [[nodiscard]] std::string_view token_text(TokenId id) const;
  /// The terminal that equals `word` after NFC normalisation; else the grammar's default for
  /// unknown words, or `unknown_token` if it has none.
  [[nodiscard]] TokenId find_token(std::string_view word) const;

  /// False for an automaton, which gives verdicts and errors but no counts or trees.
  [[nodiscard]] bool has_trees() const;
  /// Whether some rule or tree has a weight other than 1.
  [[nodiscard]] bool has_weights() const;

  /// The symbols that a parse can start from, in the order in which they were given. An automaton has none.
  [[nodiscard]] std::vector<std::string_view> starts() const;
  /// The one that this language's parsers start from.
  [[nodiscard]] std::string_view start() const;
  /// The same grammar from one of `starts()`. Throws std::invalid_argument for another symbol.
  [[nodiscard]] Language starting_at(std::string_view symbol) const;

 private:
  explicit Language(std::shared_ptr<const detail::LanguageData> data) : data_(std::move(data)) {}
  friend Language detail::make_language(std::shared_ptr<const detail::Program>,
                                        std::shared_ptr<const detail::Description>);
  friend Language detail::join_starts(std::vector<Language>);
  friend const detail::LanguageData& detail::data_of(const Language&);

  std::shared_ptr<const detail::LanguageData> data_;
  std::shared_ptr<const std::vector<Language>> starts_;  // null if there is just one
};

}  // namespace adjoin
