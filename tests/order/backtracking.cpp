#include "tests/order/backtracking.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <tuple>
#include <utility>

namespace adjoin::reference::ordered {
namespace {

using Kind = Item::Kind;

bool is_symbol(const Item& item, char name) { return item.kind == Kind::symbol && item.name == name; }

class Generator {
 public:
  explicit Generator(std::uint32_t seed) : random_(seed), symbols_(2 + below(3)) {}

  Rules rules(bool with_restrictions) {
    Rules rules(symbols_);
    for (std::size_t symbol = 0; symbol < symbols_; ++symbol) {
      self_ = static_cast<char>('A' + symbol);
      const bool climbs = below(3) == 0;
      for (std::size_t count = climbs ? 3 + below(2) : 1 + below(3); count > 0; --count) {
        Alternative& added = rules[symbol].emplace_back(climbs && count > 1 ? operation() : plain());
        if (with_restrictions && !climbs && below(3) == 0) added.not_before = word().name;
      }
    }
    return rules;
  }

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }
  Item word() { return {Kind::word, static_cast<char>('a' + below(3))}; }

  /// At the left edge only later symbols stand, so that recursion reads a word.
  Item leaf(bool at_edge) {
    const char name = static_cast<char>('A' + below(symbols_));
    return below(2) == 0 || (at_edge && name <= self_) ? word() : Item{Kind::symbol, name};
  }

  Item item(int depth, bool at_edge) {
    const std::size_t choice = depth == 0 ? 9 : below(10);
    if (choice == 0)
      return {Kind::choice, 0, false, {sequence(depth - 1, at_edge), sequence(depth - 1, at_edge)}};
    if (choice > 4) return leaf(at_edge);
    const Kind kind = choice <= 2 ? Kind::optional : choice == 3 ? Kind::star : Kind::plus;
    Item body = sequence(depth - 1, at_edge);
    if (body.items.empty()) body.items = {word()};
    return {kind, 0, below(4) == 0, {body}};
  }

  Item sequence(int depth, bool at_edge) {
    Item result;
    for (std::size_t count = below(8) == 0 ? 0 : 1 + below(3); count > 0; --count) {
      result.items.push_back(item(depth, at_edge));
      if (result.items.back().kind == Kind::word) at_edge = false;
    }
    return result;
  }

  Alternative plain() { return {sequence(2, true).items}; }

  Alternative operation() {
    const std::size_t form = below(4);
    const Item self{Kind::symbol, self_};
    Alternative result{{word()}, below(3) == 0};
    if (below(4) == 0) result.items.push_back(item(1, false));
    if (form != 0) result.items.insert(result.items.begin(), self);
    if (form != 1) result.items.push_back(self);
    return result;
  }

  std::mt19937 random_;
  std::size_t symbols_;
  char self_ = 'A';
};

std::string write(const Item& item) {
  if (item.kind == Kind::word) return {'"', item.name, '"'};
  if (item.kind == Kind::symbol) return {item.name};
  std::string text;
  for (const Item& inner : item.items) {
    if (&inner != item.items.data()) text += item.kind == Kind::choice ? " | " : " ";
    text += write(inner);
  }
  if (item.kind == Kind::sequence) return text;
  const char* sign = item.kind == Kind::optional ? "?"
                     : item.kind == Kind::star   ? "*"
                     : item.kind == Kind::plus   ? "+"
                                                 : "";
  return '(' + text + ')' + sign + (item.lazy ? "?" : "");
}

/// Where a match ends, and the trees of its children.
struct Match {
  std::size_t end = 0;
  std::string children;
};
/// In the order in which backtracking finds them. Of several with one end only the first is kept, since
/// whatever fails after it fails after the others too.
using Matches = std::vector<Match>;

void add(Matches& matches, const Matches& more) {
  for (const Match& match : more) {
    if (std::none_of(matches.begin(), matches.end(),
                     [&](const Match& each) { return each.end == match.end; }))
      matches.push_back(match);
  }
}

class Backtracker {
 public:
  Backtracker(const Rules& rules, const std::string& words) : rules_(rules), words_(words) {}

  /// Precedence climbing: `lowest` is the loosest level that may be taken.
  [[nodiscard]] Matches symbol(char name, std::size_t from, std::size_t lowest) const {
    if (const auto known = known_.find({name, from, lowest}); known != known_.end()) return known->second;
    Matches matches;
    for (std::size_t index = 0; index < of(name).size(); ++index) {
      if (begins_with_self(name, index)) continue;
      for (const Match& first : alternative(name, index, {from, ""}))
        add(matches, climb(name, first, lowest));
    }
    return known_[{name, from, lowest}] = matches;
  }

 private:
  [[nodiscard]] const std::vector<Alternative>& of(char name) const { return rules_[name - 'A']; }
  [[nodiscard]] bool begins_with_self(char name, std::size_t index) const {
    const auto& items = of(name)[index].items;
    return !items.empty() && is_symbol(items.front(), name);
  }
  [[nodiscard]] bool ends_with_self(char name, std::size_t index) const {
    const auto& items = of(name)[index].items;
    return items.size() > 1 && is_symbol(items.back(), name);
  }

  [[nodiscard]] Matches climb(char name, const Match& left, std::size_t lowest) const {
    Matches matches;
    for (const bool infix : {true, false}) {
      for (std::size_t index = 0; index < of(name).size() && of(name).size() - index >= lowest; ++index) {
        if (!begins_with_self(name, index) || ends_with_self(name, index) != infix) continue;
        for (const Match& longer : alternative(name, index, left)) add(matches, climb(name, longer, lowest));
      }
    }
    add(matches, {left});
    return matches;
  }

  /// `before` holds the first child, if that is the symbol itself.
  [[nodiscard]] Matches alternative(char name, std::size_t index, const Match& before) const {
    const Alternative& rule = of(name)[index];
    const bool is_turn = begins_with_self(name, index);
    const std::size_t lowest = of(name).size() - index + (is_turn && !rule.groups_right ? 1 : 0);
    Matches matches = {before};
    for (std::size_t at = is_turn ? 1 : 0; at < rule.items.size(); ++at) {
      const bool is_operand = at + 1 == rule.items.size() && ends_with_self(name, index);
      matches = after(matches, rule.items[at], is_operand ? lowest : 0);
    }
    std::erase_if(matches, [&](const Match& match) {
      return match.end < words_.size() && words_[match.end] == rule.not_before;
    });
    for (Match& match : matches) match.children = std::string(" (") + name + match.children + ')';
    return matches;
  }

  [[nodiscard]] Matches after(const Matches& starts, const Item& item, std::size_t lowest = 0) const {
    Matches matches;
    for (const Match& start : starts) add(matches, from(start, item, lowest));
    return matches;
  }

  [[nodiscard]] Matches repeat(const Match& start, const Item& item, bool again) const {
    Matches matches;
    if (item.lazy) matches = {start};
    for (const Match& next : from(start, item.items[0]))
      add(matches, again ? repeat(next, item, true) : Matches{next});
    add(matches, {start});
    return matches;
  }

  [[nodiscard]] Matches from(const Match& start, const Item& item, std::size_t lowest = 0) const {
    Matches matches;
    switch (item.kind) {
      case Kind::word:
        if (start.end < words_.size() && words_[start.end] == item.name)
          matches = {{start.end + 1, start.children + ' ' + item.name}};
        break;
      case Kind::symbol:
        for (const Match& child : symbol(item.name, start.end, lowest))
          matches.push_back({child.end, start.children + child.children});
        break;
      case Kind::sequence:
        matches = {start};
        for (const Item& inner : item.items) matches = after(matches, inner);
        break;
      case Kind::choice:
        for (const Item& inner : item.items) add(matches, from(start, inner));
        break;
      case Kind::optional:
      case Kind::star: return repeat(start, item, item.kind == Kind::star);
      case Kind::plus:
        for (const Match& first : from(start, item.items[0])) add(matches, repeat(first, item, true));
        break;
    }
    return matches;
  }

  const Rules& rules_;
  const std::string& words_;
  mutable std::map<std::tuple<char, std::size_t, std::size_t>, Matches> known_;
};

}  // namespace

Rules random_rules(std::uint32_t seed, bool with_restrictions) {
  return Generator(seed).rules(with_restrictions);
}

std::string to_adj(const Rules& rules) {
  std::string text = R"(cfg random; ordered; symbol "a" "b" "c";)";
  for (std::size_t symbol = 0; symbol < rules.size(); ++symbol) {
    for (const Alternative& each : rules[symbol]) {
      text += '\n' + std::string(1, static_cast<char>('A' + symbol)) + " -> " + write({.items = each.items});
      if (each.not_before != 0) text += " !" + write({Kind::word, each.not_before});
      text += each.groups_right ? " @right;" : ";";
    }
  }
  return text;
}

std::optional<std::string> first_tree(const Rules& rules, const std::string& words) {
  for (const Match& match : Backtracker(rules, words).symbol('A', 0, 0)) {
    if (match.end == words.size()) return match.children.substr(1);
  }
  return std::nullopt;
}

}  // namespace adjoin::reference::ordered
