#include "compiler/grammar/productions.hpp"

#include <fmt/core.h>

#include <utility>

#include <adjoin/exceptions.hpp>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/normal_forms.hpp"
#include "compiler/grammar/reduce.hpp"

namespace adjoin::grammar {

Symbol Productions::add_symbol(const std::string& name) {
  symbols_.push_back({names_.take(name)});
  return {false, size() - 1};
}

void Productions::add(NonterminalId left, Sequence right) {
  if (!symbols_[left].known.insert(right).second) return;
  if (++rule_count_ > normal_form_rule_limit) {
    support::fail(fmt::format("this form of the grammar needs more than {} rules", normal_form_rule_limit));
  }
  symbols_[left].rules.push_back(std::move(right));
}

std::vector<Productions::Sequence> Productions::take(NonterminalId left) {
  rule_count_ -= of(left).size();
  symbols_[left].known.clear();
  return std::exchange(symbols_[left].rules, {});
}

Symbol Productions::lifted(Symbol symbol) {
  if (!symbol.terminal) return symbol;
  const auto [entry, added] = lifted_.try_emplace(symbol.id);
  if (added) {
    const std::string name = "T_" + source_.terminals[symbol.id].text;
    entry->second = add_symbol(bare_name_length(name) == name.size() ? name : "T");
    add(entry->second.id, {symbol});
  }
  return entry->second;
}

Grammar Productions::finish(NonterminalId start) const {
  Grammar result{.name = source_.name,
                 .start = start,
                 .terminals = source_.terminals,
                 .input = source_.input,
                 .lexer = source_.lexer};
  result.word_classes = source_.word_classes;
  const auto add_rules = [&](NonterminalId left) {
    for (const Sequence& right : of(left)) result.rules.push_back({left, sequence_of(right)});
  };
  add_rules(start);
  for (NonterminalId id = 0; id < size(); ++id) {
    result.nonterminals.push_back({name(id)});
    if (id != start) add_rules(id);
  }
  return reduce(std::move(result));
}

}  // namespace adjoin::grammar
