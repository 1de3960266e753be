#include "one_pass.hpp"

namespace adjoin::detail::lr {

OnePass::OnePass(const LanguageData& language)
    : layout_(language.program->layout),
      table_(layout_.lr),
      stack_(*language.program),
      replay_(language, table_, stack_.orphans) {}

void OnePass::hold() {
  pass_->meter.hold(pass_->tree.bytes() + stack_.bytes() + table_.bytes() + replay_.bytes());
}

bool OnePass::can_take(TokenId terminal) {
  if (!pass_->tabulating) {
    if (const std::optional<bool> known = stack_.can_take(terminal)) return *known;
    stack_.mirror(table_);
  }
  return table_.can_take(terminal, pass_->meter);
}

void OnePass::let_follower_look() {
  pass_->next_look = pass_->work.follower->look_in(stack_, pass_->tree);
  if (std::exchange(stack_.has_forgotten, false)) replay_.forget_weights();
  pass_->source.reach(stack_.position(), *this);
  pass_->refused = !stack_.early_reductions_allow(pass_->source.input());
}

bool OnePass::run_kernel_once() {
  TokenSource& source = pass_->source;
  const bool is_followed = pass_->work.follower != nullptr;
  if (is_followed && stack_.position() >= pass_->next_look) let_follower_look();
  if (pass_->refused) return false;
  source.reach(stack_.position(), *this);
  if (source.input().length >= token_ref)
    throw LimitError(Limit::size, "the tree would have more than 2^31 tokens");
  hold();
  const u32 stop =
      std::min(source.ended() ? none : source.input().length, is_followed ? pass_->next_look : none);
  return stack_.run(source.input(), stop, pass_->tree, pass_->meter);
}

void OnePass::run_kernel() {
  pass_->tabulating = false;
  for (bool goes_on = true; goes_on;) goes_on = run_kernel_once();
}

/// With a cycle, first choices may reduce for ever. False if for thousands of steps they have neither read a
/// token nor brought the stack lower.
bool OnePass::run_kernel_warily() {
  const u32 patience = 8 + layout_.lr.states / 256;
  u32 position = none;
  u32 lowest = 0;
  for (u32 idle = 0; run_kernel_once(); ++idle) {
    if (stack_.position() != position || stack_.height() < lowest) {
      position = stack_.position();
      lowest = stack_.height();
      idle = 0;
    }
    if (idle == patience && layout_.lr.cyclic != 0) return false;
  }
  return true;
}

/// A chart does better on one long dense stretch, and on an input that is full of them. But its forest takes
/// in the whole input, so the work is weighed against all the tokens, and not just those read so far.
bool OnePass::check_work() {
  constexpr u64 dense_stretches = 16;
  hold();
  pass_->meter.tick(Tabulation<true>::steps_between_checks);
  const auto is_dense = [&](u64 tokens) {
    return is_past_linear(std::max<u64>(table_.trace.causes.size(), table_.steps / dense_stretches), tokens);
  };
  if (!pass_->work.may_give_up || !is_dense(pass_->source.input().length)) return true;
  pass_->source.drain();
  pass_->gave_up = is_dense(pass_->source.input().length);
  return !pass_->gave_up;
}

/// Until the input is accepted or one item is left. False if none is, or it gave up.
bool OnePass::tabulate() {
  stack_.mirror(table_);
  pass_->tabulating = true;
  u32& position = pass_->position;
  position = stack_.position();
  do {
    pass_->source.reach(position, *this);
    look_ahead(layout_, pass_->source.input().tokens, position, ahead_);
    table_.close(
        position, ahead_, [](const Item&) {}, [&] { return check_work(); });
    if (pass_->gave_up) return false;
    stack_.note_position(table_);
    if (table_.accepted) return true;
    while (!table_.shifts.empty()) table_.agenda.push(table_.shifts.pop().item);
    ++position;
  } while (table_.agenda.size() > 1);
  return !table_.agenda.empty();
}

/// Then the kernel has built the whole tree, and a short input is spared the tabulation.
bool OnePass::can_only_accept() const {
  return stack_.height() == 1 && stack_.position() == pass_->source.input().length &&
         layout_.lr.exact.cell(layout_.terminals, stack_.row()) == LrTable::accepting_cell;
}

void OnePass::settle(const Item& item, u32 position) {
  stack_.find_unbuilt(table_, item, unbuilt_);
  stack_.resume(item, replay_.build(unbuilt_), position);
}

Engine::Outcome OnePass::run(TokenSource& source, Engine::Work work, FirstTree& first) {
  Pass pass{source, work, *first.tree};
  pass_ = &pass;
  if (work.resumes != nullptr) {
    stack_.roll_back(*work.resumes, pass.tree, table_);
  } else {
    pass.tree.clear();
    stack_.reset(table_);
  }
  replay_.reset(source.input(), first, work.budget);
  while (!table_.accepted) {
    run_kernel();
    if (pass.refused) return Engine::Outcome::rejected;
    if (can_only_accept()) break;
    if (!tabulate()) return pass.gave_up ? Engine::Outcome::gave_up : Engine::Outcome::rejected;
    settle(table_.accepted ? table_.accepting : table_.agenda[0], pass.position);
  }
  hold();
  first.built = true;
  return Engine::Outcome::accepted;
}

std::optional<Engine::Outcome> OnePass::run_first_choices(TokenSource& source, Engine::Work work,
                                                          FirstTree& first) {
  Pass pass{source, work, *first.tree};
  pass_ = &pass;
  pass.tree.clear();
  stack_.reset(table_);
  stack_.choices = 1;
  if (!run_kernel_warily() || pass.refused || stack_.position() < source.input().length) return std::nullopt;
  bool accepts = false;
  bool chose = stack_.choices > 1;
  layout_.lr.exact.for_each_action(layout_.terminals, stack_.row(), [&](const LrAction& action) {
    (action.kind == LrAction::accept ? accepts : chose) |= action.kind != LrAction::error;
  });
  if (!accepts) return chose ? std::nullopt : std::optional(Engine::Outcome::rejected);
  hold();
  (chose ? first.chosen : first.built) = true;
  return Engine::Outcome::accepted;
}

}  // namespace adjoin::detail::lr
