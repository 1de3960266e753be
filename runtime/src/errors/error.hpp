// Why an input was rejected.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <adjoin/result.hpp>

#include "../tree/tree_data.hpp"
#include "mistake.hpp"

namespace adjoin::detail {

struct ErrorData {
  Language language;
  std::size_t token = 0;
  std::size_t offset = 0;
  std::size_t line = 0;
  std::size_t column = 0;
  std::optional<std::string> found;
  bool unknown_word = false;
  std::uint64_t value = 0;
  std::vector<TokenId> classes;  // of the terminals that are expected
  std::string message;
  std::vector<ErrorNote> notes;
  std::optional<Clash> clash;
  /// A lexicon may make these many, so they are listed only if they are asked for.
  mutable std::optional<std::vector<std::string>> expected;
};

/// The name of a token, or a literal in quotes.
std::string spelling(const Description& description, TokenId id);
/// The name for messages of a symbol that can start with the terminal, and only with terminals of `classes`.
std::string_view name_that_starts_with(const LanguageData& language, std::span<const TokenId> classes,
                                       TokenId terminal);

/// "unexpected x; expected y".
ErrorData error_at(const Language& language, const Sentence& sentence, std::uint32_t position,
                   Outlook outlook);

/// `edits` are those of all the mistakes, and `parents` are what splicing them into the tree gave.
std::vector<Error> describe_mistakes(const TreeData& tree, std::span<const Mistake> mistakes,
                                     std::span<const Edit> edits, std::span<const TreeRef> parents);

/// `parts` are those that have rejected the input.
Error find_error(const Language& language, const Parts& parts, const Sentence& sentence,
                 const Budget& budget);

/// For an input of whose skeleton no derivation unifies.
Error find_clash(const Language& language, const Sentence& sentence, Forest& skeleton);

}  // namespace adjoin::detail
