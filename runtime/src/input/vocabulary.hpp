// Finding the terminal that a word spells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <adjoin/detail/description.hpp>
#include <adjoin/token.hpp>

#include "../support/hash_table.hpp"

namespace adjoin::detail {

/// Words are compared in NFD, under which the same ones are equal as under NFC.
class Vocabulary {
 public:
  /// The description must outlive it.
  explicit Vocabulary(const Description& description);

  [[nodiscard]] TokenId find(std::string_view word) const { return find(decompose(word), word); }
  /// For a word that is known to be in NFD, as one in ASCII is.
  [[nodiscard]] TokenId find_decomposed(std::string_view word) const { return find(word, word); }

 private:
  [[nodiscard]] TokenId find(std::string_view decomposed, std::string_view word) const {
    const std::uint32_t number = words_.find(decomposed);
    if (number != Interner<char>::none) return terminals_[number];
    const TokenId of_class = description_.word_classes.find(word);
    return of_class == WordClasses::none ? description_.default_terminal : of_class;
  }
  [[nodiscard]] std::string decompose(std::string_view word) const;

  const Description& description_;
  Interner<char> words_;            // the terminals, decomposed
  std::vector<TokenId> terminals_;  // by the number of their word
};

}  // namespace adjoin::detail
