// The caller's own code for the tokens that a grammar declares `external`.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include <adjoin/token.hpp>

namespace adjoin {

/// A parser asks it wherever a token or skipped text may start, before it tries the grammar's patterns. What
/// it throws passes through the parser.
class Scanner {
 public:
  struct Place {
    std::string_view text;  // the whole input
    std::size_t offset = 0;
    /// Whether the parser can take this token here.
    std::function<bool(TokenId)> can_take;
  };

  struct Match {
    /// Without one, the text is skipped.
    std::optional<TokenId> token;
    /// In bytes from the offset. It may be 0.
    std::size_t size = 0;
  };

  virtual ~Scanner() = default;

  /// Nothing leaves this place to the grammar. It is asked at the end of the text too.
  virtual std::optional<Match> scan(const Place& place) = 0;

  /// All the state that `scan` changes. The parser saves it when the scanner is set and after each match. It
  /// restores it for each input, and when a call of `scan` gives nothing or comes too early to count.
  [[nodiscard]] virtual std::string save() const { return {}; }
  virtual void restore(std::string_view /*saved*/) {}
};

}  // namespace adjoin
