// The tokens that depend on what lies between others: indentation, insertions and variants.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "lexed.hpp"
#include "token_source.hpp"

namespace adjoin::detail {

/// Stands between a lexer's matches and its output.
class Spacing {
 public:
  Spacing(const Layout& layout, std::string_view text, Lexed& out);

  /// For recovery from errors, from the tokens of an earlier pass. A bracket without a partner then suspends
  /// indentation only up to a line that is no deeper than its statement, and is left to the parser to report.
  void find_lone_brackets(const std::vector<u32>& tokens, const std::vector<Extent>& places);

  /// The parser has read all the tokens so far, until another is added.
  void resume(ParseContext* context);
  /// Passes tokens on, and returns how many. It stops short where it must ask a parser that has yet to catch
  /// up.
  std::size_t add(const u32* tokens, const Extent* extents, std::size_t count);
  /// Adds what comes before this token whatever the parser expects. A second call adds nothing.
  void prepare(u32 token, u32 begin);
  /// Notes text that has gone to the output by another way.
  void pass_text(u32 end);
  /// The body of a here-document starts no line, however it is indented. The first is called before it is
  /// sought.
  void expect_body() {
    if (held_line_end_) settle_held_line_end(true);
  }
  void add_body(u32 token, Extent place);
  /// Adds what the end of the text brings. False if it must be called again, once the parser has caught up.
  bool finish();

 private:
  [[nodiscard]] u8 role_of(u32 token) const;
  [[nodiscard]] std::optional<u32> indentation_at(u32 begin) const;
  [[nodiscard]] std::vector<bool> find_distant_brackets(const std::vector<u32>& tokens,
                                                        const std::vector<Extent>& places) const;
  /// A line's indentation, with a tab as up to 8 columns and as 1. The two must order lines alike.
  struct Width {
    u32 columns = 0;
    u32 characters = 0;
  };

  std::size_t add_plain(const u32* tokens, const Extent* extents, std::size_t count);
  bool add_one(u32 token, Extent place);
  void end_line(u32 token, Extent place);
  void settle_held_line_end(bool counts);
  void start_line(u32 begin);
  [[nodiscard]] Width level() const { return levels_.empty() ? Width{} : levels_.back(); }
  [[nodiscard]] Width width_of_line() const;
  [[nodiscard]] SpacingTables::Gap gap_before(u32 begin) const;
  [[nodiscard]] u32 variant(u32 token, SpacingTables::Gap gap) const;
  [[nodiscard]] bool is_listed(u32 list, u32 token) const;
  void insert(u32 terminal);
  bool insert_if_needed(u32 token, bool at_line_end);
  void report_open_bracket();

  const Layout& layout_;
  const SpacingTables& tables_;
  std::string_view text_;
  Lexed& out_;
  ParseContext* context_ = nullptr;
  u32 read_ = 0;  // by the parser

  u32 last_token_ = no_match;
  u32 last_end_ = 0;
  bool has_inserted_ = false;  // since the last token

  bool line_is_empty_;  // never, without indentation
  u32 line_start_ = 0;
  std::ptrdiff_t open_brackets_ = 0;
  std::vector<Width> levels_;

  std::vector<u32> lone_brackets_;  // where they start, ascending
  bool follows_lone_bracket_ = false;
  std::optional<Extent> held_line_end_;  // after one: the next line tells whether it counts
};

}  // namespace adjoin::detail
