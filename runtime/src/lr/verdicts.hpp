// Verdicts: the kernel's plain stack while there is one stack, and the tabulation while there are more.
// On long input, a memo of what those two did takes over from both.
#pragma once

#include <memory>
#include <optional>

#include "../forest/engine.hpp"
#include "memo.hpp"

namespace adjoin::detail::lr {

class Verdicts {
 public:
  explicit Verdicts(const Program& program);

  Engine::Outcome recognize(TokenSource& source, Engine::Work work);
  /// As Engine::advance_to. No edge may skip a position.
  std::optional<Frontier> advance_to(const Input& input, u32 position, std::span<const TokenId> candidates,
                                     Engine::Work work);

 private:
  /// One pass over an input.
  struct Pass {
    TokenSource& source;
    Engine::Work work;
    u32 limit = none;  // it stops with the items of this position on the agenda
    u32 reached = 0;   // the last position that had items
    const Input& input = source.input();
    Meter meter{work.budget};
    u64 memo_from = 0;  // after a short run of the memo, it rests until here
    u64 rest = 0;
  };

  /// False if it gave up.
  bool run(Pass& pass);
  u32 run_ahead(Pass& pass, u32 position);
  u32 run_plain(Pass& pass, u32 position, u64 until);
  void check_limits(Pass& pass) const;
  [[nodiscard]] u64 effort_for_memo() const;
  [[nodiscard]] std::size_t bytes() const { return fast_.bytes() + (memo_ ? memo_->bytes() : 0); }

  const Program& program_;
  Tabulation<false> fast_;
  std::vector<u32> states_;

  std::unique_ptr<Memo> memo_;
  // Over all inputs so far.
  u64 tokens_ = 0;
  u64 tokens_without_memo_ = 0;
  u64 tokens_by_memo_ = 0;  // in runs that were long enough to pay
  u64 steps_ = 0;
};

}  // namespace adjoin::detail::lr
