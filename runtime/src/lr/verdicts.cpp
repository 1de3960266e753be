#include "verdicts.hpp"

#include <algorithm>
#include <array>

#include "bare_stack.hpp"
#include "sweep.hpp"

namespace adjoin::detail::lr {
namespace {

/// With less to spend than this, a memo would learn too little to be of use.
constexpr u64 least_memo_effort = 1 << 13;
constexpr std::size_t most_memo_bytes = std::size_t{32} << 20;
/// Going in and out of the memo costs about as much as this many tokens.
constexpr u32 shortest_memo_run = 64;
constexpr u64 longest_rest = 1 << 14;
/// Taken from the graph onto the plain stack, so that a list which is open there can be read on.
constexpr std::size_t nodes_for_stack = 8;

/// The tokens whose share of work may have been spent at a position. A long input has all of it from the
/// start, so that one dense stretch does not send the whole to the chart. A short one has little in advance,
/// since the chart would take no longer than the wait.
u64 tokens_paid_for(u64 position, u64 length) {
  constexpr u64 long_input = 1 << 16;
  return std::min(length, position + length * length / long_input);
}

}  // namespace

Verdicts::Verdicts(const Program& program) : program_(program), fast_(program.layout.lr), states_(256) {}

/// Runs the one item of the agenda on the plain stack, and turns what it leaves into nodes and an
/// item again. But for a few, each state goes that way once, so the cost is linear.
u32 Verdicts::run_plain(Pass& pass, u32 position, u64 until) {
  Item& item = fast_.agenda[0];
  Stack stack{
      .tokens = pass.input.tokens.data(), .length = pass.input.length, .position = position, .row = item.row};
  std::array<u32, nodes_for_stack> taken{item.below};  // from the top down
  std::size_t last = 0;
  for (; last + 1 < taken.size(); ++last) {
    const Link& link = fast_.graph.nodes[taken[last]].link;
    if (link.below == none || link.next != none) break;
    taken[last + 1] = link.below;
  }
  for (std::size_t i = 0; i <= last; ++i) states_[i] = fast_.graph.nodes[taken[last - i]].state;
  stack.height = last;
  run_for_verdict(program_, stack, states_, until, pass.meter, bytes());
  u64 kept = 0;  // a node is as good as a new one with its state on the same node
  while (kept < std::min<u64>(last, stack.height) &&
         fast_.graph.nodes[taken[last - kept - 1]].state == states_[kept + 1])
    ++kept;
  item.below = taken[last - kept];
  for (u64 i = kept + 1; i <= stack.height; ++i)
    item.below = fast_.graph.nodes.push({states_[i], 0, {item.below}});
  item.row = static_cast<u32>(stack.row);
  tokens_without_memo_ += stack.position - position;
  return static_cast<u32>(stack.position);
}

/// Lessons may take a quarter of the time that all the input so far would take without them, and half of
/// what the memo's own tokens would have. So a memo that never pays does little harm.
u64 Verdicts::effort_for_memo() const {
  const double steps_a_token =
      static_cast<double>(steps_ + fast_.steps) / static_cast<double>(tokens_without_memo_ + 256);
  return static_cast<u64>(static_cast<double>(tokens_ + 2 * tokens_by_memo_) / 4 * (1 + steps_a_token));
}

/// From the one item of the agenda, goes on for as long as it can without tabulating.
u32 Verdicts::run_ahead(Pass& pass, u32 position) {
  const auto tokens = std::span(pass.input.tokens).first(std::min(pass.limit, pass.input.length));
  if (position >= pass.memo_from && tokens.size() - position >= shortest_memo_run) {
    const Memo::Means means{effort_for_memo(), std::min(most_memo_bytes, pass.work.budget.max_bytes / 8)};
    const u32 start = position;
    if (means.effort >= least_memo_effort && means.bytes >= most_memo_bytes / 128) {
      if (!memo_) memo_ = std::make_unique<Memo>(program_);
      memo_->run(tokens, pass.limit == none, position, fast_, means, pass.meter);
    }
    if (position - start >= shortest_memo_run) tokens_by_memo_ += position - start;
    pass.rest = position - start < shortest_memo_run ? std::min(2 * pass.rest + 4, longest_rest) : 0;
    pass.memo_from = position + pass.rest;
    if (position > start) return position;
  }
  if (program_.run_stack == nullptr) return position;
  const bool memo_waits = memo_ && pass.memo_from > position;
  return run_plain(pass, position, std::min<u64>(pass.limit, memo_waits ? pass.memo_from : none));
}

void Verdicts::check_limits(Pass& pass) const {
  pass.meter.hold(bytes());
  pass.meter.tick(Tabulation<false>::steps_between_checks);
}

bool Verdicts::run(Pass& pass) {
  if (memo_ && memo_->bytes() > pass.work.budget.max_bytes / 4) memo_.reset();
  pass.source.drain();  // the memo and the kernel are at their best on long runs
  const u32 length = std::min(pass.limit, pass.input.length);
  const bool is_all_there = pass.source.ended() && pass.input.is_sequence();
  steps_ += fast_.steps;
  tokens_ += length;
  Sweep<false> sweep(program_.layout, fast_, pass.source, pass.meter);
  bool gave_up = false;
  const auto check_work = [&] {
    check_limits(pass);
    const u64 tokens = tokens_paid_for(pass.reached, length);
    gave_up = gave_up || (pass.work.may_give_up && is_past_linear(fast_.steps, tokens));
    return !gave_up;
  };
  for (u32 position = pass.input.prefix.position; sweep.is_alive() && !gave_up; ++position) {
    if (fast_.agenda.size() == 1 && is_all_there && position != pass.limit)
      position = run_ahead(pass, position);
    ++tokens_without_memo_;
    pass.reached = position;
    if (position == pass.limit) break;
    sweep.step(
        position, [](const Item&) {}, check_work);
  }
  return !gave_up;
}

Engine::Outcome Verdicts::recognize(TokenSource& source, Engine::Work work) {
  Pass pass{source, work};
  if (!run(pass)) return Engine::Outcome::gave_up;
  return fast_.accepted ? Engine::Outcome::accepted : Engine::Outcome::rejected;
}

std::optional<Frontier> Verdicts::advance_to(const Input& input, u32 position,
                                             std::span<const TokenId> candidates, Engine::Work work) {
  TokenSource source(input);
  Pass pass{source, work, position};
  if (!run(pass)) return std::nullopt;
  if (pass.reached < position) return Frontier{pass.reached};
  // With all of them ahead at once, each leading to a position that names it.
  std::vector<Lookahead> ahead{{program_.layout.terminals, 0}};
  for (const TokenId terminal : candidates) ahead.push_back({terminal, terminal});
  fast_.close(
      none, ahead, [](const Item&) {},
      [&] {
        check_limits(pass);
        return true;
      });
  Frontier frontier{position, fast_.accepted};
  for (const auto& shift : fast_.shifts) frontier.next.push_back(shift.to);
  std::sort(frontier.next.begin(), frontier.next.end());
  frontier.next.erase(std::unique(frontier.next.begin(), frontier.next.end()), frontier.next.end());
  return frontier;
}

}  // namespace adjoin::detail::lr
