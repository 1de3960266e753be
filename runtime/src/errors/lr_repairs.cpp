// Each mistake gets the first of these that lets parsing go on well: one edit, a rule with yacc's `error`,
// two or three edits, or skipping to where an enclosing construct can go on.
#include "lr_repairs.hpp"

#include <algorithm>

namespace adjoin::detail {
namespace {

/// Parsing must take this many tokens after a repair, or the same mistake would be reported again.
constexpr u32 least_progress = 3;
/// After this many, a dearer repair is not looked for.
constexpr u32 good_progress = 12;
constexpr u32 near_back = 24;
constexpr u32 far_back = 240;
/// Skipping ends at most this many tokens' worth of open constructs, before the input's end.
constexpr std::size_t most_closed = 40;
constexpr u32 most_skipped_by_rule = 1000;

// In steps of the parser. All searches together get the first, and the second for each token read.
constexpr u64 first_steps = 4'000'000;
constexpr u64 steps_for_token = 200;
constexpr u64 most_steps = 1'000'000;
constexpr u64 least_steps = 4'000;

/// A literal says more in a message than a token's name, and punctuation is the likeliest to be forgotten.
std::vector<TokenId> terminals_by_preference(const LanguageData& language) {
  const std::span<const TokenId> all = terminal_classes(language).all();
  const Description& description = *language.description;
  const auto rank = [&](TokenId id) {
    if (std::binary_search(description.named_terminals.begin(), description.named_terminals.end(), id))
      return 1;
    const std::string_view text = description.terminals[id];
    return !text.empty() && std::isalpha(static_cast<unsigned char>(text.front())) == 0 ? 0 : 2;
  };
  std::vector<TokenId> terminals(all.begin(), all.end());
  std::sort(terminals.begin(), terminals.end(),
            [&](TokenId a, TokenId b) { return std::pair(rank(a), a) < std::pair(rank(b), b); });
  return terminals;
}

}  // namespace

LrRepairs::LrRepairs(const LanguageData& language, TokenSource& source, const Sentence& sentence,
                     std::size_t most_mistakes, Budget& budget)
    : language_(language),
      source_(source),
      most_mistakes_(most_mistakes),
      terminals_(terminals_by_preference(language)),
      stacks_(language.program->layout, budget),
      context_(stacks_),
      search_(stacks_, source, sentence, terminals_) {}

void LrRepairs::start(const PlainPrefix& prefix, std::span<const u32> repaired, u32 position) {
  StackSet set = stacks_.start(prefix);
  for (const u32 token : repaired) set = stacks_.after(set, token, 0);
  assert(set.is_alive());
  trail_ = {position, {set}};
}

/// The end of the input is `none`, as an unknown token is.
u32 LrRepairs::token_at(u32 position, StackSet set) {
  if (position >= source_.input().length) {
    context_.sets.assign(1, set);
    source_.reach(position, context_);
  }
  return position < source_.input().length ? source_.input().tokens[position] : lr::none;
}

LrRepairs::Stop LrRepairs::read_on(u64 until) {
  for (u32 position = trail_.last(); position < until; ++position) {
    const StackSet set = trail_.sets.back();
    const u32 token = token_at(position, set);
    if (position == source_.input().length) return stacks_.accepts(set) ? Stop::accepted : Stop::error;
    const StackSet next = stacks_.after(set, token, position);
    if (!next.is_alive()) return Stop::error;
    trail_.sets.push_back(next);
  }
  return Stop::quiet;
}

bool LrRepairs::goes_on(StackSet set, u32 position) {
  const StackSets::Checkpoint before = stacks_.checkpoint();
  bool alive = true;
  for (const u32 last = position + least_progress; alive && position < last; ++position) {
    const u32 token = token_at(position, set);
    if (position == source_.input().length) {
      alive = stacks_.accepts(set);
      break;
    }
    set = stacks_.after(set, token, position);
    alive = set.is_alive();
  }
  stacks_.truncate(before);
  return alive;
}

Outlook LrRepairs::outlook() {
  const StackSet set = trail_.sets.back();
  Outlook outlook{stacks_.accepts(set)};
  for (const TokenId terminal : terminal_classes(language_).all()) {
    if (stacks_.after(set, terminal, 0).is_alive()) outlook.classes.push_back(terminal);
  }
  return outlook;
}

std::optional<Repair> LrRepairs::search(u32 edits, u32 back) {
  const u64 earned = first_steps + steps_for_token * trail_.last();
  const u64 steps = std::min(earned - std::min(earned, searched_), most_steps);
  if (steps < least_steps && (edits > 1 || back > near_back)) return std::nullopt;
  const StackSets::Checkpoint before = stacks_.checkpoint();
  const u64 first_step = stacks_.steps();
  std::optional<Repair> repair = search_.find(trail_, {edits, back, std::max(steps, least_steps)});
  // With very many terminals, the steps may run out on the way to the error.
  if (!repair && back > 0 && stacks_.steps() - first_step >= steps)
    repair = search_.find(trail_, {edits, 0, least_steps + 8 * terminals_.size()});
  searched_ += stacks_.steps() - first_step;
  stacks_.truncate(before);
  return repair;
}

/// As in yacc: the stack is popped until it can take `error`, and tokens are skipped until parsing goes on.
std::optional<Repair> LrRepairs::use_error_rule() {
  constexpr TokenId error = Input::yacc_error;
  if (language_.program->layout.lr.has_error_rules == 0) return std::nullopt;
  const std::vector<lr::Node> stack = stacks_.one_stack(trail_.sets.back());
  for (auto node = stack.rbegin(); node != stack.rend() && node->position >= trail_.first; ++node) {
    const u32 first = std::min(node->position, trail_.last());
    const StackSet set = stacks_.after(trail_.at(first), error, first);
    if (!set.is_alive()) continue;
    for (u32 last = trail_.last(); last < trail_.last() + most_skipped_by_rule; ++last) {
      if (goes_on(set, last)) return Repair{{{first, last - first, {error}}}, Repair::far};
      if (last == source_.input().length) break;
    }
    break;
  }
  return std::nullopt;
}

/// Röhrich's method: tokens are skipped until one can follow a part of the shortest ending, which is added.
std::optional<Repair> LrRepairs::skip_to_enclosing(bool to_the_end) {
  constexpr std::size_t tokens_for_entry = 100;
  const u32 error = trail_.last();
  const std::vector<lr::Node> stack = stacks_.one_stack(trail_.sets.back());
  if (!endings_) endings_.emplace(language_);
  const auto ending =
      endings_->shortest(stack, tokens_for_entry * stack.size()).value_or(std::vector<TokenId>());
  std::vector<StackSet> sets{trail_.sets.back()};
  for (const TokenId terminal : ending) sets.push_back(stacks_.after(sets.back(), terminal, error));
  for (u32 last = error;; ++last) {
    token_at(last, sets.front());
    const bool at_end = last == source_.input().length;
    const std::size_t tried = at_end ? sets.size() : to_the_end ? 0 : std::min(sets.size(), most_closed);
    for (std::size_t added = 0; added < tried; ++added) {
      if (!goes_on(sets[added], last)) continue;
      const auto end = ending.begin() + static_cast<std::ptrdiff_t>(added);
      return Repair{{{error, last - error, {ending.begin(), end}}}, Repair::far};
    }
    if (at_end) return std::nullopt;
  }
}

std::optional<Repair> LrRepairs::find_repair() {
  const u32 error = trail_.last();
  Repair best;
  const auto consider = [&](std::optional<Repair> repair, u32 margin) {
    if (repair && u64{repair->reach} > u64{best.reach} + margin) best = std::move(*repair);
  };
  const auto progress = [&] {
    return best.edits.empty() ? 0 : best.reach - std::max(error, best.edits.back().end());
  };
  consider(search(1, near_back), 0);
  if (best.reach != Repair::far && error - trail_.first > near_back) consider(search(1, far_back), 0);
  if (progress() < least_progress) consider(use_error_rule(), 0);
  if (progress() < good_progress) consider(search(2, 2), least_progress);
  // Three edits would otherwise make one mistake of two that are close together.
  if (progress() < least_progress) consider(search(3, 2), least_progress);
  return progress() >= least_progress ? best : skip_to_enclosing(false);
}

void LrRepairs::apply(const Repair& repair) {
  u32 position = repair.edits.front().position;
  StackSet set = trail_.at(position);
  for (const Edit& edit : repair.edits) {
    for (; position < edit.position; ++position)
      set = stacks_.after(set, source_.input().tokens[position], position);
    for (const TokenId terminal : edit.added) set = stacks_.after(set, terminal, position);
    position = edit.end();
  }
  assert(set.is_alive());
  trail_.first = position;
  trail_.sets.assign(1, set);
}

bool LrRepairs::find_mistakes(u32 quiet, std::vector<Mistake>& mistakes) {
  for (u64 until = lr::none; read_on(until) == Stop::error;) {
    const StackSets::Checkpoint before = stacks_.checkpoint();
    Mistake& mistake = mistakes.emplace_back(Mistake{trail_.last(), outlook()});
    mistake.is_last_allowed = mistakes.size() >= most_mistakes_;
    const std::optional<Repair> repair = mistake.is_last_allowed ? skip_to_enclosing(true) : find_repair();
    if (!repair) return false;
    stacks_.truncate(before);
    mistake.edits = repair->edits;
    apply(*repair);
    until = u64{std::max(trail_.last(), mistake.shown_at)} + quiet;
  }
  return true;
}

}  // namespace adjoin::detail
