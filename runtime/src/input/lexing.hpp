// Running a compiled lexer over a text.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "lexed.hpp"
#include "longest_match.hpp"
#include "spacing.hpp"
#include "token_source.hpp"

namespace adjoin::detail {

/// Whether how a lexer cuts some text depends on what came before it.
inline bool has_memory(const LexerTables& tables) {
  const auto has_body = [](const LexerAction& action) { return action.body != no_match; };
  return tables.needs_context || tables.modes.size() > 1 || !tables.spacing.roles.empty() ||
         std::any_of(tables.actions.begin(), tables.actions.end(), has_body);
}

/// Whether a lexer that recovers from errors reads a text otherwise, by guesses and by asking the parser.
inline bool guesses_in_recovery(const LexerTables& tables) { return tables.spacing.newline != no_match; }

/// Text that is no token, or something unclosed, gives one unknown token and a LexerFault.
class Lexer final : public TokenSource {
 public:
  /// The program, the text, the budget and any scanner must outlive it.
  Lexer(const Program& program, std::string_view text, Lexed out, const LexerOptions& options,
        Budget& budget);

 private:
  struct PushedMode {
    u32 outer = 0;
    Extent opening{};
  };
  /// A token that starts on the next line.
  struct Body {
    LexerAction action;
    Extent opening{};
  };

  bool pull(ParseContext* context) override;
  void work();
  bool ask_scanner();
  void scan_quickly();
  void scan_carefully();
  void take(u32 match, Extent place);
  void give(u32 token, Extent place);
  void change_mode(const LexerAction& action, Extent place);
  bool close(const LexerAction& action, Extent opening, u32 from);
  void take_body();
  void fail(const LongestMatch::Found& found);
  void add_fault(Extent covered, Extent place, std::string reason);
  void add_unclosed(Extent opening, u32 end);
  void finish();
  [[nodiscard]] u32 token_of(u32 match) const;

  const Program& program_;
  const LexerTables& tables_;
  std::string_view text_;
  Lexed out_;
  Budget& budget_;
  bool recovers_;
  bool is_prefix_;
  Scanner* scanner_;
  std::string scanner_state_;
  LongestMatch longest_;
  std::unique_ptr<Spacing> spacing_;
  ParseContext* context_ = nullptr;

  u32 position_ = 0;        // of what is not yet cut
  u32 careful_until_ = 0;   // a token that starts before this may need backing up
  bool is_at_end_ = false;  // only what the end itself brings is left
  bool finished_ = false;
  u32 mode_;
  std::vector<PushedMode> pushed_;
  std::optional<Extent> more_;  // the first match of the token in hand
  std::vector<Body> bodies_;
  std::size_t bodies_taken_ = 0;
  bool bodies_are_due_ = false;
  std::size_t empty_matches_ = 0;
  u64 steps_ = 0;

  // The quick loop writes more than it keeps, so it writes where the cache holds it.
  std::array<u32, scan_batch + 2> matches_;
  std::array<Extent, scan_batch + 2> extents_;
  Scan scan_;
  std::size_t passed_ = 0;  // of the tokens in the arrays
  std::size_t cut_ = 0;
  bool ends_with_action_ = false;  // which stands after them
};

}  // namespace adjoin::detail
