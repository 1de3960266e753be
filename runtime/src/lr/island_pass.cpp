#include "island_pass.hpp"

namespace adjoin::detail::lr {

IslandPass::IslandPass(const LanguageData& language)
    : OnePass(language), table_(layout_.lr), replay_(language, table_, stack_.orphans) {}

bool IslandPass::can_take(TokenId terminal) {
  if (!tabulating_) {
    if (const std::optional<bool> known = stack_.can_take(terminal)) return *known;
    stack_.mirror(table_);
  }
  return table_.can_take(terminal, pass_->meter);
}

/// With a cycle, first choices may reduce for ever. False if for thousands of steps they have neither read a
/// token nor brought the stack lower.
bool IslandPass::run_kernel_warily() {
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
bool IslandPass::check_work() {
  constexpr u64 dense_stretches = 16;
  hold();
  pass_->meter.tick(Tabulation<true>::steps_between_checks);
  const auto is_dense = [&](u64 tokens) {
    return is_past_linear(std::max<u64>(table_.trace.causes.size(), table_.steps / dense_stretches), tokens);
  };
  if (!pass_->work.may_give_up || !is_dense(pass_->source.input().length)) return true;
  pass_->source.drain();
  gave_up_ = is_dense(pass_->source.input().length);
  return !gave_up_;
}

/// Until the input is accepted or one item is left. False if none is, or it gave up.
bool IslandPass::tabulate() {
  stack_.mirror(table_);
  tabulating_ = true;
  position_ = stack_.position();
  do {
    reach(position_);
    look_ahead(layout_, pass_->source.input().tokens, position_, ahead_);
    table_.close(
        position_, ahead_, [](const Item&) {}, [&] { return check_work(); });
    if (gave_up_) return false;
    stack_.note_position(table_);
    if (table_.accepted) return true;
    while (!table_.shifts.empty()) table_.agenda.push(table_.shifts.pop().item);
    ++position_;
  } while (table_.agenda.size() > 1);
  return !table_.agenda.empty();
}

std::optional<Engine::Outcome> IslandPass::help() {
  if (!tabulate()) return gave_up_ ? Engine::Outcome::gave_up : Engine::Outcome::rejected;
  tabulating_ = false;
  const Item item = table_.accepted ? table_.accepting : table_.agenda[0];
  stack_.find_unbuilt(table_, item, unbuilt_);
  stack_.resume(item, replay_.build(unbuilt_), position_);
  return table_.accepted ? std::optional(Engine::Outcome::accepted) : std::nullopt;
}

void IslandPass::start(Pass& pass) {
  pass_ = &pass;
  tabulating_ = gave_up_ = false;
  table_.reset();
  if (pass.work.resumes != nullptr) return stack_.roll_back(*pass.work.resumes, pass.tree);
  pass.tree.clear();
  stack_.reset();
}

Engine::Outcome IslandPass::run(TokenSource& source, Engine::Work work, FirstTree& first) {
  Pass pass{source, work, *first.tree};
  start(pass);
  replay_.reset(source.input(), first, work.budget);
  return read_on(first);
}

std::optional<Engine::Outcome> IslandPass::run_first_choices(TokenSource& source, Engine::Work work,
                                                             FirstTree& first) {
  Pass pass{source, work, *first.tree};
  start(pass);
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
