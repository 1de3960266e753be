// The search for a few edits after which an LR parser goes on.
#pragma once

#include <optional>

#include "../input/sentence.hpp"
#include "mistake.hpp"
#include "stack_sets.hpp"

namespace adjoin::detail {

/// The stacks before each token since the last edit. The last of them cannot take its token.
struct Trail {
  u32 first = 0;  // the position of the first
  std::vector<StackSet> sets;

  [[nodiscard]] u32 last() const { return first + static_cast<u32>(sets.size()) - 1; }
  [[nodiscard]] StackSet at(u32 position) const { return sets[position - first]; }
};

struct Repair {
  /// As `reach`: parsing went on for as long as it was followed, or to acceptance.
  static constexpr u32 far = ~u32{0};

  std::vector<Edit> edits;
  u32 reach = 0;  // the position at which parsing then stops
};

class RepairSearch {
 public:
  struct Bounds {
    u32 edits = 1;
    u32 back = 0;  // how many tokens before the error the first edit may be
    u64 steps = 0;
  };

  /// `terminals` are those that may be added, the preferred ones first.
  RepairSearch(StackSets& stacks, TokenSource& source, const Sentence& sentence,
               std::span<const TokenId> terminals)
      : stacks_(stacks), source_(source), sentence_(sentence), terminals_(terminals), context_(stacks) {}

  /// Of the repairs that get furthest, the cheapest. Nothing if none gets past the error.
  std::optional<Repair> find(const Trail& trail, Bounds bounds);

 private:
  /// The last edit of a list.
  struct Step {
    u32 before = lr::none;
    u32 position = 0;
    TokenId added = unknown_token;  // if it is that, the token at `position` is skipped
  };
  struct Candidate {
    StackSet set;
    u32 last_step = lr::none;
    u32 cost = 0;
    u32 damage = 0;  // tokens skipped or added
    u32 first_edit = 0;
    u32 shifts = 0;            // since the last edit
    bool may_replace = false;  // it has just added a token, so skipping one is free
    u32 depth = 0;
    /// The sum of its depths after the first token that it reads of each line, up to the line after the
    /// error.
    u32 strain = 0;
    bool awaits_line = false;  // that token is still to come
    u32 first_line = 0;        // of its first edit
    u32 votes = 1;             // the repairs of its cost that have come to these stacks
  };

  static bool is_better(const Candidate& a, const Candidate& b);
  [[nodiscard]] bool may_edit(const Candidate& candidate) const;
  Candidate edited(Candidate from, StackSet set, const Step& step);
  void offer(std::vector<Candidate>& candidates, Candidate candidate);
  void add_insertions(u32 position);
  void read_token(u32 position);
  [[nodiscard]] std::optional<Repair> best_of(const std::vector<Candidate>& candidates, u32 reach) const;

  StackSets& stacks_;
  TokenSource& source_;
  const Sentence& sentence_;
  std::span<const TokenId> terminals_;
  AnyStackSet context_;

  // These count from where the search starts.
  u32 line_ = 0;
  u32 error_line_ = 0;  // or the present one, before the error
  u32 most_edits_ = 0;
  u64 last_step_ = 0;  // of the stacks, after which nothing more is added
  std::vector<Candidate> live_;
  std::vector<Candidate> next_;
  std::vector<Step> steps_;
  HashTable<2> places_;  // in the list that is being filled, by the hash of the stacks
};

}  // namespace adjoin::detail
