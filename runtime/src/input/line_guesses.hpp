// What a text with indentation and with mistakes was probably meant to be, for recovery.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <adjoin/detail/program.hpp>

namespace adjoin::detail {

inline int nesting_of(u8 role) { return (role & SpacingTables::opens) - (role & SpacingTables::closes) / 2; }

/// Each guess keeps one mistake from upsetting the line ends and levels of the text after it. Places are
/// offsets in the text.
class LineGuesses {
 public:
  /// From the tokens of an earlier pass, in which brackets were simply counted.
  LineGuesses(const Layout& layout, std::string_view text, std::span<const u32> tokens,
              std::span<const Extent> places);

  /// Whether the bracket there has no partner.
  [[nodiscard]] bool is_lone(u32 begin) const;
  /// Whether the line end there lies before a closing bracket whose partner is lost.
  [[nodiscard]] bool is_bracketed(u32 begin) const;
  /// If the token there starts the first line of a block, and that line alone is too deep: the block's width.
  [[nodiscard]] std::optional<u32> width_of_block(u32 begin) const;
  /// Whether the LR table shifts the token, a line end and an `indent`, one after the other.
  bool may_head_block(u32 token);

 private:
  /// One that is within no bracket.
  struct Line {
    u32 token = 0;  // its first
    u32 width = 0;
  };

  [[nodiscard]] u8 role_at(std::size_t token) const;
  [[nodiscard]] bool is_word(std::size_t token) const;
  [[nodiscard]] std::optional<u32> indentation_at(u32 begin) const;
  [[nodiscard]] std::vector<bool> find_distant_brackets() const;
  void find_lone_brackets();
  void look_for_opening(std::size_t closer);
  void find_deep_first_lines();
  void find_heads();

  const Layout& layout_;
  const SpacingTables& tables_;
  std::string_view text_;
  // These three serve only while it is made.
  std::span<const u32> tokens_;
  std::span<const Extent> places_;
  std::vector<Line> lines_;

  // All ascending.
  std::vector<u32> lone_brackets_;
  std::vector<Extent> bracketed_;
  std::vector<std::pair<u32, u32>> block_widths_;

  std::vector<bool> heads_;      // by terminal
  bool knows_all_heads_ = true;  // no block follows a nonterminal
};

}  // namespace adjoin::detail
