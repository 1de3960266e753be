// What recovery finds. All positions are those of the input as it was given.
#pragma once

#include <cstdint>
#include <vector>

#include "prefixes.hpp"

namespace adjoin::detail {

/// Skips some tokens, and puts others in their place.
struct Edit {
  std::uint32_t position = 0;
  std::uint32_t skipped = 0;
  std::vector<TokenId> added;

  [[nodiscard]] std::uint32_t end() const { return position + skipped; }
};

struct Mistake {
  /// The first token that no sentence can have there, once the mistakes before it are repaired.
  std::uint32_t shown_at = 0;
  Outlook outlook;          // there
  std::vector<Edit> edits;  // from left to right
  bool is_last_allowed = false;
};

/// Adds an edit that starts no earlier than the last ends, and joins the two if they touch.
inline void append_edit(std::vector<Edit>& edits, const Edit& edit) {
  if (edits.empty() || edits.back().end() < edit.position) return edits.push_back(edit);
  edits.back().skipped += edit.skipped;
  edits.back().added.insert(edits.back().added.end(), edit.added.begin(), edit.added.end());
}

}  // namespace adjoin::detail
