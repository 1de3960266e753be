#include "longest_match.hpp"

#include <algorithm>

#include "ties.hpp"

namespace adjoin::detail {
namespace {

LongestMatch& search_of(Scan* scan) { return *reinterpret_cast<LongestMatch*>(scan->runtime); }

/// What lies before the token is not yet known, so any of its variants will do.
bool can_take_some_variant(const Layout& layout, ParseContext* context, u32 token) {
  const Table<u32>& variants = layout.lexer.spacing.variants;
  if (variants.empty()) return can_take_token(layout, context, token);
  const std::size_t first = std::size_t{token} * SpacingTables::gaps;
  const Table<u32>::Slice row = variants.slice(first, first + SpacingTables::gaps);
  return std::any_of(row.begin(), row.end(), [&](u32 each) { return can_take_token(layout, context, each); });
}

}  // namespace

u64 was_visited(Scan* scan, u64 state, u64 at) {
  return search_of(scan).was_visited(static_cast<u32>(state), static_cast<u32>(at)) ? 1 : 0;
}

u64 settle_match(Scan* scan, u64 match, u64 at) {
  static_assert(no_match + 1 == 0);
  return search_of(scan).settle(static_cast<u32>(match), static_cast<u32>(at)) + 1;
}

bool can_take_token(const Layout& layout, ParseContext* context, u32 token) {
  bool can = context == nullptr;
  for_each_terminal(layout, token, [&](u32 terminal) { can = can || context->can_take(terminal); });
  return can;
}

PatternRunner& LongestMatch::runner() {
  if (!runner_) runner_ = program_.parts.patterns(tables_, text_, budget_);
  return *runner_;
}

LongestMatch::Found LongestMatch::find(u32 start_state, u32 begin, ParseContext* context) {
  begin_ = begin;
  context_ = context;
  context_number_ = last_choice_ = no_match;
  refused_ = deep_ = {};
  Found found;
  Extent extent{begin, begin};
  Scan scan{.text = reinterpret_cast<const u8*>(text_.data()),
            .size = text_.size(),
            .at = begin,
            .state = start_state,
            .careful = 1,
            .matches = &found.match,
            .extents = &extent,
            .runtime = reinterpret_cast<u8*>(this)};
  program_.scan(&scan);
  found.end = scan.count != 0 ? extent.end : static_cast<u32>(scan.at);
  if (deep_.match != no_match) {
    const auto longest = runner().longest(tables_.actions[deep_.match - tables_.first_action], begin);
    const bool goes_past = longest.match != no_match && longest.end >= deep_.end;
    const bool falls_back = tables_.unbalanced && found.match != no_match;
    if (!goes_past && longest.is_open && !falls_back) return {no_match, deep_.end, true};
    const u32 match = goes_past ? settle(longest.match, longest.end) : no_match;
    if (match != no_match) found = {match, longest.end};
  }
  if (found.match == no_match && refused_.match != no_match) found = refused_;
  found.asked_parser = last_choice_ != no_match;
  return found;
}

u32 LongestMatch::settle(u32 match, u32 at) {
  if (match == no_match || match < tables_.first_action) return match;
  if (match == last_choice_ && last_chosen_ != no_match) return last_chosen_;
  const LexerAction action = tables_.actions[match - tables_.first_action];
  if (action.kind < LexerAction::choice) return match;
  if (action.kind == LexerAction::choice) return choose(match, at);
  if (action.kind == LexerAction::deep) {
    deep_ = {match, at};
    return no_match;
  }
  const Table<u32>::Slice pairs = tables_.lists[action.list];
  const char32_t next = character_at(text_, at, tables_.reads_bytes).value;
  std::size_t low = 0;
  for (std::size_t high = pairs.size() / 2; high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    (pairs[2 * middle] <= next ? low : high) = middle;
  }
  return settle(pairs[2 * low + 1], at);
}

u32 LongestMatch::choose(u32 choice, u32 at) {
  const Table<u32>::Slice matches = tables_.lists[tables_.actions[choice - tables_.first_action].list];
  if (std::exchange(last_choice_, choice) != choice) {
    const auto allowed =
        std::find_if(matches.begin(), matches.end(), [&](u32 match) { return is_allowed(match); });
    last_chosen_ = allowed == matches.end() ? no_match : *allowed;
  }
  if (last_chosen_ == no_match) refused_ = {matches[0], at};
  return last_chosen_;
}

bool LongestMatch::is_allowed(u32 match) {
  if (match >= tables_.first_action) {
    const LexerAction action = tables_.actions[match - tables_.first_action];
    if (action.kind != LexerAction::token) return true;
    match = action.value;
  }
  const Layout& layout = program_.layout;
  // A line end is dropped where the parser must not see it.
  const Array<u8>& roles = tables_.spacing.roles;
  bool is_free = !roles.empty() && (roles[match] & SpacingTables::ends_line) != 0;
  for_each_terminal(layout, match, [&](u32 terminal) {
    is_free |= !std::binary_search(tables_.contextual.begin(), tables_.contextual.end(), terminal);
  });
  return is_free || can_take_some_variant(layout, context_, match);
}

/// A way that was in vain is so again only while the parser can take the same.
u32 LongestMatch::context_number() {
  if (tables_.contextual.empty()) return 0;
  if (context_number_ != no_match) return context_number_;
  std::string takes;
  for (const u32 terminal : tables_.contextual)
    takes += can_take_some_variant(program_.layout, context_, terminal) ? '1' : '0';
  if (!contexts_) contexts_.emplace();
  return context_number_ = contexts_->intern(takes);
}

bool LongestMatch::was_visited(u32 state, u32 at) {
  constexpr std::size_t bytes_of_visit = 64;
  if (++questions_ % scan_batch == 0) budget_.poll();
  forget_until(begin_);
  if (visits_.size() == most_visits_) {
    budget_.charge(bytes_of_visit);
    ++most_visits_;
  }
  return !visits_.insert({at, state, context_number()}).second;
}

void LongestMatch::forget_until(u32 end) {
  while (!visits_.empty() && visits_.begin()->front() <= end) visits_.erase(visits_.begin());
}

}  // namespace adjoin::detail
