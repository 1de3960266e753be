#include "compiler/analysis/sampler.hpp"

#include <algorithm>
#include "compiler/support/load_scope.hpp"

namespace adjoin::analysis {
namespace {

/// After so many steps that pass all their words to one child, steps must lead out of any cycle.
constexpr std::uint32_t patience = 200;

/// A symbol that is yet to be written.
struct Goal {
  Id symbol = 0;
  std::uint32_t length = 0;
  std::uint32_t host = none;  // the goal that fills its gap
  std::uint32_t idle_steps = 0;
};

}  // namespace

Sampler::Sampler(const Network& network, std::uint32_t max_length)
    : binary_(network), lengths_(binary_.size()) {
  for (std::uint32_t length = 0; length <= max_length; ++length) add_length(length);
}

/// Tells whether `visit` holds of some length of the first child. It runs over the child with fewer lengths.
template <class Visit>
bool Sampler::any_split(const BinaryRule& rule, std::uint32_t length, Visit visit) const {
  if (rule.second == none) return has(rule.first, length) && visit(length);
  const bool by_first = lengths_[rule.first].size() <= lengths_[rule.second].size();
  for (const std::uint32_t part : lengths_[by_first ? rule.first : rule.second]) {
    if (part > length) break;
    if (has(by_first ? rule.second : rule.first, length - part) && visit(by_first ? part : length - part))
      return true;
  }
  return false;
}

void Sampler::add_length(std::uint32_t length) {
  support::check_limits();
  std::vector<std::uint32_t>& ranks = ranks_.emplace_back(binary_.size(), none);
  std::vector<Id> found;
  const auto add = [&](Id symbol) {
    if (ranks[symbol] != none) return;
    ranks[symbol] = found.size();
    found.push_back(symbol);
    lengths_[symbol].push_back(length);
  };
  for (const Id leaf : binary_.leaves) {
    if (binary_.is_word(leaf) ? length == 1 && !binary_.network.symbols[leaf].words.empty() : length == 0)
      add(leaf);
  }
  for (const BinaryRule& rule : binary_.rules) {
    if (ranks[rule.head] == none && any_split(rule, length, [](std::uint32_t) { return true; }))
      add(rule.head);
  }
  for (std::size_t next = 0; next < found.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const std::uint32_t use : binary_.uses[found[next]]) {
      const Id sibling = binary_.rules[use].sibling(found[next]);
      if (sibling == none || has(sibling, 0)) add(binary_.rules[use].head);
    }
  }
}

/// With `descend`, a child that takes all the words was found before `symbol`.
Sampler::Step Sampler::choose(Id symbol, std::uint32_t length, bool descend, Random& random) const {
  const auto allowed = [&](const BinaryRule& rule, std::uint32_t split) {
    if (!descend || (split != 0 && split != length)) return true;
    return rank(split == 0 ? rule.second : rule.first, length) < rank(symbol, length);
  };
  std::vector<const BinaryRule*> rules;
  for (const std::uint32_t index : binary_.rules_of[symbol]) {
    const BinaryRule& rule = binary_.rules[index];
    if (any_split(rule, length, [&](std::uint32_t split) { return allowed(rule, split); }))
      rules.push_back(&rule);
  }
  const BinaryRule& rule = *rules[random.below(rules.size())];
  std::vector<std::uint32_t> splits;
  any_split(rule, length, [&](std::uint32_t split) {
    if (allowed(rule, split)) splits.push_back(split);
    return false;
  });
  return {&rule, splits[random.below(splits.size())]};
}

std::vector<grammar::TerminalId> Sampler::sample(std::uint32_t length, Random& random) const {
  std::vector<grammar::TerminalId> sentence;
  std::vector<Goal> hosts;
  for (std::vector<Goal> goals{{binary_.network.start, length}}; !goals.empty();) {
    const Goal goal = goals.back();
    goals.pop_back();
    if (goal.length == 0) {
      if (binary_.is_gapped(goal.symbol)) goals.push_back(hosts[goal.host]);
    } else if (binary_.is_word(goal.symbol)) {
      const auto& words = binary_.network.symbols[goal.symbol].words;
      sentence.push_back(words[random.below(words.size())]);
    } else {
      const Step step = choose(goal.symbol, goal.length, goal.idle_steps >= patience, random);
      const auto child = [&](Id symbol, std::uint32_t size) {
        return Goal{symbol, size, goal.host, size == goal.length ? goal.idle_steps + 1 : 0};
      };
      Goal first = child(step.rule->first, step.split);
      if (step.rule->wrap) first.host = hosts.size();
      if (step.rule->second != none) {
        (step.rule->wrap ? hosts : goals).push_back(child(step.rule->second, goal.length - step.split));
      }
      goals.push_back(first);
    }
  }
  return sentence;
}

}  // namespace adjoin::analysis
