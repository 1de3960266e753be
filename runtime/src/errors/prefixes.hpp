// Which prefixes of an input start a sentence, and what may follow them.
#pragma once

#include <vector>

#include <adjoin/language.hpp>

#include "../forest/engine.hpp"

namespace adjoin::detail {

/// What may follow a prefix.
struct Outlook {
  bool complete = false;         // it is a sentence
  std::vector<TokenId> classes;  // of terminals, as TerminalClasses knows them; ascending
};

/// Exact for every kind of grammar and every strategy, since it asks the recogniser about inputs
/// whose last position loops on every terminal. An LR parser, which never reads a token that no sentence
/// has there, gives the same answers faster. The language must outlive it.
class Prefixes {
 public:
  Prefixes(const Language& language, const Parts& parts)
      : language_(data_of(language)),
        classes_(terminal_classes(language_).all()),
        engines_(language_, parts) {}

  /// The furthest position that the start of a sentence reaches; 0 if there is no sentence.
  std::uint32_t longest_viable(const Input& input, const Budget& budget);
  /// For the input up to `position`.
  Outlook outlook(const Input& input, std::uint32_t position, const Budget& budget);

 private:
  std::vector<TokenId> words_by_probe(const Input& input, std::uint32_t position, const Budget& budget);
  void start_probe(const Input& input, std::uint32_t position);
  void add_step(std::span<const TokenId> terminals);
  void add_loop();
  bool run(const Budget& budget);
  bool is_viable(const Input& input, std::uint32_t position, const Budget& budget);
  std::vector<TokenId> words_in_forest(std::uint32_t position);
  std::vector<TokenId> words_by_halving(const Input& input, std::uint32_t position, const Budget& budget);

  const LanguageData& language_;
  std::span<const TokenId> classes_;
  Engines engines_;
  Input probe_;
  Budget budget_;  // of the last probe, which is not charged for the ones before it
  Findings findings_;
};

}  // namespace adjoin::detail
