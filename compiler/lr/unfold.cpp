#include "compiler/lr/unfold.hpp"

#include <algorithm>
#include <map>

#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using Id = Network::Id;
using Kind = Network::Symbol::Kind;

/// A cut makes the parser reduce early, which may cause a conflict; so a nonterminal may have this
/// many paths for each of its transitions before it gets any but those that loops need.
constexpr double paths_per_transition = 16;
constexpr double paths_between_cuts = 4;

class Unfolder {
 public:
  explicit Unfolder(const Network& network)
      : network_(network),
        moves_(network.symbols.size()),
        exits_(network.symbols.size()),
        visits_(network.symbols.size()),
        paths_(network.symbols.size()) {
    for (std::uint32_t i = 0; i < network.transitions.size(); ++i)
      moves_[network.transitions[i].from].push_back(
          {i, network.transitions[i].symbol, network.transitions[i].to});
    for (std::uint32_t i = 0; i < network.exits.size(); ++i) exits_[network.exits[i].state].push_back(i);
    for (Id id = 0; id < network.symbols.size(); ++id) {
      if (network.symbols[id].kind == Kind::nonterminal) numbers_[id] = result_.nonterminals++;
      if (network.symbols[id].kind == Kind::words) result_.classes.push_back(network.symbols[id].words);
    }
    result_.start = numbers_.at(network.start);
  }

  Productions run() {
    for (const Network::Symbol& symbol : network_.symbols) {
      const auto& entry = symbol.entry;
      if (!entry) continue;
      const std::vector<Id> order = cut_loops(*entry);
      double transitions = 0;
      for (const Id state : order) transitions += static_cast<double>(moves_[state].size());
      if (count_paths(order, false) > paths_per_transition * (transitions + 16)) count_paths(order, true);
      for (const Id state : order) {
        if (state == *entry || is_cut(state)) add_paths(state);
      }
    }
    return std::move(result_);
  }

 private:
  struct Move {
    std::uint32_t transition;
    Id symbol;
    Id to;
  };
  enum class Visit : std::uint8_t { not_yet, open, done };

  [[nodiscard]] bool is_cut(Id state) const { return numbers_.contains(state); }
  void cut(Id state) {
    if (!is_cut(state)) numbers_[state] = result_.nonterminals++;
  }

  /// Returns the states in an order in which only the transitions into cuts go back.
  std::vector<Id> cut_loops(Id entry) {
    std::vector<Id> order;
    std::vector<std::pair<Id, std::size_t>> stack{{entry, 0}};
    while (!stack.empty()) {
      const auto [state, next] = stack.back();
      ++stack.back().second;
      visits_[state] = next < moves_[state].size() ? Visit::open : Visit::done;
      if (visits_[state] == Visit::done) {
        order.push_back(state);
        stack.pop_back();
        continue;
      }
      const Id to = moves_[state][next].to;
      if (visits_[to] == Visit::open) cut(to);
      if (visits_[to] == Visit::not_yet) stack.emplace_back(to, 0);
    }
    std::reverse(order.begin(), order.end());
    return order;
  }

  double count_paths(const std::vector<Id>& order, bool cutting) {
    for (const Id state : order) paths_[state] = 0;
    double total = 0;
    for (const Id state : order) {
      if (cutting && paths_[state] > paths_between_cuts && !moves_[state].empty()) cut(state);
      const double paths = state == order.front() || is_cut(state) ? 1 : paths_[state];
      for (const Move& move : moves_[state]) paths_[move.to] += paths;
      total += paths * static_cast<double>(moves_[state].size());
    }
    return total;
  }

  void add_paths(Id first) {
    Production path;
    if (is_cut(first)) path = {0, {{false, numbers_.at(first)}}, {first}, {}, {Production::no_transition}};
    const auto add = [&](Id left, std::optional<std::uint32_t> exit) {
      support::check_limits();
      result_.all.push_back({numbers_.at(left), path.right, path.states, exit, path.transitions});
    };
    std::vector<std::pair<Id, std::size_t>> stack{{first, 0}};
    const std::size_t fixed = path.right.size();
    while (!stack.empty()) {
      const auto [state, next] = stack.back();
      ++stack.back().second;
      path.right.resize(fixed + stack.size() - 1);
      path.states.resize(path.right.size());
      path.transitions.resize(path.right.size());
      if (next == moves_[state].size()) {
        for (const std::uint32_t exit : exits_[state]) add(network_.exits[exit].nonterminal, exit);
        stack.pop_back();
        continue;
      }
      const Move& move = moves_[state][next];
      const bool terminal = network_.symbols[move.symbol].kind == Kind::words;
      path.right.push_back({terminal, terminal ? move.symbol : numbers_.at(move.symbol)});
      path.states.push_back(move.to);
      path.transitions.push_back(move.transition);
      if (is_cut(move.to)) {
        add(move.to, std::nullopt);
      } else {
        stack.emplace_back(move.to, 0);
      }
    }
  }

  const Network& network_;
  std::vector<std::vector<Move>> moves_;
  std::vector<std::vector<std::uint32_t>> exits_;
  std::vector<Visit> visits_;
  std::vector<double> paths_;
  std::map<Id, std::uint32_t> numbers_;  // of nonterminals and cuts
  Productions result_;
};

}  // namespace

Productions unfold(const Network& network) { return Unfolder(network).run(); }

}  // namespace adjoin::lr
