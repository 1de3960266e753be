// Bison's automaton may have more than the network does: a rule that is written twice, shifts of the end, and
// unless the network is for recovery, rules with `error`. They have had their say in the conflicts, and go
// here.
#include "compiler/lr/yacc_table.hpp"

#include <map>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/lalr_terms.hpp"
#include "compiler/lr/lookaheads.hpp"
#include "compiler/lr/yacc_automaton.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::lr {
namespace {

using Action = LalrTable::Action;
using grammar::Grammar;
using grammar::Symbol;

/// Finds rules among the paths of the network, which for such a grammar is a trie.
class Paths {
 public:
  Paths(const Grammar& grammar, const Network& network)
      : network_(network), paths_(unfold(network)), numbers_(grammar.nonterminals.size(), none) {
    std::map<std::string_view, std::uint32_t> by_name;
    for (const Network::Symbol& symbol : network.symbols) {
      if (symbol.kind == Network::Symbol::Kind::nonterminal) by_name.emplace(symbol.name, by_name.size());
    }
    for (grammar::NonterminalId id = 0; id < numbers_.size(); ++id) {
      const auto found = by_name.find(grammar.nonterminals[id].name);
      if (found != by_name.end()) numbers_[id] = found->second;
      if (grammar.nonterminals[id].name == grammar::error_symbol) error_ = id;
    }
    for (std::uint32_t index = 0; index < paths_.all.size(); ++index) {
      std::vector<Symbol> key = paths_.all[index].right;
      for (Symbol& child : key) {
        if (child.terminal)
          child = is_error(child) ? Symbol{false, none} : Symbol{true, paths_.classes[child.id][0]};
      }
      key.push_back({false, paths_.all[index].left});
      by_symbols_.emplace(std::move(key), index);
    }
  }

  [[nodiscard]] const Productions& productions() const { return paths_; }
  /// For a symbol of those.
  [[nodiscard]] bool is_error(Symbol symbol) const {
    return symbol.terminal && paths_.classes[symbol.id].empty();
  }
  /// `none` for a symbol that takes part in no derivation.
  [[nodiscard]] std::uint32_t number_of(grammar::NonterminalId symbol) const { return numbers_[symbol]; }

  /// Likewise.
  [[nodiscard]] std::uint32_t path_of(const grammar::Rule& rule) const {
    std::vector<Symbol> key = grammar::plain_symbols(rule.right).value();
    key.push_back({false, rule.left});
    for (Symbol& child : key) {
      if (child.terminal) continue;
      if (numbers_[child.id] == none && child.id != error_) return none;
      child.id = numbers_[child.id];
    }
    for (auto [entry, end] = by_symbols_.equal_range(key); entry != end; ++entry) {
      const Network::Exit& exit = network_.exits[paths_.all[entry->second].exit.value()];
      if (network_.actions[exit.action].alternative == rule.label) return entry->second;
    }
    return none;
  }

 private:
  const Network& network_;
  Productions paths_;
  std::vector<std::uint32_t> numbers_;
  grammar::NonterminalId error_ = none;
  std::multimap<std::vector<Symbol>, std::uint32_t> by_symbols_;
};

class Binder {
 public:
  Binder(const Grammar& grammar, const Network& network)
      : grammar_(grammar),
        paths_(grammar, network),
        from_(build_yacc_automaton(grammar)),
        table_(from_.table) {
    bound_ = paths_.productions();
    bound_.all.clear();
    // Its reduction stands for a shift, and so must come first in a cell.
    for (const grammar::Rule& rule : grammar.rules) {
      if (end_ == none && grammar.nonterminals[rule.left].name == grammar::end_symbol)
        end_ = add_production(rule);
    }
    for (const std::uint32_t rule : from_.rules) numbers_.push_back(add_production(grammar.rules[rule]));
  }

  LalrTable run() {
    if (grammar_.lalr->resolves) keep_first_actions(table_);
    for (LalrTable::State& state : table_.states) rename_kernel(state.kernel);
    for (std::uint32_t state = 0; state < table_.size(); ++state) rename_moves(state);
    table_.nullable = find_nullable(bound_);
    table_.productions = std::move(bound_);
    table_.drop_unreachable_states();
    table_.count_actions();
    table_.prunes = table_.prunes || end_ != none || table_.productions.has_error();
    table_.prefers_first = table_.conflicts > 0;
    return std::move(table_);
  }

 private:
  std::uint32_t add_production(const grammar::Rule& rule) {
    const std::uint32_t path = paths_.path_of(rule);
    if (path == none) return none;
    const auto [entry, added] = production_of_path_.try_emplace(path, bound_.all.size());
    if (added) bound_.all.emplace_back(paths_.productions().all[path]).dprec = rule.dprec;
    return entry->second;
  }

  void rename_kernel(std::vector<LalrTable::Item>& kernel) const {
    for (LalrTable::Item& item : kernel) item.production = numbers_[item.production];
    std::erase_if(kernel, [](const LalrTable::Item& item) { return item.production == none; });
    support::sort_unique(kernel);
  }

  [[nodiscard]] bool needs_error(LalrTable::Item item) const {
    const std::vector<Symbol>& right = bound_.all[item.production].right;
    return std::any_of(right.begin() + item.dot, right.end(),
                       [&](Symbol child) { return paths_.is_error(child); });
  }

  /// Nothing for a shift that no sentence has, so that an error is found at its first token.
  std::optional<Action> rename(Action action, std::vector<LalrTable::Goto>& gotos) const {
    if (action.kind == Action::Kind::reduce) action.target = numbers_[action.target];
    if (action.kind != Action::Kind::shift)
      return action.target == none ? std::nullopt : std::optional(action);
    const std::vector<LalrTable::Item>& kernel = table_.states[action.target].kernel;
    if (std::all_of(kernel.begin(), kernel.end(), [&](LalrTable::Item item) { return needs_error(item); }))
      return std::nullopt;
    if (action.terminal != table_.terminals) return action;
    gotos.push_back({bound_.all[end_].left, action.target});
    return Action{action.terminal, Action::Kind::reduce, end_};
  }

  void rename_moves(std::uint32_t state) {
    std::vector<LalrTable::Goto>& gotos = table_.states[state].gotos;
    for (LalrTable::Goto& next : gotos) next.nonterminal = paths_.number_of(next.nonterminal);
    std::erase_if(gotos, [](const LalrTable::Goto& next) { return next.nonterminal == none; });
    std::vector<Action> kept;
    for (const Action& action : table_.actions_of(state)) {
      if (const auto renamed = rename(action, gotos)) kept.push_back(*renamed);
    }
    if (!std::is_sorted(kept.begin(), kept.end())) std::sort(kept.begin(), kept.end());
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
    std::sort(gotos.begin(), gotos.end());
    table_.set_actions(state, kept);
  }

  const Grammar& grammar_;
  Paths paths_;
  YaccAutomaton from_;
  LalrTable& table_;
  Productions bound_;
  std::map<std::uint32_t, std::uint32_t> production_of_path_;
  std::vector<std::uint32_t> numbers_;  // in `bound_`, of each production of the automaton
  std::uint32_t end_ = none;            // the production of `$end`
};

}  // namespace

LalrTable build_yacc_table(const Grammar& grammar, const Network& network) {
  return Binder(grammar, network).run();
}

}  // namespace adjoin::lr
