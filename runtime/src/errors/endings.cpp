// Ending a stack
// --------------
// The tables have no items, so those of the states on the stack are worked out again from the productions.
// Finishing an item costs the shortest yield of what follows its dot, and completes a nonterminal lower
// down, which moves the dot of other items. Dijkstra's search finds the cheapest way down to the start
// symbol. On `{ f ( a +` it is:
//
//     E -> E + . E        adds a name
//     Call -> f ( E . )   adds )
//     Block -> { Call . } adds }
#include "endings.hpp"

#include <algorithm>
#include <queue>

#include "../support/hash_table.hpp"

namespace adjoin::detail {

Endings::Endings(const LanguageData& language)
    : language_(language),
      tables_(language.program->layout.lr),
      words_(language.network.first_foot, unknown_token),
      lengths_(tables_.chains.size(), endless),
      shortest_(tables_.chains.size()) {
  for (const Description::ClassWord word : language.description->class_words)
    words_[word.word_class] = std::min(words_[word.word_class], word.terminal);
  read_productions();
  find_shortest_yields();
}

void Endings::read_productions() {
  const NetworkIndex& network = language_.network;
  const auto count = static_cast<u32>(tables_.exits.size());
  std::map<u32, u32> cuts;  // the nonterminal of each state at which productions end
  for (u32 number = 0; number < count; ++number) {
    const lr::Production production = lr::production_of(tables_, number);
    if (tables_.exits[number] == lr::none)
      cuts[tables_.prefixes[production.first_prefix + production.length - 1]] = production.left;
  }
  for (std::size_t place = 0; place < tables_.transitions.size(); ++place) {
    const u32 transition = tables_.transitions[place];
    const u32 symbol = transition == lr::none ? 0 : language_.description->transitions[transition].symbol;
    symbols_.push_back(transition == lr::none        ? cuts[tables_.prefixes[place]]
                       : symbol < network.first_foot ? first_word + symbol
                                                     : symbol - network.first_nonterminal);
  }
  productions_of_.assign(lengths_.size(), [&](auto add) {
    for (u32 number = 0; number < count; ++number) add(lr::production_of(tables_, number).left, number);
  });
}

void Endings::find_shortest_yields() {
  for (bool changed = true; changed;) {
    changed = false;
    for (auto number = static_cast<u32>(tables_.exits.size()); number-- > 0;) {
      const u32 left = lr::production_of(tables_, number).left;
      const u64 length = length_of_rest(item_at(number, 0));
      if (length >= lengths_[left]) continue;
      lengths_[left] = length;
      shortest_[left] = number;
      changed = true;
    }
  }
}

Endings::Item Endings::item_at(u32 number, u32 dot) const {
  const lr::Production production = lr::production_of(tables_, number);
  return {dot < production.length ? symbols_[production.first_prefix + dot] : lr::none, number, dot};
}

u64 Endings::length_of_rest(const Item& item) const {
  const lr::Production production = lr::production_of(tables_, item.production);
  u64 length = 0;
  for (u32 dot = item.dot; dot < production.length; ++dot) {
    const u32 symbol = symbols_[production.first_prefix + dot];
    length += symbol < first_word                            ? lengths_[symbol]
              : words_[symbol - first_word] != unknown_token ? 1
                                                             : endless;
  }
  return std::min(length, endless);
}

std::vector<Endings::Item> Endings::closure_of(std::vector<Item> items, std::vector<u32> wanted) const {
  std::vector<bool> predicted(lengths_.size());
  for (const Item& item : items) wanted.push_back(item.next);
  while (!wanted.empty()) {
    const u32 symbol = wanted.back();
    wanted.pop_back();
    if (symbol >= first_word || predicted[symbol]) continue;
    predicted[symbol] = true;
    for (const u32 production : productions_of_[symbol])
      wanted.push_back(items.emplace_back(item_at(production, 0)).next);
  }
  std::sort(items.begin(), items.end());
  return items;
}

/// The items of `below` must be known.
std::vector<Endings::Item> Endings::kernel_of(u32 below, u32 state) const {
  std::span<const u32> words;  // the classes of a terminal that leads there
  for (TokenId terminal = 0; terminal < language_.description->terminals.size() && words.empty();
       ++terminal) {
    tables_.exact.for_each_action(terminal, below, [&](const LrAction& action) {
      if (action.kind == LrAction::shift && action.target == state)
        words = language_.network.word_classes[terminal];
    });
  }
  std::vector<Item> kernel;
  for (const Item& item : closures_.at(below)) {
    if (item.next == lr::none) break;
    const bool moves = item.next < first_word
                           ? words.empty() && tables_.exact.go(item.next, below) == state
                           : std::binary_search(words.begin(), words.end(), item.next - first_word);
    if (moves) kernel.push_back(item_at(item.production, item.dot + 1));
  }
  return kernel;
}

std::vector<TokenId> Endings::spell(const std::vector<Completed>& found, u32 last) const {
  std::vector<Item> open;
  for (u32 at = last; at != lr::none; at = found[at].before) open.push_back(found[at].rest);
  std::vector<TokenId> tokens;
  while (!open.empty()) {
    const Item item = open.back();
    open.pop_back();
    if (item.next == lr::none) continue;
    open.push_back(item_at(item.production, item.dot + 1));
    if (item.next >= first_word) {
      tokens.push_back(words_[item.next - first_word]);
    } else if (lengths_[item.next] > 0) {
      open.push_back(item_at(shortest_[item.next], 0));
    }
  }
  return tokens;
}

std::optional<std::vector<TokenId>> Endings::shortest(std::span<const lr::Node> stack, std::size_t most) {
  const u32 start = language_.network.start - language_.network.first_nonterminal;
  if (!closures_.contains(stack[0].state)) closures_[stack[0].state] = closure_of({}, {start});
  for (std::size_t entry = 1; entry < stack.size(); ++entry) {
    const u32 state = stack[entry].state;
    if (!closures_.contains(state))
      closures_[state] = closure_of(kernel_of(stack[entry - 1].state, state), {});
  }
  std::vector<Completed> found;
  std::priority_queue<std::pair<u64, u32>, std::vector<std::pair<u64, u32>>, std::greater<>> queue;
  const auto finish = [&](const Item& item, u32 entry, u64 length, u32 before) {
    queue.emplace(length + length_of_rest(item), found.size());
    found.push_back({entry - item.dot, lr::production_of(tables_, item.production).left, item, before});
  };
  const auto top = static_cast<u32>(stack.size() - 1);
  for (const Item& item : closures_[stack[top].state]) finish(item, top, 0, lr::none);
  for (HashTable<2> done; !queue.empty() && queue.top().first <= most;) {
    const auto [length, index] = queue.top();
    queue.pop();
    const Completed completed = found[index];
    if (completed.entry == 0 && completed.nonterminal == start) return spell(found, index);
    if (!done.insert({completed.entry, completed.nonterminal}).second) continue;
    const std::vector<Item>& items = closures_[stack[completed.entry].state];
    for (auto item = std::lower_bound(items.begin(), items.end(), Item{completed.nonterminal});
         item != items.end() && item->next == completed.nonterminal; ++item)
      finish(item_at(item->production, item->dot + 1), completed.entry + 1, length, index);
  }
  return std::nullopt;
}

}  // namespace adjoin::detail
