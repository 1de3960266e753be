#include "line_guesses.hpp"

#include <algorithm>
#include <map>

#include "ties.hpp"

namespace adjoin::detail {

LineGuesses::LineGuesses(const Layout& layout, std::string_view text, std::span<const u32> tokens,
                         std::span<const Extent> places)
    : layout_(layout), tables_(layout.lexer.spacing), text_(text), tokens_(tokens), places_(places) {
  find_lone_brackets();
  find_deep_first_lines();
}

bool LineGuesses::is_lone(u32 begin) const {
  return std::binary_search(lone_brackets_.begin(), lone_brackets_.end(), begin);
}

bool LineGuesses::is_bracketed(u32 begin) const {
  const auto found = std::partition_point(bracketed_.begin(), bracketed_.end(),
                                          [&](Extent each) { return each.end <= begin; });
  return found != bracketed_.end() && found->begin <= begin;
}

std::optional<u32> LineGuesses::width_of_block(u32 begin) const {
  const auto found = std::lower_bound(block_widths_.begin(), block_widths_.end(), std::pair(begin, 0U));
  return found != block_widths_.end() && found->first == begin ? std::optional(found->second) : std::nullopt;
}

bool LineGuesses::may_head_block(u32 token) {
  if (heads_.empty()) find_heads();
  bool heads = false;
  for_each_terminal(layout_, token, [&](u32 terminal) { heads = heads || heads_[terminal]; });
  return heads;
}

void LineGuesses::find_heads() {
  const auto shifted = [&](u32 state, u32 terminal) {
    u32 next = no_match;
    if (state == no_match) return next;
    layout_.lr.exact.for_each_action(terminal, state, [&](const LrAction& action) {
      if (action.kind == LrAction::shift) next = action.target;
    });
    return next;
  };
  const u32 states = layout_.lr.states;
  std::vector<bool> before_block(states);
  for (u32 state = 0; state < states; ++state)
    before_block[state] = shifted(shifted(state, tables_.newline), tables_.indent) != no_match;
  std::vector<bool> unexplained = before_block;
  heads_.resize(layout_.terminals);
  for (u32 terminal = 0; terminal < layout_.terminals; ++terminal) {
    for (u32 state = 0; state < states; ++state) {
      const u32 next = shifted(state, terminal);
      if (next == no_match || !before_block[next]) continue;
      heads_[terminal] = true;
      unexplained[next] = false;
    }
  }
  knows_all_heads_ = std::count(heads_.begin(), heads_.end(), true) > 0 &&
                     std::count(unexplained.begin(), unexplained.end(), true) == 0;
}

u8 LineGuesses::role_at(std::size_t token) const {
  return tokens_[token] == Input::unknown ? 0 : tables_.roles[tokens_[token]];
}

bool LineGuesses::is_word(std::size_t token) const {
  return places_[token].begin < places_[token].end && (role_at(token) & SpacingTables::ends_line) == 0;
}

/// The blanks before a token, if they start its line.
std::optional<u32> LineGuesses::indentation_at(u32 begin) const {
  const std::size_t before = text_.substr(0, begin).find_last_not_of(" \t");
  if (before != std::string_view::npos && text_[before] != '\n') return std::nullopt;
  return static_cast<u32>(begin - (before + 1));
}

/// By token: whether it opens a bracket that is closed only many lines later, or never.
std::vector<bool> LineGuesses::find_distant_brackets() const {
  constexpr std::ptrdiff_t many_lines = 8;
  std::vector<bool> distant(tokens_.size(), true);
  std::vector<std::pair<std::size_t, std::ptrdiff_t>> open;  // a token and its line
  std::ptrdiff_t line = 0;
  for (std::size_t at = 0, read = 0; at < tokens_.size(); ++at) {
    for (; read < places_[at].begin; ++read) line += text_[read] == '\n' ? 1 : 0;
    const int nesting = nesting_of(role_at(at));
    if (nesting > 0) open.emplace_back(at, line);
    if (nesting >= 0 || open.empty()) continue;
    distant[open.back().first] = line - open.back().second >= many_lines;
    open.pop_back();
  }
  return distant;
}

void LineGuesses::find_lone_brackets() {
  std::vector<std::size_t> open;
  std::vector<std::size_t> open_of_pair(tables_.pairs.size());
  const auto drop_last = [&](bool is_lone) {
    if (is_lone) lone_brackets_.push_back(places_[open.back()].begin);
    --open_of_pair[tables_.pairs[tokens_[open.back()]]];
    open.pop_back();
  };
  const std::vector<bool> distant = find_distant_brackets();
  for (std::size_t at = 0; at < tokens_.size(); ++at) {
    const int nesting = nesting_of(role_at(at));
    if (const std::optional<u32> width = is_word(at) ? indentation_at(places_[at].begin) : std::nullopt) {
      // One bracket that is lost on each side leaves two that seem to be partners, many lines apart.
      const u32 statement_width = lines_.empty() ? 0 : lines_.back().width;
      const auto is_left = [&](std::size_t opening) {
        const bool hangs = !indentation_at(places_[opening + 1].begin);
        return distant[opening] && (width < statement_width || (width == statement_width && hangs));
      };
      while (nesting >= 0 && !open.empty() && is_left(open.back())) drop_last(true);
      if (open.empty()) lines_.push_back({static_cast<u32>(at), *width});
    }
    if (nesting == 0) continue;
    const u32 pair = tables_.pairs[tokens_[at]];
    if (nesting > 0) {
      open.push_back(at);
      ++open_of_pair[pair];
    } else if (open_of_pair[pair] == 0) {
      lone_brackets_.push_back(places_[at].begin);
      if (open.empty()) look_for_opening(at);
    } else {
      while (tables_.pairs[tokens_[open.back()]] != pair) drop_last(true);
      drop_last(false);
    }
  }
  while (!open.empty()) drop_last(true);
  std::sort(lone_brackets_.begin(), lone_brackets_.end());
}

/// The lines before a lone closer were in brackets if they hang under a line that heads no block:
///
///     x = f 1, 2,
///           3)
void LineGuesses::look_for_opening(std::size_t closer) {
  constexpr std::size_t most_lines = 300;
  if (lines_.size() < 2 || layout_.lr.states == 0) return;
  const u32 least_width = lines_.back().width + (lines_.back().token == closer ? 1 : 0);
  std::size_t first = lines_.size() - 1;  // of those that hang
  while (first > 0 && lines_[first - 1].width >= least_width && lines_.size() - first < most_lines) --first;
  if (first == 0 || lines_[first].width <= lines_[first - 1].width) return;
  std::size_t last_word = lines_[first].token - 1;
  while (!is_word(last_word)) --last_word;
  if (may_head_block(tokens_[last_word]) || !knows_all_heads_) return;
  const Extent span{places_[last_word].end, places_[closer].begin};
  while (!bracketed_.empty() && bracketed_.back().begin >= span.begin) bracketed_.pop_back();
  bracketed_.push_back(span);
  lines_.resize(first);
}

/// Where the second line of a block is less deep than the first, the text's usual step tells which is wrong.
void LineGuesses::find_deep_first_lines() {
  std::map<u32, std::size_t> steps;
  for (std::size_t line = 1; line < lines_.size(); ++line) {
    if (lines_[line].width > lines_[line - 1].width) ++steps[lines_[line].width - lines_[line - 1].width];
  }
  if (steps.empty()) return;
  const u32 step =
      std::max_element(steps.begin(), steps.end(), [](auto a, auto b) { return a.second < b.second; })->first;
  for (auto line = lines_.begin() + 1; line != lines_.end(); ++line) {
    const u32 usual = line[-1].width + step;
    if (line->width <= usual) continue;
    const auto next =
        std::find_if(line + 1, lines_.end(), [&](Line other) { return other.width <= line->width; });
    if (next != lines_.end() && next->width == usual)
      block_widths_.emplace_back(places_[line->token].begin, usual);
  }
}

}  // namespace adjoin::detail
