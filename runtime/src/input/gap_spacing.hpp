// The Spacing of a lexer with indentation, insertions or variants.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "line_guesses.hpp"
#include "spacing.hpp"

namespace adjoin::detail {

class GapSpacing final : public Spacing {
 public:
  GapSpacing(const Layout& layout, std::string_view text, Lexed& out);

  void prepare_recovery(const std::vector<u32>& tokens, const std::vector<Extent>& places) override;
  void resume(ParseContext* context) override;
  std::size_t add(const u32* tokens, const Extent* extents, std::size_t count) override;
  void prepare(u32 token, u32 begin) override;
  void pass_text(u32 end) override;
  void expect_body() override {
    if (held_line_end_) settle_held_line_end(true);
  }
  void add_body(u32 token, Extent place) override;
  bool finish() override;

 private:
  /// A line's indentation, with a tab as up to 8 columns and as 1. The two must order lines alike.
  struct Width {
    u32 columns = 0;
    u32 characters = 0;
  };

  /// A line that is out of step is an error, but starts no block, and so its level ends without a `dedent`.
  struct Level : Width {
    bool is_block = true;
  };

  std::size_t add_plain(const u32* tokens, const Extent* extents, std::size_t count);
  bool add_one(u32 token, Extent place);
  void end_line(u32 token, Extent place);
  void settle_held_line_end(bool counts);
  bool settle_by_parser(u32 begin);
  void start_line(u32 begin, bool may_indent = true);
  void enter_level(Width width, bool may_indent, Extent blanks);
  void leave_level();
  void fit_between_levels(Width width);
  [[nodiscard]] Width level() const { return levels_.empty() ? Width{} : Width(levels_.back()); }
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
  ParseContext* context_ = nullptr;
  u32 read_ = 0;  // by the parser

  u32 last_token_ = no_match;
  u32 last_end_ = 0;
  bool has_inserted_ = false;  // since the last token

  bool line_is_empty_;  // never, without indentation
  u32 line_start_ = 0;
  std::ptrdiff_t open_brackets_ = 0;
  std::vector<Level> levels_;

  // For recovery.
  std::optional<LineGuesses> guesses_;
  bool follows_lone_bracket_ = false;
  std::optional<Extent> held_line_end_;  // after one: the next line tells whether it counts
};

}  // namespace adjoin::detail
