#include "one_pass.hpp"

namespace adjoin::detail::lr {

void OnePass::let_follower_look() {
  pass_->next_look = pass_->work.follower->look_in(stack_, pass_->tree);
  if (std::exchange(stack_.has_forgotten, false)) note_forgetting();
  reach(stack_.position());
  pass_->refused = !stack_.early_reductions_allow(pass_->source.input());
}

bool OnePass::run_kernel_once() {
  TokenSource& source = pass_->source;
  const bool is_followed = pass_->work.follower != nullptr;
  if (is_followed && stack_.position() >= pass_->next_look) let_follower_look();
  if (pass_->refused) return false;
  reach(stack_.position());
  if (source.input().length >= token_ref)
    throw LimitError(Limit::size, "the tree would have more than 2^31 tokens");
  hold();
  const u32 stop =
      std::min(source.ended() ? none : source.input().length, is_followed ? pass_->next_look : none);
  return stack_.run(source.input(), stop, pass_->tree, pass_->meter);
}

/// Then the kernel has built the whole tree, and a short input is spared the tabulation.
bool OnePass::can_only_accept() const {
  return stack_.height() == 1 && stack_.position() == pass_->source.input().length &&
         layout_.lr.exact.cell(layout_.terminals, stack_.row()) == LrTable::accepting_cell;
}

Engine::Outcome OnePass::read_on(FirstTree& first) {
  std::optional<Engine::Outcome> outcome;
  while (!outcome) {
    while (run_kernel_once()) {
    }
    if (pass_->refused) return Engine::Outcome::rejected;
    outcome = can_only_accept() ? Engine::Outcome::accepted : help();
  }
  if (*outcome != Engine::Outcome::accepted) return *outcome;
  hold();
  first.built = true;
  return *outcome;
}

Engine::Outcome OnePass::run(TokenSource& source, Engine::Work work, FirstTree& first) {
  Pass pass{source, work, *first.tree};
  pass_ = &pass;
  pass.tree.clear();
  stack_.reset();
  return read_on(first);
}

}  // namespace adjoin::detail::lr
