// One input: its tokens, and where they stand in its text.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <adjoin/detail/recognizer.hpp>
#include <adjoin/detail/scan.hpp>
#include <adjoin/language.hpp>
#include <adjoin/weights.hpp>

#include "lexed.hpp"
#include "lines.hpp"
#include "token_source.hpp"

namespace adjoin::detail {

/// These throw LimitError and std::invalid_argument.
void check_length(std::size_t length);
[[noreturn]] void throw_bad_token(TokenId id, std::size_t tokens);

struct Sentence {
  /// What a caller's lexer says of a token.
  struct Origin {
    std::size_t offset = 0;
    std::size_t line = 0;
    std::size_t column = 0;
    std::uint64_t value = 0;
  };

  Input input;
  /// Both are empty unless the input was text, and was kept. There is a place for each token, and
  /// once the last has come, an empty one just after it.
  std::string text;
  std::vector<Extent> places;
  /// Empty, or the text of each edge of a weighted lattice.
  std::vector<std::string> edge_texts;
  /// Kept with the text, and in its order.
  std::vector<LexerFault> faults;
  std::optional<std::vector<NamedTrivia>> trivia;
  /// Only for lexemes, one for each place. The text is then theirs, end to end.
  std::vector<Origin> origins;
  std::size_t forgotten = 0;  // the tokens of a stream that came before position 0

  void clear(std::size_t length);
  // Each of these replaces what was there, and reuses the memory.
  /// The tokens come as they are pulled. All the arguments must outlive the source.
  std::unique_ptr<TokenSource> open(const Language& language, std::string_view source, bool keep_text,
                                    Budget& budget, const LexerOptions& options = {});
  /// Without a parser, and so without context.
  void read(const Language& language, std::string_view source, bool keep_text, Budget& budget) {
    open(language, source, keep_text, budget, {.lacks_parser = true})->drain();
  }
  void read(const Language& language, std::span<const TokenId> tokens, Budget& budget);
  void read(const Language& language, const Lattice& lattice, Budget& budget);
  void read(const Language& language, const WeightedLattice& lattice, Budget& budget);

  /// A source that keeps places calls this after its last token.
  void end_places();

  /// The token `id`, which starts at `position`.
  [[nodiscard]] Token token(const Language& language, TokenId id, std::uint32_t position) const;
  [[nodiscard]] Token token_in(TokenId id, Extent place) const;
  /// Whether the token is known to be on a later line than the one before it.
  [[nodiscard]] bool starts_line(std::uint32_t position) const;
  /// Null unless a lexer gave an unknown token there.
  [[nodiscard]] const LexerFault* fault_at(std::uint32_t position) const;
  /// As in Tree.
  [[nodiscard]] std::vector<Trivia> trivia_before(const Language& language, std::size_t position) const;
  /// The text of a token alone, which is cheaper.
  [[nodiscard]] std::string_view token_text(const Language& language, TokenId id,
                                            std::uint32_t position) const;

 private:
  Lines lines_;
};

}  // namespace adjoin::detail
