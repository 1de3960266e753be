// From tokens to the tree in one pass, by the kernel on a plain stack.
#pragma once

#include "../forest/engine.hpp"
#include "follower.hpp"

namespace adjoin::detail::lr {

/// This class alone is enough for a table without conflicts. An IslandPass goes on where it stops.
class OnePass : ParseContext {
 public:
  /// The language must have a kernel that builds trees.
  explicit OnePass(const LanguageData& language)
      : layout_(language.program->layout), stack_(*language.program) {}

  /// The input must be a sequence.
  Engine::Outcome run(TokenSource& source, Engine::Work work, FirstTree& first);

 protected:
  /// What lasts for one input.
  struct Pass {
    TokenSource& source;
    Engine::Work& work;
    TreeArrays& tree;
    Meter meter{work.budget};
    u32 next_look = 0;     // of the follower
    bool refused = false;  // by a reduction that was made before the token was known
  };

  /// Runs on the stack as it stands.
  Engine::Outcome read_on(FirstTree& first);
  bool run_kernel_once();
  void reach(u32 position) { pass_->source.reach(position, *this); }
  void hold() { pass_->meter.hold(pass_->tree.bytes() + stack_.bytes() + other_bytes()); }

  bool can_take(TokenId terminal) override { return *stack_.can_take(terminal); }
  /// Called where the kernel cannot go on. Nothing if it now can.
  virtual std::optional<Engine::Outcome> help() { return Engine::Outcome::rejected; }
  /// Called when the nodes of the tree have new numbers.
  virtual void note_forgetting() {}
  [[nodiscard]] virtual std::size_t other_bytes() const { return 0; }

  const Layout& layout_;
  PlainStack stack_;
  Pass* pass_ = nullptr;

 private:
  void let_follower_look();
  [[nodiscard]] bool can_only_accept() const;
};

}  // namespace adjoin::detail::lr
