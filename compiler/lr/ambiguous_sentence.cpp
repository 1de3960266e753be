// Two parsers in step
//
// Two stacks start as the state of the conflict, and each takes one of its actions. From then on either
// may reduce, and both push the same symbols. What lies under the conflict is chosen only when a reduction
// needs it, so the search finds the context too. For the dangling `else`, with symbols for states:
//
//   shift              reduce
//   s                  s                the conflict, before `else`
//   if s               if s             the reduction needs one more state,
//   if if s            if s             and is done over another `if`
//   if if s else s     if s else s      both push `else` and `s`
//   s                  s                they reduce, and are equal
//
// Equal stacks end alike, so the shortest way in and out makes a sentence. A nonterminal stands for its
// shortest derivation, which precedence may forbid there; so the two runs are checked against the table.
#include "compiler/lr/ambiguous_sentence.hpp"

#include <queue>
#include <set>
#include <tuple>

#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::lr {
namespace {

using Action = LalrTable::Action;
using grammar::Symbol;
using Stack = std::vector<std::uint32_t>;
constexpr std::size_t moves_for_a_token = 4;

struct Pair {
  std::array<Stack, 2> stacks;
  /// For each side, a production that it must reduce by before anything else happens.
  std::array<std::uint32_t, 2> owed{none, none};
  std::uint32_t ahead = none;  // the terminals that the reductions since the last push allow; or all
  bool must_shift = false;     // the first side may not reduce before it has pushed
  bool has_pushed = false;

  // How it came about.
  std::size_t cost = 0;
  std::uint32_t parent = none;
  std::array<std::optional<Step>, 2> steps;

  [[nodiscard]] bool is_joined() const { return stacks[0] == stacks[1] && owed[0] == owed[1]; }
};

bool is_accepted(const LalrTable& table, const Steps& steps) {
  std::vector<std::uint32_t> ahead(steps.size() + 1, table.terminals);
  for (std::size_t i = steps.size(); i-- > 0;) {
    const bool reads = steps[i].kind == Step::Kind::terminal;
    if (reads && steps[i].id == table.terminals && ahead[i + 1] != table.terminals) return false;
    ahead[i] = reads ? steps[i].id : ahead[i + 1];
  }
  Stack stack{0};
  for (std::size_t i = 0; i < steps.size() && stack.back() != none; ++i) {
    if (steps[i].kind == Step::Kind::terminal) {
      stack.push_back(table.shift(stack.back(), steps[i].id));
      continue;
    }
    const auto& reductions = table.states[stack.back()].reductions;
    if (std::none_of(reductions.begin(), reductions.end(), [&](const LalrTable::Reduction& each) {
          return each.production == steps[i].id && support::has_bit(table.lookaheads[each.ahead], ahead[i]);
        }))
      return false;
    const Production& rule = table.productions.all[steps[i].id];
    stack.resize(stack.size() - rule.right.size());
    stack.push_back(table.go(stack.back(), rule.left).target);
  }
  return stack.back() != none && table.states[stack.back()].accepts;
}

class PairSearch {
 public:
  PairSearch(const LalrTable& table, const ShortestPaths& paths, std::uint32_t terminal)
      : table_(table), paths_(paths), terminal_(terminal) {}

  std::optional<std::array<Steps, 2>> run(std::uint32_t state, std::array<Action, 2> actions,
                                          std::size_t& budget) {
    support::Bits ahead = table_.no_terminals();
    support::set_bit(ahead, terminal_);
    const bool shifts = actions[0].kind != Action::Kind::reduce;
    offer({{Stack{state}, Stack{state}},
           {shifts ? none : actions[0].target, actions[1].target},
           sets_.intern(ahead),
           shifts});
    std::optional<std::array<Steps, 2>> found;
    while (!found && !agenda_.empty() && pairs_.size() < budget) {
      support::check_limits();
      const std::uint32_t id = agenda_.top().second;
      agenda_.pop();
      if (may_finish(pairs_[id])) found = finish(id);
      if (!found) expand(id);
    }
    budget -= std::min(budget, pairs_.size());
    return found;
  }

 private:
  void offer(Pair pair) {
    if (!seen_.emplace(pair.stacks, pair.owed, pair.ahead, pair.must_shift, pair.has_pushed).second) return;
    agenda_.emplace(pair.cost + moves_for_a_token * paths_.distance(pair.stacks[0][0]), pairs_.size());
    pairs_.push_back(std::move(pair));
  }

  [[nodiscard]] Pair successor(std::uint32_t id, std::size_t tokens) const {
    Pair next = pairs_[id];
    next.cost += 1 + moves_for_a_token * tokens;
    next.parent = id;
    next.steps = {};
    return next;
  }

  void expand(std::uint32_t id) {
    for (const std::size_t side : {0, 1}) {
      if (pairs_[id].owed[side] != none) return pay(id, side);
    }
    add_pushes(id);
    const bool is_joined = pairs_[id].is_joined();
    if (!pairs_[id].must_shift) add_reductions(id, 0, is_joined);
    if (!is_joined) add_reductions(id, 1, false);
  }

  /// Does the reduction that a side owes, or else puts one more state under both stacks.
  void pay(std::uint32_t id, std::size_t side) {
    const std::uint32_t production = pairs_[id].owed[side];
    const Production& rule = table_.productions.all[production];
    if (pairs_[id].stacks[side].size() <= rule.right.size()) return deepen(id);
    Pair next = successor(id, 0);
    Stack& stack = next.stacks[side];
    stack.resize(stack.size() - rule.right.size());
    stack.push_back(table_.go(stack.back(), rule.left).target);
    next.owed[side] = none;
    next.steps[side] = {Step::Kind::reduction, production};
    offer(std::move(next));
  }

  void deepen(std::uint32_t id) {
    const std::uint32_t bottom = pairs_[id].stacks[0][0];
    for (const std::uint32_t below : paths_.predecessors(bottom)) {
      Pair next = successor(id, paths_.length_of(paths_.symbol_of(bottom)));
      for (Stack& stack : next.stacks) stack.insert(stack.begin(), below);
      offer(std::move(next));
    }
  }

  void add_reductions(std::uint32_t id, std::size_t side, bool on_both) {
    for (const LalrTable::Reduction& reduction : table_.states[pairs_[id].stacks[side].back()].reductions) {
      support::Bits ahead = table_.lookaheads[reduction.ahead];
      for (std::size_t word = 0; pairs_[id].ahead != none && word < ahead.size(); ++word)
        ahead[word] &= sets_[pairs_[id].ahead][word];
      if (ahead == table_.no_terminals()) continue;
      Pair next = successor(id, 0);
      next.ahead = sets_.intern(ahead);
      next.owed[side] = reduction.production;
      if (on_both) next.owed[1] = reduction.production;
      offer(std::move(next));
    }
  }

  /// Other symbols would only start something new on both sides.
  [[nodiscard]] std::vector<Symbol> symbols_to_push(const Pair& pair) const {
    std::vector<Symbol> symbols;
    if (!pair.has_pushed) symbols.push_back({true, terminal_});
    for (const Stack& stack : pair.stacks) {
      for (const LalrTable::Item item : table_.states[stack.back()].kernel) {
        const std::vector<Symbol>& right = table_.productions.all[item.production].right;
        if (item.dot < right.size()) symbols.push_back(right[item.dot]);
      }
    }
    support::sort_unique(symbols);
    return symbols;
  }

  void add_pushes(std::uint32_t id) {
    for (const Symbol symbol : symbols_to_push(pairs_[id])) {
      const Pair& pair = pairs_[id];
      const std::optional<std::uint32_t> first = paths_.first_terminal(symbol);
      if (!first || (pair.ahead != none && !support::has_bit(sets_[pair.ahead], *first))) continue;
      const std::array targets{paths_.after(pair.stacks[0].back(), symbol),
                               paths_.after(pair.stacks[1].back(), symbol)};
      if (targets[0] == none || targets[1] == none) continue;
      Pair next = successor(id, paths_.length_of(symbol));
      for (const std::size_t side : {0, 1}) next.stacks[side].push_back(targets[side]);
      next.steps = {Step::pushing(symbol), Step::pushing(symbol)};
      next.ahead = none;
      next.must_shift = false;
      next.has_pushed = true;
      offer(std::move(next));
    }
  }

  [[nodiscard]] bool may_finish(const Pair& pair) const {
    if (!pair.is_joined() || pair.owed[0] != none) return false;
    return pair.has_pushed || (terminal_ == table_.terminals && table_.states[pair.stacks[0].back()].accepts);
  }

  /// The states from the first up to the conflict.
  [[nodiscard]] Stack context_of(std::uint32_t id) const {
    Stack context = paths_.path_to(pairs_[id].stacks[0][0]);
    for (; pairs_[id].parent != none; id = pairs_[id].parent) {
      const Pair& parent = pairs_[pairs_[id].parent];
      const bool deepened = !pairs_[id].steps[0] && !pairs_[id].steps[1] && parent.owed == pairs_[id].owed;
      if (deepened) context.push_back(parent.stacks[0][0]);
    }
    return context;
  }

  [[nodiscard]] std::optional<std::array<Steps, 2>> finish(std::uint32_t id) const {
    const Stack context = context_of(id);
    Stack stack = paths_.path_to(pairs_[id].stacks[0][0]);
    stack.insert(stack.end(), pairs_[id].stacks[0].begin() + 1, pairs_[id].stacks[0].end());
    const Steps ending = paths_.completion(stack);
    std::array<Steps, 2> runs;
    for (const std::size_t side : {0, 1}) {
      Steps steps(ending.rbegin(), ending.rend());
      for (std::uint32_t at = id; at != none; at = pairs_[at].parent) {
        if (const auto& step = pairs_[at].steps[side]) steps.push_back(*step);
      }
      for (std::size_t i = context.size(); i-- > 1;)
        steps.push_back(Step::pushing(paths_.symbol_of(context[i])));
      std::optional<Steps> expanded = paths_.expand({steps.rbegin(), steps.rend()});
      if (!expanded || !is_accepted(table_, *expanded)) return std::nullopt;
      runs[side] = std::move(*expanded);
    }
    return runs;
  }

  using Ranked = std::pair<std::size_t, std::uint32_t>;

  const LalrTable& table_;
  const ShortestPaths& paths_;
  std::uint32_t terminal_;
  std::vector<Pair> pairs_;
  std::set<std::tuple<std::array<Stack, 2>, std::array<std::uint32_t, 2>, std::uint32_t, bool, bool>> seen_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> agenda_;
  support::Interner<std::uint64_t> sets_;
};

}  // namespace

std::optional<std::array<Steps, 2>> find_ambiguous_sentence(const LalrTable& table,
                                                            const ShortestPaths& paths, std::uint32_t state,
                                                            std::array<Action, 2> actions,
                                                            std::size_t& budget) {
  return PairSearch(table, paths, actions[0].terminal).run(state, actions, budget);
}

}  // namespace adjoin::lr
