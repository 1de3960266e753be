// What a lexer has made of a text.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include <adjoin/detail/recognizer.hpp>
#include <adjoin/detail/scan.hpp>
#include <adjoin/scanner.hpp>

namespace adjoin::detail {

/// Why a lexer gave an unknown token.
struct LexerFault {
  u32 token = 0;  // its position
  /// What an error should point at. For something unclosed that is its opening, which may be an earlier
  /// token.
  Extent place{};
  /// Empty if no token matches there.
  std::string reason;
};

/// Text that a named `skip` matched.
struct NamedTrivia {
  Extent place{};
  u32 name = 0;  // in LexerTables::trivia_names
};

/// What a caller may ask of a lexer.
struct LexerOptions {
  /// Otherwise the input ends soon after the first unknown token.
  bool recovers = false;
  /// The text may go on, so its end closes nothing and leaves nothing unclosed.
  bool is_prefix = false;
  /// No parser will say what it can take, so it is taken to take anything.
  bool lacks_parser = false;
  bool keeps_trivia = false;
  std::shared_ptr<Scanner> scanner;
  std::string first_state;  // of the scanner
};

/// Where a lexer puts its tokens. What is null is not kept.
struct Lexed {
  Input& input;
  std::vector<Extent>* places = nullptr;
  std::vector<LexerFault>* faults = nullptr;
  std::vector<NamedTrivia>* trivia = nullptr;
  bool has_faults = false;

  [[nodiscard]] u32 size() const { return static_cast<u32>(input.tokens.size()); }
  [[nodiscard]] u32 last_end() const { return places == nullptr || places->empty() ? 0 : places->back().end; }

  void add(u32 token, Extent place) {
    input.tokens.push_back(token);
    if (places != nullptr) places->push_back(place);
  }
  void add(const u32* tokens, const Extent* extents, std::size_t count) {
    input.tokens.insert(input.tokens.end(), tokens, tokens + count);
    if (places != nullptr) places->insert(places->end(), extents, extents + count);
  }
  /// After the last token comes an empty place.
  void end_places() const {
    if (places != nullptr) places->push_back({last_end(), last_end()});
  }
  /// Adds a token without text, right after the last.
  void add_empty(u32 token) { add(token, {last_end(), last_end()}); }
  /// An unknown token that takes up `covered`.
  void add_fault(Extent covered, Extent place, std::string reason) {
    has_faults = true;
    if (faults != nullptr) faults->push_back({size(), place, std::move(reason)});
    add(Input::unknown, covered);
  }
};

/// `"[[" is never closed`, with no more of the opening than is short and on one line.
void add_unclosed(Lexed& lexed, std::string_view text, Extent opening, Extent covered);

}  // namespace adjoin::detail
