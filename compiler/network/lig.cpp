// The network of a linear indexed grammar.
//
// Stacks become gaps
// ------------------
// E(A) is A with an empty stack. P(A, γ, B) is A with γ on top, down to the rule that pops this γ
// and pushes nothing, whose heir B is the gap. A rule that pushes η has for its heir some P(C, η, D)
// with the rest of the spine, from D on, in its gap: a wrap. Each push has one matching pop, so
// derivations are one to one.
#include <fmt/format.h>

#include <set>

#include "compiler/network/builder.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::network {
namespace {

using grammar::IndexedRule;
using grammar::IndexId;
using grammar::NonterminalId;
using Id = Network::Id;
constexpr std::uint32_t no_index = ~std::uint32_t{0};

/// E(symbol), or P(symbol, top, gap); with `pushed`, that index lies above them.
struct Goal {
  NonterminalId symbol = 0;
  IndexId top = no_index;
  NonterminalId gap = no_index;
  IndexId pushed = no_index;
  friend auto operator<=>(const Goal&, const Goal&) = default;
};

class LigNetwork {
 public:
  explicit LigNetwork(const grammar::Grammar& grammar)
      : grammar_(grammar), builder_(grammar), rules_(grammar.nonterminals.size()) {
    for (const auto& rule : grammar.indexed_rules) rules_[rule.left].push_back(&rule);
    while (widen_gaps()) {
    }
  }

  Network build() {
    const Id start = symbol({grammar_.start});
    // Expanding a goal adds more.
    for (std::size_t next = 0; next < agenda_.size(); ++next) {  // NOLINT(modernize-loop-convert)
      support::check_limits();
      const Goal goal = agenda_[next];
      if (goal.pushed != no_index) {
        add_wraps(goal);
        continue;
      }
      for (const IndexedRule* rule : rules_[goal.symbol]) add_rule(goal, *rule);
    }
    return builder_.finish(start);
  }

 private:
  using Gaps = std::map<IndexId, std::set<NonterminalId>>;

  static NonterminalId heir(const IndexedRule& rule) { return rule.right[*rule.heir].id; }

  /// The gaps that a rule with an heir gives its left side, by the index on top.
  Gaps gaps_through(const IndexedRule& rule) {
    if (rule.pop && !rule.push) return {{*rule.pop, {heir(rule)}}};
    if (rule.pop) return {{*rule.pop, gaps_[heir(rule)][*rule.push]}};
    if (!rule.push) return gaps_[heir(rule)];
    Gaps result;
    for (const NonterminalId middle : gaps_[heir(rule)][*rule.push]) {
      for (const auto& [top, gaps] : gaps_[middle]) result[top].insert(gaps.begin(), gaps.end());
    }
    return result;
  }

  /// One round towards the B for which there is a P(A, γ, B). Tells whether it found more.
  bool widen_gaps() {
    bool changed = false;
    for (auto rule = grammar_.indexed_rules.rbegin(); rule != grammar_.indexed_rules.rend(); ++rule) {
      if (!rule->heir) continue;
      for (const auto& [top, gaps] : gaps_through(*rule)) {
        for (const NonterminalId gap : gaps) changed |= gaps_[rule->left][top].insert(gap).second;
      }
    }
    return changed;
  }

  [[nodiscard]] std::string name(const Goal& goal) const {
    std::string stack = goal.top == no_index ? "" : ".. " + grammar_.indices[goal.top];
    if (goal.pushed != no_index) stack += (stack.empty() ? "" : " ") + grammar_.indices[goal.pushed];
    return fmt::format("{}[{}]{}", grammar_.nonterminals[goal.symbol].name, stack,
                       goal.top == no_index ? "" : "/" + grammar_.nonterminals[goal.gap].name);
  }

  Id symbol(const Goal& goal) {
    const auto [found, added] = symbols_.try_emplace(goal);
    if (added) {
      found->second = builder_.add_nonterminal(name(goal), goal.top != no_index);
      agenda_.push_back(goal);
    }
    return found->second;
  }

  bool possible(const Goal& goal) {
    return goal.top == no_index || gaps_[goal.symbol][goal.top].contains(goal.gap);
  }

  void add_wraps(const Goal& goal) {
    for (const NonterminalId middle : gaps_[goal.symbol][goal.pushed]) {
      const Goal host{middle, goal.top, goal.gap};
      if (!possible(host)) continue;
      builder_.add_wrap(
          {symbol(goal), symbol({goal.symbol, goal.pushed, middle}), symbol(host), builder_.foot(middle)});
    }
  }

  /// What stands for the rule's heir under `goal`, if the rule applies.
  std::optional<Id> heir_symbol(const Goal& goal, const IndexedRule& rule) {
    if (!rule.pop && rule.push) return symbol({heir(rule), goal.top, goal.gap, *rule.push});
    if (rule.pop && *rule.pop != goal.top) return std::nullopt;
    if (rule.pop && !rule.push) {
      if (heir(rule) != goal.gap) return std::nullopt;
      return builder_.foot(goal.gap);
    }
    const Goal below{heir(rule), rule.push.value_or(goal.top), goal.gap};
    if (!possible(below)) return std::nullopt;
    return symbol(below);
  }

  std::uint32_t action(const IndexedRule& rule) {
    using Part = Network::Part::Kind;
    const auto [found, added] = actions_.try_emplace(&rule - grammar_.indexed_rules.data());
    if (!added) return found->second;
    Network::Action action{.parts = {{Part::open, rule.left}}, .weight = rule.weight};
    for (std::uint32_t child = 0; child < rule.right.size(); ++child) {
      action.parts.push_back({child == rule.heir && rule.pop && !rule.push ? Part::foot : Part::child});
    }
    action.parts.push_back({Part::close});
    return found->second = builder_.add_action(std::move(action));
  }

  void add_rule(const Goal& goal, const IndexedRule& rule) {
    const std::optional<Id> inheritor = rule.heir ? heir_symbol(goal, rule) : std::nullopt;
    if (rule.heir ? !inheritor : goal.top != no_index) return;
    std::vector<Id> path;
    for (std::uint32_t child = 0; child < rule.right.size(); ++child) {
      const grammar::Symbol right = rule.right[child];
      if (inheritor && child == rule.heir) {
        path.push_back(*inheritor);
      } else {
        path.push_back(right.terminal ? builder_.word_class({right.id}) : symbol({right.id}));
      }
    }
    builder_.add_path(symbol(goal), path, action(rule));
  }

  const grammar::Grammar& grammar_;
  NetworkBuilder builder_;
  std::vector<std::vector<const IndexedRule*>> rules_;
  std::map<NonterminalId, Gaps> gaps_;
  std::map<Goal, Id> symbols_;
  std::map<std::ptrdiff_t, std::uint32_t> actions_;
  std::vector<Goal> agenda_;
};

}  // namespace

Network build_lig_network(const grammar::Grammar& grammar) { return LigNetwork(grammar).build(); }

}  // namespace adjoin::network
