// Strings by the length of their shortest sentence
// ------------------------------------------------
// A sentence is ambiguous just if some symbol derives a part of it in two ways that differ at the top.
// So the strings of all symbols are made bottom up, each pair of children once, and a string that a
// symbol gets twice is put into that symbol's shortest context. The level of a string is the length of
// that sentence. No string has a lower level than its children, so going by levels finds a shortest
// sentence first, and spends little on symbols that lie deep in the grammar.
#include "compiler/analysis/ambiguity_search.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <set>
#include <tuple>
#include <unordered_set>

#include "compiler/analysis/binary_grammar.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/sorted.hpp"

namespace adjoin::analysis {
namespace {

constexpr char32_t gap = ~char32_t{0};
constexpr std::size_t most_candidates = 1'000;  // of one length
constexpr std::size_t most_narrow_searches = 8;

Letters combine(const BinaryRule& rule, Letters first, const Letters& second) {
  return rule.wrap ? first.replace(first.find(gap), 1, second) : first.append(second);
}

/// For each word class, one letter of each kind that it matches, once for each terminal that does. Two
/// letters are of a kind if they lead from the same states to the same states.
std::vector<Letters> letters_of_classes(const Network& network, const AmbiguitySearch& search) {
  std::map<grammar::TerminalId, std::vector<Id>> classes;
  for (Id id = 0; id < network.symbols.size(); ++id) {
    for (const grammar::TerminalId word : network.symbols[id].words) classes[word].push_back(id);
  }
  using Moves = std::vector<std::pair<Id, Id>>;
  std::vector<Moves> moves(network.symbols.size());
  for (const auto& step : network.transitions) moves[step.symbol].emplace_back(step.from, step.to);

  std::vector<Letters> result(network.symbols.size());
  std::set<std::vector<Id>> seen_classes;
  std::set<Moves> seen_moves;
  for (char32_t letter = 0; letter < search.letters.size(); ++letter) {
    std::vector<Id> matching;
    for (const grammar::TerminalId word : search.letters[letter]) {
      matching.insert(matching.end(), classes[word].begin(), classes[word].end());
    }
    if (!search.every_sentence) {
      if (!seen_classes.insert(matching).second) continue;
      Moves all;
      for (const Id id : matching) all.insert(all.end(), moves[id].begin(), moves[id].end());
      std::sort(all.begin(), all.end());
      if (!seen_moves.insert(std::move(all)).second) continue;
    }
    for (const Id id : matching) result[id].push_back(letter);
  }
  return result;
}

class Search {
 public:
  Search(const Network& network, const AmbiguitySearch& options)
      : binary_(network),
        options_(options),
        letters_(letters_of_classes(network, options)),
        symbols_(binary_.size()) {
    find_shortest_strings();
    find_contexts();
  }

  SearchOutcome run() {
    for (level_ = 0; level_ <= options_.max_length; ++level_) {
      fill_level();
      if (!candidates_.empty() && options_.confirm(candidates_)) return {true, level_};
      if (is_spent()) return {false, level_};
      candidates_.clear();
      // Each longer string would need a child that is longer than any so far.
      if (is_complete_ && level_ > deepest_ + 2 * longest_) return {false, level_, true};
    }
    return {false, level_};
  }

  /// Empty if no short sentence uses it.
  [[nodiscard]] Letters shortest_sentence_with(Id symbol) const {
    return is_short(symbol) && symbols_[symbol].context != none ? in_context(symbol, shortest(symbol))
                                                                : Letters{};
  }

 private:
  struct Symbol {
    std::optional<Letters> shortest;  // nothing past `max_length`
    std::uint32_t context = none;     // the words around it in its shortest sentence
    const BinaryRule* parent = nullptr;
    std::unordered_set<Letters> strings;
    /// By length: the strings that have been combined with each other.
    std::vector<std::vector<const Letters*>> settled;
  };
  using Queue =
      std::priority_queue<std::tuple<std::uint32_t, Id, std::uint32_t>,
                          std::vector<std::tuple<std::uint32_t, Id, std::uint32_t>>, std::greater<>>;

  [[nodiscard]] bool is_spent() const { return made_ > options_.budget; }
  [[nodiscard]] std::uint32_t length_of(Id symbol, const Letters& string) const {
    return string.size() - (binary_.is_gapped(symbol) ? 1 : 0);
  }
  [[nodiscard]] bool is_short(Id symbol) const { return symbol == none || symbols_[symbol].shortest; }
  [[nodiscard]] Letters shortest(Id symbol) const {
    return symbol == none ? Letters{} : *symbols_[symbol].shortest;
  }
  [[nodiscard]] std::uint32_t least(Id symbol) const {
    return symbol == none ? 0 : length_of(symbol, *symbols_[symbol].shortest);
  }

  [[nodiscard]] std::vector<Letters> strings_of_leaf(Id leaf) const {
    if (!binary_.is_word(leaf)) return {Letters(binary_.is_gapped(leaf) ? 1 : 0, gap)};
    std::vector<Letters> strings;
    for (const char32_t letter : letters_[leaf]) strings.emplace_back(1, letter);
    return strings;
  }

  /// Knuth's generalisation of Dijkstra's algorithm.
  void find_shortest_strings() {
    Queue queue;
    for (const Id leaf : binary_.leaves) {
      if (!strings_of_leaf(leaf).empty()) queue.emplace(binary_.is_word(leaf) ? 1 : 0, leaf, none);
    }
    while (!queue.empty()) {
      support::check_limits();
      const auto [length, id, index] = queue.top();
      queue.pop();
      if (is_short(id)) continue;
      if (length > options_.max_length) {
        is_complete_ = false;
        break;
      }
      const BinaryRule* by = index == none ? nullptr : &binary_.rules[index];
      symbols_[id].shortest =
          by ? combine(*by, shortest(by->first), shortest(by->second)) : strings_of_leaf(id)[0];
      for (const std::uint32_t use : binary_.uses[id]) {
        const BinaryRule& rule = binary_.rules[use];
        if (is_short(rule.sibling(id))) queue.emplace(length + least(rule.sibling(id)), rule.head, use);
      }
    }
  }

  void find_contexts() {
    Queue queue;
    for (queue.emplace(0, binary_.network.start, none); !queue.empty();) {
      const auto [context, id, parent] = queue.top();
      queue.pop();
      if (symbols_[id].context != none) continue;
      symbols_[id].context = context;
      symbols_[id].parent = parent == none ? nullptr : &binary_.rules[parent];
      deepest_ = context;
      for (const std::uint32_t index : binary_.rules_of[id]) {
        const BinaryRule& rule = binary_.rules[index];
        if (!is_short(rule.first) || !is_short(rule.second)) continue;
        queue.emplace(context + least(rule.second), rule.first, index);
        if (rule.second != none) queue.emplace(context + least(rule.first), rule.second, index);
      }
    }
  }

  [[nodiscard]] Letters in_context(Id symbol, Letters string) const {
    while (const BinaryRule* rule = symbols_[symbol].parent) {
      string = rule->first == symbol ? combine(*rule, string, shortest(rule->second))
                                     : combine(*rule, shortest(rule->first), string);
      symbol = rule->head;
    }
    return string;
  }

  void add(Id symbol, Letters string) {
    ++made_;
    const auto [stored, is_new] = symbols_[symbol].strings.insert(std::move(string));
    if (is_new) agenda_.emplace_back(symbol, &*stored);
    longest_ = std::max(longest_, length_of(symbol, *stored));
    if (options_.every_sentence ? is_new && symbol == binary_.network.start
                                : !is_new && candidates_.size() < most_candidates) {
      candidates_.push_back(in_context(symbol, *stored));
    }
  }

  /// The settled strings of `child` that bring `rule` to this level, if the other child has `used` words.
  [[nodiscard]] const std::vector<const Letters*>& partners(const BinaryRule& rule, Id child,
                                                            std::uint32_t used) const {
    static const Letters empty;
    static const std::vector<const Letters*> just_empty{&empty};
    static const std::vector<const Letters*> nothing;
    const std::uint64_t taken = std::uint64_t{symbols_[rule.head].context} + used;
    if (child == none) return taken == level_ ? just_empty : nothing;
    const auto& settled = symbols_[child].settled;
    return taken <= level_ && level_ - taken < settled.size() ? settled[level_ - taken] : nothing;
  }

  void add_as_first(const BinaryRule& rule, const Letters& first) {
    for (const Letters* second : partners(rule, rule.second, length_of(rule.first, first))) {
      if (is_spent()) return;
      add(rule.head, combine(rule, first, *second));
    }
  }

  void settle(Id symbol, const Letters& string) {
    const std::uint32_t length = length_of(symbol, string);
    // It meets itself only in the second loop, so that no pair is taken twice.
    for (const std::uint32_t use : binary_.uses[symbol]) {
      const BinaryRule& rule = binary_.rules[use];
      if (rule.second != symbol) continue;
      for (const Letters* first : partners(rule, rule.first, length)) {
        if (!is_spent()) add(rule.head, combine(rule, *first, string));
      }
    }
    auto& settled = symbols_[symbol].settled;
    if (settled.size() <= length) settled.resize(length + 1);
    settled[length].push_back(&string);
    for (const std::uint32_t use : binary_.uses[symbol]) {
      if (binary_.rules[use].first == symbol) add_as_first(binary_.rules[use], string);
    }
  }

  void fill_level() {
    for (const Id leaf : binary_.leaves) {
      if (!is_short(leaf) || std::uint64_t{symbols_[leaf].context} + least(leaf) != level_) continue;
      for (Letters& string : strings_of_leaf(leaf)) add(leaf, std::move(string));
    }
    for (const BinaryRule& rule : binary_.rules) {
      const auto& settled = symbols_[rule.first].settled;
      for (std::uint32_t length = 0; length < settled.size(); ++length) {
        if (partners(rule, rule.second, length).empty()) continue;
        for (const Letters* first : settled[length]) add_as_first(rule, *first);
      }
    }
    for (std::size_t next = 0; next < agenda_.size() && !is_spent(); ++next) {
      support::check_limits();
      settle(agenda_[next].first, *agenda_[next].second);
    }
    agenda_.clear();
  }

  BinaryGrammar binary_;
  const AmbiguitySearch& options_;
  std::vector<Letters> letters_;
  std::vector<Symbol> symbols_;
  std::vector<std::pair<Id, const Letters*>> agenda_;
  std::vector<Letters> candidates_;
  std::uint32_t level_ = 0;
  std::uint32_t deepest_ = 0;  // the longest context
  std::uint32_t longest_ = 1;  // of the strings so far
  std::size_t made_ = 0;
  bool is_complete_ = true;  // no symbol was left out for its length
};

/// For each conflict, the word class of its token and the last state of each rule that may be reduced.
std::set<std::vector<Id>> symbols_of_conflicts(const Network& network, const lr::LalrTable& table) {
  std::vector<Id> class_of(table.terminals + 1, none);
  for (Id id = 0; id < network.symbols.size(); ++id) {
    for (const grammar::TerminalId word : network.symbols[id].words) class_of[word] = id;
  }
  std::set<std::vector<Id>> conflicts;
  for (std::uint32_t state = 0; state < table.size(); ++state) {
    const std::vector<lr::LalrTable::Action> actions = table.actions_of(state);
    for (std::size_t first = 0, next = 0; first < actions.size(); first = next) {
      while (next < actions.size() && actions[next].terminal == actions[first].terminal) ++next;
      if (next - first == 1) continue;
      std::vector<Id> symbols;
      if (const Id word = class_of[actions[first].terminal]; word != none) symbols.push_back(word);
      for (std::size_t at = first; at < next; ++at) {
        if (actions[at].kind != lr::LalrTable::Action::Kind::reduce) continue;
        const std::vector<Id>& states = table.productions.all[actions[at].target].states;
        if (!states.empty()) symbols.push_back(states.back());
      }
      conflicts.insert(std::move(symbols));
    }
  }
  return conflicts;
}

}  // namespace

std::vector<AmbiguitySearch> searches_near_conflicts(const Network& network, const lr::LalrTable& table,
                                                     const AmbiguitySearch& search) {
  const Search whole(network, search);
  std::set<std::pair<std::size_t, std::vector<char32_t>>> alphabets;  // the smallest first
  for (const std::vector<Id>& symbols : symbols_of_conflicts(network, table)) {
    std::vector<char32_t> letters;
    for (const Id symbol : symbols) {
      for (const char32_t letter : whole.shortest_sentence_with(symbol)) letters.push_back(letter);
    }
    support::sort_unique(letters);
    if (!letters.empty()) alphabets.emplace(letters.size(), letters);
  }
  const std::size_t count = std::min(alphabets.size(), most_narrow_searches);
  std::vector<AmbiguitySearch> searches;
  for (auto alphabet = alphabets.begin(); searches.size() < count; ++alphabet) {
    AmbiguitySearch& narrow = searches.emplace_back(search);
    narrow.budget /= count;
    narrow.letters.assign(search.letters.size(), {});
    for (const char32_t letter : alphabet->second) narrow.letters[letter] = search.letters[letter];
  }
  return searches;
}

SearchOutcome search_ambiguity(const Network& network, const AmbiguitySearch& search) {
  return Search(network, search).run();
}

}  // namespace adjoin::analysis
