// Finding and repairing the mistakes of an input with an LR table.
#pragma once

#include "endings.hpp"
#include "repair_search.hpp"

namespace adjoin::detail {

/// It reads the input from left to right, and keeps what it has spent from one call to the next.
class LrRepairs {
 public:
  LrRepairs(const LanguageData& language, TokenSource& source, const Sentence& sentence,
            std::size_t most_mistakes, Budget& budget);

  /// Starts again with the stack of `prefix` and then the tokens of `repaired`. What follows is the input
  /// from `position`, where edits may start.
  void start(const PlainPrefix& prefix, std::span<const u32> repaired, u32 position);
  /// Reads on until the input ends, or `quiet` tokens have followed a mistake, and adds those that it finds.
  /// False if one of them has no repair; it is added without edits.
  bool find_mistakes(u32 quiet, std::vector<Mistake>& mistakes);

 private:
  enum class Stop : std::uint8_t { error, quiet, accepted };

  Stop read_on(u64 until);
  u32 token_at(u32 position, StackSet set);
  bool goes_on(StackSet set, u32 position);
  Outlook outlook();
  std::optional<Repair> search(u32 edits, u32 back);
  std::optional<Repair> use_error_rule();
  std::optional<Repair> skip_to_enclosing(bool to_the_end);
  std::optional<Repair> find_repair();
  void apply(const Repair& repair);

  const LanguageData& language_;
  TokenSource& source_;
  std::size_t most_mistakes_;
  std::vector<TokenId> terminals_;
  StackSets stacks_;
  AnyStackSet context_;
  RepairSearch search_;
  std::optional<Endings> endings_;
  Trail trail_;
  u64 searched_ = 0;  // steps, over all mistakes
};

}  // namespace adjoin::detail
