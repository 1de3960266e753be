// Following all paths through patterns at once
//
// A thread is a place in one rule's pattern. From the threads that a character left, `close` finds those that
// can read the next one, and the rules that match here. The compiler does this for each state of a lexer's
// automaton. The runtime does it for each character of what no automaton can match: deep recursion, and a
// delimiter that must come again.
//
// Threads are in order of preference, which matters only to lazy repetition. Once a thread of a rule has
// matched, the later threads of that rule die if they have been through a lazy fork. With `".*?"` after
// `"a"`:
//
//     past the closing quote   matches
//     in the loop, at `.`      later and lazy, so it dies, and `"a"b"` is not matched
//
// Otherwise the longest match wins as ever. These are ANTLR's rules.
#pragma once

#include <array>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <adjoin/detail/lexer_tables.hpp>

namespace adjoin::detail {

struct Thread {
  enum Flag : u32 { lazy = 1, at_end = 2 };
  u32 rule = 0;
  u32 node = 0;
  u32 stack = 0;  // of the nodes to come back to; 0 is the empty one
  u32 flags = 0;
  /// The text of the group, or else the caller's to use.
  u32 from = 0;
  u32 to = 0;
  friend auto operator<=>(const Thread&, const Thread&) = default;
};

class PatternThreads {
 public:
  /// A call past `max_depth` ends its thread and sets `too_deep`.
  explicit PatternThreads(const PatternTables& patterns, u32 max_depth = ~u32{0});

  /// `ahead` is the character at `position`. The threads of a rule must be next to each other.
  void close(const std::vector<Thread>& threads, char32_t ahead, u32 position = 0);
  /// What calls have taken, in bytes.
  [[nodiscard]] std::size_t memory() const;

  /// Whether `same_text` is passed without reading.
  bool group_is_empty = false;

  // What the last `close` found.
  std::vector<Thread> reading;  // at a `read` or a `same_text`
  std::vector<Thread> matched;  // one for each rule; if some have read `\z`, only those
  bool looked_ahead = false;
  bool too_deep = false;

 private:
  struct Frame {
    u32 below = 0;
    u32 node = 0;
    u32 depth = 0;
  };

  void follow(Thread thread, char32_t ahead, u32 position);
  bool is_new(const Thread& thread);
  void call(Thread thread, const PatternNode& node);
  void accept(const Thread& thread);
  [[nodiscard]] bool has_matched(u32 rule) const { return !matched.empty() && matched.back().rule == rule; }

  const PatternTables& patterns_;
  u32 max_depth_;
  std::vector<Thread> agenda_;
  std::vector<Frame> frames_;
  std::map<std::pair<u32, u32>, u32> frame_ids_;
  u64 stamp_ = 0;
  std::vector<u64> seen_;                       // by node and flags, for threads with an empty stack
  std::set<std::array<u32, 3>> seen_in_calls_;  // the others
};

}  // namespace adjoin::detail
