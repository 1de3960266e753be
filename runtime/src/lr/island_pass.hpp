// One pass over a table with conflicts: the kernel while there is one item, and the tabulation from each
// conflict until there is one again.
#pragma once

#include "one_pass.hpp"
#include "replay.hpp"

namespace adjoin::detail::lr {

class IslandPass final : OnePass {
 public:
  explicit IslandPass(const LanguageData& language);

  /// The input must be a sequence.
  Engine::Outcome run(TokenSource& source, Engine::Work work, FirstTree& first);
  /// Parses as Bison does, by the first action of each cell. Nothing if other actions may still lead on; the
  /// source then has the tokens that were read.
  std::optional<Engine::Outcome> run_first_choices(TokenSource& source, Engine::Work work, FirstTree& first);

 private:
  bool can_take(TokenId terminal) override;
  std::optional<Engine::Outcome> help() override;
  void note_forgetting() override { replay_.forget_weights(); }
  [[nodiscard]] std::size_t other_bytes() const override { return table_.bytes() + replay_.bytes(); }

  void start(Pass& pass);
  bool run_kernel_warily();
  bool tabulate();
  bool check_work();

  Tabulation<true> table_;
  Replay replay_;
  Unbuilt unbuilt_;
  std::vector<Lookahead> ahead_;
  bool tabulating_ = false;
  u32 position_ = 0;  // while it is tabulating
  bool gave_up_ = false;
};

}  // namespace adjoin::detail::lr
