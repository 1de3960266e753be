#include "compiler/lexer/matches.hpp"

#include <algorithm>
#include <utility>

#include <adjoin/detail/pattern_threads.hpp>

#include "compiler/support/sorted.hpp"

namespace adjoin::lexer {
namespace {

using detail::LexerAction;
using detail::SpacingTables;
using grammar::LexerRule;

/// Above every other number in a list.
constexpr std::uint32_t provisional = 1U << 30;

static_assert(LexerAction::more == static_cast<int>(LexerRule::Kind::more) &&
              LexerAction::go == static_cast<int>(grammar::ModeChange::Kind::go));

bool allows(grammar::TokenVariant::Gap condition, std::uint32_t gap) {
  switch (condition) {
    case grammar::TokenVariant::Gap::joined: return gap == SpacingTables::joined;
    case grammar::TokenVariant::Gap::spaced: return gap != SpacingTables::joined;
    case grammar::TokenVariant::Gap::same_line: return gap != SpacingTables::across_lines;
    default: return gap == SpacingTables::across_lines;
  }
}

/// The one ASCII character with which every match starts, or `none`.
std::uint32_t only_first_byte(const Nfa& nfa, std::uint32_t first) {
  const detail::PatternTables tables = nfa.tables();
  detail::PatternThreads threads(tables);
  threads.close({{0, first}}, 0);
  if (threads.looked_ahead || !threads.matched.empty()) return none;
  std::vector<Range> ranges;
  for (const detail::Thread& thread : threads.reading) {
    const detail::PatternNode& node = nfa.nodes()[thread.node];
    if (node.kind != detail::PatternNode::read) return none;
    ranges.insert(ranges.end(), nfa.sets()[node.other].begin(), nfa.sets()[node.other].end());
  }
  const Characters set = characters(std::move(ranges));
  return set.size() == 1 && set[0].first == set[0].last && set[0].first < 0x80 ? set[0].first : none;
}

}  // namespace

Matches::Matches(const grammar::Grammar& grammar, const Rules& rules)
    : grammar_(grammar), rules_(rules), nfa_(rules.named, grammar.lexer.bytes) {
  lists_.number({});
  trivia_names_.number("");
}

std::uint32_t Matches::token_count() const {
  return static_cast<std::uint32_t>(grammar_.terminals.size() + ties_.values().size());
}

std::uint32_t Matches::token(Ids terminals) {
  support::sort_unique(terminals);
  if (terminals.size() == 1) return terminals[0];
  return static_cast<std::uint32_t>(grammar_.terminals.size()) + ties_.number(terminals);
}

Matches::Ids Matches::terminals_of(std::uint32_t token) const {
  return token < grammar_.terminals.size() ? Ids{token} : ties_.values()[token - grammar_.terminals.size()];
}

Matches::Ids Matches::tokens_with(const Ids& terminals) const {
  Ids tokens;
  for (std::uint32_t token = 0; token < token_count(); ++token) {
    const Ids own = terminals_of(token);
    if (std::find_first_of(own.begin(), own.end(), terminals.begin(), terminals.end()) != own.end())
      tokens.push_back(token);
  }
  return tokens;
}

std::uint32_t Matches::action(const LexerAction& action) { return provisional + actions_.number(action); }

LexerAction Matches::effects(std::uint32_t id) {
  const auto [entry, added] = effects_.try_emplace(id);
  LexerAction& action = entry->second;
  if (!added) return action;
  const Rule& rule = rules_.all[id];
  action.kind = static_cast<std::uint32_t>(rule.written.kind);
  if (action.kind == LexerAction::skip) action.value = trivia_names_.number(rule.written.name);
  Ids changes;
  for (const grammar::ModeChange& change : rule.written.changes)
    changes.insert(changes.end(), {static_cast<std::uint32_t>(change.kind), change.mode});
  action.list = lists_.number(changes);
  if (!rule.closer) return action;
  action.opener = nfa_.add(rule.pattern, id, true);
  action.closer = nfa_.add(*rule.closer, id);
  action.closer_byte = only_first_byte(nfa_, action.closer);
  action.body = rule.written.body.value_or(none);
  return action;
}

/// The lower wins.
std::uint32_t Matches::rank(std::uint32_t rule) const {
  const LexerRule& written = rules_.all[rule].written;
  if (grammar_.lexer.ordered) return rule;
  if (written.kind != LexerRule::Kind::token) return 2 + rule;
  const grammar::Terminal& terminal = grammar_.terminals[written.terminal];
  const bool is_keyword = terminal.kind == grammar::Terminal::Kind::literal && !terminal.soft;
  return is_keyword && grammar_.input == grammar::InputMode::text ? 0 : 1;
}

/// Takes out the first rule, and those of its rank that do the same. Returns their match.
std::uint32_t Matches::take_tie(Ids& rules, bool& is_contextual) {
  const std::uint32_t first = rules[0];
  LexerAction result = effects(first);
  Ids terminals;
  std::erase_if(rules, [&](std::uint32_t rule) {
    const bool ties = rank(rule) == rank(first) && effects(rule) == result;
    if (ties) terminals.push_back(rules_.all[rule].written.terminal);
    return ties;
  });
  const auto depends = [&](std::uint32_t id) { return grammar_.terminals[id].contextual; };
  is_contextual =
      result.kind == LexerAction::token && std::all_of(terminals.begin(), terminals.end(), depends);
  if (result.kind != LexerAction::token) return action(result);
  result.value = token(std::move(terminals));
  return result.list == 0 && result.closer == none ? result.value : action(result);
}

std::uint32_t Matches::of_rules(Ids rules, bool is_empty) {
  if (is_empty)
    std::erase_if(rules, [&](std::uint32_t rule) { return rules_.all[rule].written.changes.empty(); });
  if (rules.empty()) return none;
  std::stable_sort(rules.begin(), rules.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  bool is_contextual = false;
  Ids choices{take_tie(rules, is_contextual)};
  if (!is_contextual) return choices[0];
  while (is_contextual && !rules.empty()) choices.push_back(take_tie(rules, is_contextual));
  return action({LexerAction::choice, none, lists_.number(choices)});
}

std::uint32_t Matches::by_next_character(const std::map<char32_t, std::uint32_t>& matches) {
  Ids pairs;
  for (const auto& [first, match] : matches) {
    if (pairs.empty() || pairs.back() != match) pairs.insert(pairs.end(), {first, match});
  }
  return pairs.size() == 2 ? pairs[1] : action({LexerAction::peek, none, lists_.number(pairs)});
}

std::uint32_t Matches::beyond(Ids rules) {
  std::stable_sort(rules.begin(), rules.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  Ids pairs;
  for (const std::uint32_t rule : rules) {
    const auto [entry, added] = first_nodes_.try_emplace(rule);
    if (added) entry->second = nfa_.add(rules_.all[rule].pattern, rule);
    pairs.insert(pairs.end(), {entry->second, of_rules({rule}, false)});
  }
  return action({LexerAction::deep, none, lists_.number(pairs)});
}

void Matches::add_variants(SpacingTables& spacing) {
  const std::uint32_t plain_tokens = grammar_.lexer.variants.empty() ? 0 : token_count();
  for (std::uint32_t plain = 0; plain < plain_tokens; ++plain) {
    const Ids bases = terminals_of(plain);
    for (std::uint32_t gap = 0; gap < SpacingTables::gaps; ++gap) {
      Ids terminals = bases;
      for (const grammar::TokenVariant& variant : grammar_.lexer.variants) {
        if (allows(variant.gap, gap) && std::binary_search(bases.begin(), bases.end(), variant.base))
          terminals.push_back(variant.terminal);
      }
      spacing.variants.push_back(token(std::move(terminals)));
    }
  }
}

void Matches::add_spacing(SpacingTables& spacing) {
  const grammar::LexerRules& lexer = grammar_.lexer;
  if (lexer.variants.empty() && lexer.insertions.empty() && !lexer.indentation) return;
  add_variants(spacing);
  std::vector<std::uint8_t> roles(token_count());
  const auto mark = [&](grammar::TerminalId terminal, SpacingTables::Role role) {
    for (const std::uint32_t token : tokens_with({terminal})) roles[token] |= role;
  };
  for (const grammar::TokenVariant& variant : lexer.variants) mark(variant.base, SpacingTables::has_variants);
  for (const grammar::Insertion& each : lexer.insertions) {
    spacing.insertions.push_back({each.terminal, each.when_needed ? 1U : 0U,
                                  lists_.number(tokens_with(each.after)),
                                  lists_.number(tokens_with(each.before))});
  }
  if (const auto& indentation = lexer.indentation) {
    spacing.newline = indentation->newline;
    spacing.indent = indentation->indent;
    spacing.dedent = indentation->dedent;
    mark(indentation->newline, SpacingTables::ends_line);
    Ids pairs(roles.size());
    for (std::uint32_t at = 0; at < indentation->brackets.size(); ++at) {
      mark(indentation->brackets[at], at % 2 == 0 ? SpacingTables::opens : SpacingTables::closes);
      for (const std::uint32_t token : tokens_with({indentation->brackets[at]})) pairs[token] = at / 2;
    }
    spacing.pairs = pairs;
  }
  spacing.roles = roles;
}

void Matches::add_context(detail::LexerTables& tables) const {
  for (grammar::TerminalId id = 0; id < grammar_.terminals.size(); ++id) {
    if (grammar_.terminals[id].contextual) tables.contextual.push_back(id);
    if (grammar_.terminals[id].external) tables.external.push_back(id);
  }
  tables.needs_context = needs_context(grammar_);
}

Lexer Matches::finish(Dfa dfa) {
  Lexer lexer{std::move(dfa), static_cast<std::uint32_t>(grammar_.terminals.size())};
  detail::LexerTables& tables = lexer.tables;
  add_spacing(tables.spacing);
  add_context(tables);
  tables.reads_bytes = grammar_.lexer.bytes;
  tables.unbalanced = grammar_.lexer.unbalanced;
  tables.first_mode = grammar_.lexer.first_mode;
  tables.first_action = token_count();
  tables.actions = actions_.values();
  tables.trivia_names = trivia_names_.values();
  tables.patterns = nfa_.tables();
  const auto renumber = [&](Ids& values) {
    for (std::uint32_t& value : values) {
      if (value >= provisional && value != none) value = value - provisional + tables.first_action;
    }
  };
  renumber(lexer.dfa.matches);
  for (Ids list : lists_.values()) {
    renumber(list);
    tables.lists.push_back(list);
  }
  lexer.ties = ties_.values();
  return lexer;
}

}  // namespace adjoin::lexer
