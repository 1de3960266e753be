#include "compiler/lexer/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "compiler/lexer/matches.hpp"

namespace adjoin::lexer {
namespace {

using detail::LexerAction;

std::size_t ranges_in(const Regex& regex) {
  std::size_t ranges = regex.set.size();
  for (const Regex& part : regex.parts) ranges += ranges_in(part);
  return ranges * std::max(regex.most == Regex::endless ? regex.least : regex.most, 1U);
}

[[noreturn]] void refuse(const Rule& rule) {
  support::fail(fmt::format("the lexer is too large: its limit is {} states, or the work that as many take",
                            max_states),
                "use smaller counts, or say this in rules", rule.written.location);
}

bool asks_parser(const Lexer& lexer, std::uint32_t match) {
  const std::optional<LexerAction> action = lexer.action(match);
  if (!action || action->kind <= LexerAction::choice) return action && action->kind == LexerAction::choice;
  const auto pairs = lexer.tables.lists[action->list];
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (asks_parser(lexer, pairs[at + 1])) return true;
  }
  return false;
}

}  // namespace

std::optional<LexerAction> Lexer::action(std::uint32_t match) const {
  if (match == none || match < tables.first_action) return std::nullopt;
  return tables.actions[match - tables.first_action];
}

bool Lexer::only_skips(std::uint32_t match) const {
  const std::optional<LexerAction> found = action(match);
  return found && found->kind == LexerAction::skip && found->list == 0 && found->closer == none;
}

std::optional<std::uint32_t> Lexer::match_before(std::uint32_t match, std::uint8_t byte) const {
  const std::optional<LexerAction> peek = action(match);
  if (!peek || peek->kind != LexerAction::peek) return match;
  const auto pairs = tables.lists[peek->list];
  const bool is_whole = byte < 0x80 || tables.reads_bytes;
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (pairs[at] <= (is_whole ? byte : 0x80U)) {
      match = pairs[at + 1];
    } else if (!is_whole && pairs[at] < detail::end_of_text) {
      return std::nullopt;
    }
  }
  return match;
}

std::vector<grammar::TerminalId> Lexer::terminals_of(std::uint32_t match) const {
  match = match_before(match, ' ').value_or(none);
  if (const std::optional<LexerAction> found = action(match)) {
    if (found->kind == LexerAction::choice) return terminals_of(tables.lists[found->list][0]);
    match = found->kind == LexerAction::token && found->closer == none ? found->value : none;
  }
  if (match == none) return {};
  return match < terminals ? std::vector{match} : ties[match - terminals];
}

Lexer build_lexer(const grammar::Grammar& grammar) {
  support::Diagnostics diagnostics;
  const Rules rules = read_rules(grammar, diagnostics);
  diagnostics.throw_if_errors();
  // Lazy threads are ordered, so a few of them make very many states. If they do, the runtime takes them
  // sooner.
  constexpr std::array<std::size_t, 3> lazy_threads{SIZE_MAX, 6, 2};
  for (const std::size_t most : lazy_threads) {
    try {
      Matches matches(grammar, rules);
      if (std::optional<Dfa> dfa =
              encode(determinize(rules, grammar.lexer, matches, most), grammar.lexer.bytes))
        return matches.finish(std::move(*dfa));
      break;
    } catch (const TooLarge& excess) {
      if (most == lazy_threads.back() || !excess.is_lazy) refuse(rules.all[excess.rule]);
    }
  }
  const auto smaller = [](const Rule& a, const Rule& b) {
    return ranges_in(a.pattern) < ranges_in(b.pattern);
  };
  refuse(*std::max_element(rules.all.begin(), rules.all.end(), smaller));
}

void warn_of_patterns(const grammar::Grammar& grammar, support::Diagnostics& diagnostics) {
  if (grammar.input == grammar::InputMode::words) return;
  support::Diagnostics found;
  read_rules(grammar, found);
  for (const support::Diagnostic& each : found.all()) {
    if (each.severity == support::Severity::warning)
      diagnostics.warning(each.location, each.message, each.hint);
  }
}

bool needs_context(const grammar::Grammar& grammar) {
  const auto& insertions = grammar.lexer.insertions;
  return std::any_of(insertions.begin(), insertions.end(),
                     [](const auto& each) { return each.when_needed; }) ||
         std::any_of(grammar.terminals.begin(), grammar.terminals.end(),
                     [](const grammar::Terminal& each) { return each.contextual || each.external; });
}

std::vector<bool> states_needing_context(const Lexer& lexer) {
  const Dfa& dfa = lexer.dfa;
  std::vector<bool> marked(dfa.matches.size());
  if (lexer.tables.contextual.empty()) return marked;
  std::vector<std::vector<std::uint32_t>> sources(marked.size());
  std::vector<std::uint32_t> agenda;
  for (std::uint32_t state = 0; state < marked.size(); ++state) {
    if (asks_parser(lexer, dfa.matches[state])) agenda.push_back(state);
    for (std::uint32_t column = 0; column < dfa.classes; ++column) {
      if (dfa.next(state, column) != none) sources[dfa.next(state, column)].push_back(state);
    }
  }
  while (!agenda.empty()) {
    const std::uint32_t state = agenda.back();
    agenda.pop_back();
    if (!marked[state]) agenda.insert(agenda.end(), sources[state].begin(), sources[state].end());
    marked[state] = true;
  }
  return marked;
}

}  // namespace adjoin::lexer
