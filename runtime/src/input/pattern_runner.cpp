#include "pattern_runner.hpp"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include <adjoin/detail/budget.hpp>
#include <adjoin/detail/parts.hpp>
#include <adjoin/detail/pattern_threads.hpp>

namespace adjoin::detail {
namespace {

class ThreadRunner final : public PatternRunner {
 public:
  ThreadRunner(const LexerTables& tables, std::string_view text, Budget& budget)
      : tables_(tables), text_(text), budget_(budget), closure_(tables.patterns) {}

  Longest longest(const LexerAction& deep, u32 begin) override;
  std::string_view group(const LexerAction& action, Extent opening) override;
  std::optional<u32> find_closer(const LexerAction& action, std::string_view group, u32 from) override;

 private:
  /// Closes the threads at this byte, and moves them over its character. Returns the size of that.
  u32 step(u32 at);

  const LexerTables& tables_;
  std::string_view text_;
  Budget& budget_;
  PatternThreads closure_;
  std::vector<Thread> threads_;
  std::size_t work_ = 0;
  std::size_t charged_ = 0;
};

u32 ThreadRunner::step(u32 at) {
  constexpr std::size_t work_between_polls = 4096;
  const Character next = character_at(text_, at, tables_.reads_bytes);
  closure_.close(threads_, next.value, at);
  threads_.clear();
  for (Thread thread : closure_.reading) {
    const PatternNode node = tables_.patterns.nodes[thread.node];
    thread.node = node.next;
    if (node.kind == PatternNode::read && tables_.patterns.has(node.other, next.value))
      threads_.push_back(thread);
  }
  if (const std::size_t memory = closure_.memory(); memory > charged_)
    budget_.charge(memory - std::exchange(charged_, memory));
  work_ += 1 + closure_.reading.size();
  if (work_ > work_between_polls) {
    work_ = 0;
    budget_.poll();
  }
  return static_cast<u32>(next.size);
}

PatternRunner::Longest ThreadRunner::longest(const LexerAction& deep, u32 begin) {
  const Table<u32>::Slice pairs = tables_.lists[deep.list];
  threads_.clear();
  for (u32 rule = 0; rule < pairs.size(); rule += 2) threads_.push_back({rule, pairs[rule]});
  Longest found;
  for (u32 at = begin; !threads_.empty();) {
    const u32 size = step(at);
    if (!closure_.matched.empty()) found = {pairs[closure_.matched[0].rule + 1], at};
    found.is_open = size == 0 && !closure_.reading.empty();
    at += size;
  }
  return found;
}

std::string_view ThreadRunner::group(const LexerAction& action, Extent opening) {
  threads_.assign(1, {0, action.opener});
  for (u32 at = opening.begin; at < opening.end;) at += step(at);
  step(opening.end);
  assert(!closure_.matched.empty());
  const Thread& thread = closure_.matched[0];
  return text_.substr(thread.from, thread.to - thread.from);
}

// A thread starts at each character, until one has matched; its `from` is where. A thread at `\1` compares
// the whole group at once, and waits with the end of that as its `to`.
std::optional<u32> ThreadRunner::find_closer(const LexerAction& action, std::string_view group, u32 from) {
  closure_.group_is_empty = group.empty();
  threads_.clear();
  std::deque<Thread> waiting;
  std::optional<Extent> found;
  for (u32 at = from;;) {
    if (threads_.empty() && waiting.empty()) {
      if (found) return found->end;
      const bool can_leap = action.closer_byte != no_match;
      if (can_leap) at = std::min(text_.find(static_cast<char>(action.closer_byte), at), text_.size());
    }
    for (; !waiting.empty() && waiting.front().to <= at; waiting.pop_front())
      threads_.push_back(waiting.front());
    if (!found) threads_.push_back({.node = action.closer, .from = at});
    if (found) std::erase_if(threads_, [&](const Thread& thread) { return thread.from > found->begin; });
    const u32 size = step(at);
    if (!closure_.matched.empty()) found = {closure_.matched[0].from, at};
    for (Thread thread : closure_.reading) {
      const PatternNode node = tables_.patterns.nodes[thread.node];
      if (node.kind != PatternNode::same_text || !text_.substr(at).starts_with(group)) continue;
      thread.node = node.next;
      thread.to = at + static_cast<u32>(group.size());
      waiting.push_back(thread);
    }
    if (size == 0) return found ? std::optional(found->end) : std::nullopt;
    at += size;
  }
}

}  // namespace

std::unique_ptr<PatternRunner> make_pattern_runner(const LexerTables& tables, std::string_view text,
                                                   Budget& budget) {
  return std::make_unique<ThreadRunner>(tables, text, budget);
}

}  // namespace adjoin::detail
