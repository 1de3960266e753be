// Terminals that stand in the same places of every sentence, such as the nouns of a lexicon.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <adjoin/detail/lists.hpp>
#include <adjoin/token.hpp>

namespace adjoin::detail {

struct LanguageData;

/// One of a class is tried for all, so the cost of an error does not grow with the lexicon. A class is known
/// by that terminal.
class TerminalClasses {
 public:
  explicit TerminalClasses(const LanguageData& language);

  /// Ascending.
  [[nodiscard]] std::span<const TokenId> all() const { return classes_; }
  [[nodiscard]] TokenId class_of(TokenId terminal) const { return leaders_[terminal]; }
  [[nodiscard]] std::size_t count_members(std::span<const TokenId> classes) const;
  /// The first `most` of their terminals, by text and then by id.
  [[nodiscard]] std::vector<TokenId> members(std::span<const TokenId> classes, std::size_t most) const;
  /// The texts of all their terminals, sorted, and each once.
  [[nodiscard]] std::vector<std::string> texts(std::span<const TokenId> classes) const;

 private:
  const LanguageData& language_;
  std::vector<TokenId> leaders_;
  std::vector<TokenId> classes_;
  std::vector<TokenId> by_text_;
  Lists<std::uint32_t> members_;  // places in `by_text_`, ascending
};

/// They are worked out when they are first needed.
const TerminalClasses& terminal_classes(const LanguageData& language);

}  // namespace adjoin::detail
