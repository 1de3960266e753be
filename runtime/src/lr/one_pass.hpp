// From tokens to the first tree in one pass: the kernel while there is one item, and the tabulation from
// each conflict until there is one again.
#pragma once

#include "../forest/engine.hpp"
#include "follower.hpp"
#include "replay.hpp"

namespace adjoin::detail::lr {

class OnePass final : ParseContext {
 public:
  /// The language must have a kernel that builds trees.
  explicit OnePass(const LanguageData& language);

  /// The input must be a sequence.
  Engine::Outcome run(TokenSource& source, Engine::Work work, FirstTree& first);
  /// Parses as Bison does, by the first action of each cell. Nothing if other actions may still lead on; the
  /// source then has the tokens that were read.
  std::optional<Engine::Outcome> run_first_choices(TokenSource& source, Engine::Work work, FirstTree& first);

 private:
  /// What lasts for one input.
  struct Pass {
    TokenSource& source;
    Engine::Work work;
    TreeArrays& tree;
    Meter meter{work.budget};
    bool tabulating = false;
    u32 position = 0;  // while it is tabulating
    bool gave_up = false;
    u32 next_look = 0;     // of the follower
    bool refused = false;  // by a reduction that was made before the token was known
  };

  bool can_take(TokenId terminal) override;
  void let_follower_look();
  bool run_kernel_once();
  void run_kernel();
  bool run_kernel_warily();
  [[nodiscard]] bool can_only_accept() const;
  bool tabulate();
  bool check_work();
  void settle(const Item& item, u32 position);
  void hold();

  const Layout& layout_;
  Tabulation<true> table_;
  PlainStack stack_;
  Replay replay_;
  Unbuilt unbuilt_;
  std::vector<Lookahead> ahead_;
  Pass* pass_ = nullptr;
};

}  // namespace adjoin::detail::lr
