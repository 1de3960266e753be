#include "compiler/lr/states.hpp"

#include <utility>

#include "compiler/support/load_scope.hpp"

namespace adjoin::lr {
namespace {

using Item = LalrTable::Item;

class StateBuilder {
 public:
  explicit StateBuilder(LalrTable& table)
      : table_(table),
        rules_(table.productions.all),
        nonterminals_(table.productions.nonterminals),
        rules_of_(nonterminals_),
        moved_(nonterminals_ + table.terminals + 3) {
    for (std::uint32_t rule = 0; rule < rules_.size(); ++rule) {
      rules_of_[rules_[rule].left].push_back(rule);
      first_items_.push_back(state_of_item_.size());
      state_of_item_.resize(state_of_item_.size() + rules_[rule].right.size() + 1, LalrTable::none);
    }
  }

  bool build(std::size_t limit) {
    table_.states.emplace_back();
    std::size_t items = 0;
    for (std::uint32_t state = 0; state < table_.size(); ++state) {
      support::check_limits();
      items += expand(state);
      // Where states are large as well as many, as in grammars of English, the end is clear early.
      if (items > std::min(limit, limit / 10 + state * (limit / 10'000))) return false;
    }
    return true;
  }

 private:
  std::uint32_t add_state(const std::vector<Item>& kernel) {
    table_.states.push_back({kernel});
    return table_.size() - 1;
  }

  std::uint32_t state_of(std::vector<Item>& kernel) {
    if (kernel.size() == 1) {
      std::uint32_t& state = state_of_item_[first_items_[kernel[0].production] + kernel[0].dot];
      return state == LalrTable::none ? state = add_state(kernel) : state;
    }
    std::sort(kernel.begin(), kernel.end());
    const std::uint32_t id = kernels_.intern(kernel);
    if (id == state_of_kernel_.size()) state_of_kernel_.push_back(add_state(kernel));
    return state_of_kernel_[id];
  }

  void predict(std::uint32_t nonterminal) {
    symbols_.push_back(nonterminal);
    for (const std::uint32_t rule : rules_of_[nonterminal]) items_.push_back({rule, 0});
  }

  /// Files each item of the closure, with its dot moved, under the symbols that move it.
  void close(std::uint32_t state) {
    items_ = table_.states[state].kernel;
    symbols_.clear();
    if (state == 0) predict(table_.productions.start);
    // NOLINTNEXTLINE(modernize-loop-convert): `predict` adds to the items
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const auto [rule, dot] = items_[i];
      if (dot == rules_[rule].right.size()) {
        table_.states[state].reductions.push_back({rule});
        continue;
      }
      const grammar::Symbol symbol = rules_[rule].right[dot];
      if (!symbol.terminal) {
        if (moved_[symbol.id].empty() && !is_start(state, symbol.id)) predict(symbol.id);
        moved_[symbol.id].push_back({rule, dot + 1});
        continue;
      }
      for (const std::uint32_t terminal : table_.productions.classes[symbol.id]) {
        if (moved_[nonterminals_ + terminal].empty()) symbols_.push_back(nonterminals_ + terminal);
        moved_[nonterminals_ + terminal].push_back({rule, dot + 1});
      }
    }
  }

  [[nodiscard]] bool is_start(std::uint32_t state, std::uint32_t symbol) const {
    return state == 0 && symbol == table_.productions.start;
  }

  /// The state after the start symbol has an item more than its kernel shows, so it is like no other.
  std::uint32_t add_accepting_state(std::vector<Item>& kernel) {
    std::sort(kernel.begin(), kernel.end());
    const std::uint32_t state = add_state(kernel);
    table_.states[state].accepts = true;
    return state;
  }

  /// Adds the state's transitions, and returns the number of its items.
  std::size_t expand(std::uint32_t state) {
    close(state);
    std::sort(symbols_.begin(), symbols_.end());
    shifts_.clear();
    for (const std::uint32_t symbol : symbols_) {
      std::vector<Item>& kernel = moved_[symbol];
      const std::uint32_t target = is_start(state, symbol) ? add_accepting_state(kernel) : state_of(kernel);
      kernel.clear();
      symbol < nonterminals_ ? table_.states[state].gotos.push_back({symbol, target})
                             : shifts_.push_back({symbol - nonterminals_, target});
    }
    table_.states[state].shifts = table_.shift_lists.intern(shifts_);
    auto& reductions = table_.states[state].reductions;
    std::sort(reductions.begin(), reductions.end(),
              [](const auto& a, const auto& b) { return a.production < b.production; });
    return items_.size();
  }

  LalrTable& table_;
  const std::vector<Production>& rules_;
  std::uint32_t nonterminals_;
  std::vector<std::vector<std::uint32_t>> rules_of_;

  // Most kernels have one item, and are found by its number.
  std::vector<std::uint32_t> first_items_;
  std::vector<std::uint32_t> state_of_item_;
  support::Interner<Item> kernels_;
  std::vector<std::uint32_t> state_of_kernel_;

  // Of the state in hand. Symbols are numbered with the nonterminals first.
  std::vector<Item> items_;
  std::vector<std::uint32_t> symbols_;
  std::vector<std::vector<Item>> moved_;
  std::vector<LalrTable::Shift> shifts_;
};

}  // namespace

bool add_states(LalrTable& table, std::size_t limit) { return StateBuilder(table).build(limit); }

}  // namespace adjoin::lr
