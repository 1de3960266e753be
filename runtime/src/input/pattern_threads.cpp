#include <algorithm>

#include <adjoin/detail/pattern_threads.hpp>

namespace adjoin::detail {
namespace {

constexpr std::size_t flag_values = 4;

}  // namespace

bool PatternTables::has(u32 set, char32_t character) const {
  const Table<u32>::Slice bounds = sets[set];
  return (std::upper_bound(bounds.begin(), bounds.end(), u32{character}) - bounds.begin()) % 2 == 1;
}

PatternThreads::PatternThreads(const PatternTables& patterns, u32 max_depth)
    : patterns_(patterns), max_depth_(max_depth), frames_(1), seen_(patterns.nodes.size() * flag_values) {}

void PatternThreads::close(const std::vector<Thread>& threads, char32_t ahead, u32 position) {
  ++stamp_;
  seen_in_calls_.clear();
  reading.clear();
  matched.clear();
  looked_ahead = too_deep = false;
  for (agenda_.assign(threads.rbegin(), threads.rend()); !agenda_.empty();) {
    const Thread thread = agenda_.back();
    agenda_.pop_back();
    if (is_new(thread)) follow(thread, ahead, position);
  }
  const auto stops_short = [](const Thread& thread) { return (thread.flags & Thread::at_end) == 0; };
  if (!std::all_of(matched.begin(), matched.end(), stops_short)) std::erase_if(matched, stops_short);
}

std::size_t PatternThreads::memory() const {
  constexpr std::size_t bytes_of_entry = 64;
  return (frames_.size() + seen_in_calls_.size()) * bytes_of_entry;
}

bool PatternThreads::is_new(const Thread& thread) {
  if (thread.stack != 0) return seen_in_calls_.insert({thread.node, thread.stack, thread.flags}).second;
  return std::exchange(seen_[thread.node * flag_values + thread.flags], stamp_) != stamp_;
}

void PatternThreads::follow(Thread thread, char32_t ahead, u32 position) {
  const PatternNode node = patterns_.nodes[thread.node];
  const auto go = [&](u32 to) {
    thread.node = to;
    agenda_.push_back(thread);
  };
  switch (node.kind) {
    case PatternNode::same_text:
      if (group_is_empty) return go(node.next);
      [[fallthrough]];
    case PatternNode::read:
      if ((thread.flags & Thread::lazy) == 0 || !has_matched(thread.rule)) reading.push_back(thread);
      return;
    case PatternNode::end:
    case PatternNode::look:
      looked_ahead = true;
      if (node.kind == PatternNode::end) thread.flags |= Thread::at_end;
      if (patterns_.has(node.other, ahead)) go(node.next);
      return;
    case PatternNode::lazy_fork: thread.flags |= Thread::lazy; [[fallthrough]];
    case PatternNode::fork: go(node.other); return go(node.next);
    case PatternNode::call: return call(thread, node);
    case PatternNode::leave:
      return go(frames_[std::exchange(thread.stack, frames_[thread.stack].below)].node);
    case PatternNode::open_group: thread.from = position; return go(node.next);
    case PatternNode::close_group: thread.to = position; return go(node.next);
    default: return accept(thread);
  }
}

/// A call at the end of a called pattern takes no frame, so right recursion stays regular.
void PatternThreads::call(Thread thread, const PatternNode& node) {
  if (patterns_.nodes[node.next].kind != PatternNode::leave) {
    const u32 depth = frames_[thread.stack].depth + 1;
    too_deep |= depth > max_depth_;
    if (depth > max_depth_) return;
    const auto [entry, added] =
        frame_ids_.try_emplace({thread.stack, node.next}, static_cast<u32>(frames_.size()));
    if (added) frames_.push_back({thread.stack, node.next, depth});
    thread.stack = entry->second;
  }
  thread.node = node.other;
  agenda_.push_back(thread);
}

void PatternThreads::accept(const Thread& thread) {
  if (!has_matched(thread.rule)) matched.push_back(thread);
  matched.back().flags |= thread.flags;
}

}  // namespace adjoin::detail
