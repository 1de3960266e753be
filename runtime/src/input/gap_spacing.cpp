#include "gap_spacing.hpp"

#include <algorithm>

#include "longest_match.hpp"

namespace adjoin::detail {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

int nesting_of(u8 role) { return (role & SpacingTables::opens) - (role & SpacingTables::closes) / 2; }

}  // namespace

GapSpacing::GapSpacing(const Layout& layout, std::string_view text, Lexed& out)
    : Spacing(out),
      layout_(layout),
      tables_(layout.lexer.spacing),
      text_(text),
      line_is_empty_(tables_.newline != no_match),
      line_start_(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0) {}

u8 GapSpacing::role_of(u32 token) const { return token == Input::unknown ? 0 : tables_.roles[token]; }

/// By token: whether it opens a bracket that is closed only many lines later, or never.
std::vector<bool> GapSpacing::find_distant_brackets(const std::vector<u32>& tokens,
                                                    const std::vector<Extent>& places) const {
  constexpr std::ptrdiff_t many_lines = 8;
  std::vector<bool> distant(tokens.size(), true);
  std::vector<std::pair<std::size_t, std::ptrdiff_t>> open;  // a token and its line
  std::ptrdiff_t line = 0;
  for (std::size_t at = 0, read = 0; at < tokens.size(); ++at) {
    for (; read < places[at].begin; ++read) line += text_[read] == '\n' ? 1 : 0;
    const int nesting = nesting_of(role_of(tokens[at]));
    if (nesting > 0) open.emplace_back(at, line);
    if (nesting >= 0 || open.empty()) continue;
    distant[open.back().first] = line - open.back().second >= many_lines;
    open.pop_back();
  }
  return distant;
}

/// The blanks before a token, if they start its line.
std::optional<u32> GapSpacing::indentation_at(u32 begin) const {
  const std::size_t before = text_.substr(0, begin).find_last_not_of(" \t");
  if (before != std::string_view::npos && text_[before] != '\n') return std::nullopt;
  return static_cast<u32>(begin - (before + 1));
}

void GapSpacing::find_lone_brackets(const std::vector<u32>& tokens, const std::vector<Extent>& places) {
  std::vector<std::size_t> open;
  std::vector<std::size_t> open_of_pair(tables_.pairs.size());
  const auto drop_last = [&](bool is_lone) {
    if (is_lone) lone_brackets_.push_back(places[open.back()].begin);
    --open_of_pair[tables_.pairs[tokens[open.back()]]];
    open.pop_back();
  };
  const std::vector<bool> distant = find_distant_brackets(tokens, places);
  u32 statement_width = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const int nesting = nesting_of(role_of(tokens[at]));
    const bool is_word =
        places[at].begin < places[at].end && (role_of(tokens[at]) & SpacingTables::ends_line) == 0;
    if (const std::optional<u32> width = is_word ? indentation_at(places[at].begin) : std::nullopt) {
      // One bracket that is lost on each side leaves two that seem to be partners, many lines apart.
      const auto is_left = [&](std::size_t opening) {
        const bool hangs = !indentation_at(places[opening + 1].begin);
        return distant[opening] && (width < statement_width || (width == statement_width && hangs));
      };
      while (nesting >= 0 && !open.empty() && is_left(open.back())) drop_last(true);
      if (open.empty()) statement_width = *width;
    }
    if (nesting == 0) continue;
    const u32 pair = tables_.pairs[tokens[at]];
    if (nesting > 0) {
      open.push_back(at);
      ++open_of_pair[pair];
    } else if (open_of_pair[pair] == 0) {
      lone_brackets_.push_back(places[at].begin);
    } else {
      while (tables_.pairs[tokens[open.back()]] != pair) drop_last(true);
      drop_last(false);
    }
  }
  while (!open.empty()) drop_last(true);
  std::sort(lone_brackets_.begin(), lone_brackets_.end());
}

void GapSpacing::resume(ParseContext* context) {
  context_ = context;
  read_ = out_.size();
}

std::size_t GapSpacing::add(const u32* tokens, const Extent* extents, std::size_t count) {
  for (std::size_t done = 0;; ++done) {
    if (!line_is_empty_ && tables_.insertions.empty() && lone_brackets_.empty())
      done += add_plain(tokens + done, extents + done, count - done);
    if (done == count || !add_one(tokens[done], extents[done])) return done;
  }
}

/// Takes the tokens up to the first that needs more than counting brackets.
std::size_t GapSpacing::add_plain(const u32* tokens, const Extent* extents, std::size_t count) {
  const u8* roles = tables_.roles.data();
  std::ptrdiff_t open = open_brackets_;
  std::size_t plain = 0;
  for (; plain < count && roles[tokens[plain]] < SpacingTables::ends_line; ++plain)
    open += nesting_of(roles[tokens[plain]]);
  open_brackets_ = open;
  out_.add(tokens, extents, plain);
  if (plain > 0) last_end_ = extents[plain - 1].end;
  return plain;
}

bool GapSpacing::add_one(u32 token, Extent place) {
  const u8 role = tables_.roles[token];
  if ((role & SpacingTables::ends_line) != 0) {
    end_line(token, place);
    return true;
  }
  prepare(token, place.begin);
  u32 offered = token;
  if ((role & SpacingTables::has_variants) != 0 || !tables_.insertions.empty()) {
    const SpacingTables::Gap gap = gap_before(place.begin);
    offered = variant(token, gap);
    if (!insert_if_needed(offered, gap == SpacingTables::across_lines)) return false;
  }
  out_.add(offered, place);
  if (nesting_of(role) != 0 &&
      std::binary_search(lone_brackets_.begin(), lone_brackets_.end(), place.begin)) {
    follows_lone_bracket_ |= nesting_of(role) > 0;
  } else {
    open_brackets_ += nesting_of(role);
  }
  last_token_ = token;
  last_end_ = place.end;
  has_inserted_ = false;
  return true;
}

void GapSpacing::prepare(u32 token, u32 begin) {
  if (token != no_match && (tables_.roles[token] & SpacingTables::ends_line) != 0) return;
  if (held_line_end_)
    settle_held_line_end(begin == text_.size() || width_of_line().columns <= level().columns);
  if (line_is_empty_ && begin < text_.size()) start_line(begin);
  for (const TokenInsertion insertion : tables_.insertions) {
    if (has_inserted_ || !is_listed(insertion.after, last_token_)) continue;
    if (begin == text_.size() || gap_before(begin) == SpacingTables::across_lines) insert(insertion.terminal);
  }
}

void GapSpacing::add_body(u32 token, Extent place) {
  out_.add(token, place);
  pass_text(place.end);
  line_start_ = place.end;
}

void GapSpacing::pass_text(u32 end) {
  last_token_ = no_match;
  last_end_ = end;
}

void GapSpacing::end_line(u32 token, Extent place) {
  if (open_brackets_ > 0) return;
  open_brackets_ = 0;
  line_start_ = place.end;
  if (follows_lone_bracket_) {
    held_line_end_ = held_line_end_.value_or(place);
    return;
  }
  if (std::exchange(line_is_empty_, true)) return;
  out_.add(token, place);
  last_token_ = token;
  last_end_ = place.end;
}

void GapSpacing::settle_held_line_end(bool counts) {
  const std::optional<Extent> held = std::exchange(held_line_end_, std::nullopt);
  follows_lone_bracket_ = !counts;
  if (!held || !counts) return;
  const u32 start = line_start_;
  end_line(tables_.newline, *held);
  line_start_ = start;
}

GapSpacing::Width GapSpacing::width_of_line() const {
  constexpr u32 tab_stop = 8;
  Width width;
  for (const char blank : text_.substr(line_start_)) {
    if (blank != ' ' && blank != '\t' && blank != '\f') break;
    const u32 step = blank == '\t' ? tab_stop - width.columns % tab_stop : 1;
    width = blank == '\f' ? Width{} : Width{width.columns + step, width.characters + 1};
  }
  return width;
}

void GapSpacing::start_line(u32 begin) {
  line_is_empty_ = false;
  const Width width = width_of_line();
  const Extent here{begin, begin};
  const Extent blanks{std::min(line_start_, begin), begin};
  bool is_consistent = width.characters > level().characters;
  if (width.columns > level().columns) {
    if (is_consistent) out_.add(tables_.indent, here);
    if (is_consistent) levels_.push_back(width);
  } else {
    // A line between two levels stays in the inner one, so that each `indent` still has its `dedent`.
    const auto outer = [&] { return levels_.size() < 2 ? 0 : levels_[levels_.size() - 2].columns; };
    for (; !levels_.empty() && width.columns <= outer(); levels_.pop_back()) out_.add_empty(tables_.dedent);
    if (width.columns != level().columns) {
      levels_.back() = width;
      return out_.add_fault(here, blanks, "this indentation matches no outer line");
    }
    is_consistent = width.characters == level().characters;
  }
  if (!is_consistent) out_.add_fault(here, blanks, "this indentation depends on the width of a tab");
}

SpacingTables::Gap GapSpacing::gap_before(u32 begin) const {
  if (begin == last_end_) return SpacingTables::joined;
  const auto ends_line = [](char byte) { return byte == '\n' || byte == '\r'; };
  return std::any_of(text_.begin() + last_end_, text_.begin() + begin, ends_line)
             ? SpacingTables::across_lines
             : SpacingTables::in_line;
}

u32 GapSpacing::variant(u32 token, SpacingTables::Gap gap) const {
  return tables_.variants.empty() ? token : tables_.variants[std::size_t{token} * SpacingTables::gaps + gap];
}

bool GapSpacing::is_listed(u32 list, u32 token) const {
  const Table<u32>::Slice tokens = layout_.lexer.lists[list];
  return std::binary_search(tokens.begin(), tokens.end(), token);
}

void GapSpacing::insert(u32 terminal) {
  out_.add_empty(terminal);
  has_inserted_ = true;
}

/// `token` is `no_match` at the end. False if the parser has yet to catch up.
bool GapSpacing::insert_if_needed(u32 token, bool at_line_end) {
  for (const TokenInsertion insertion : tables_.insertions) {
    if (has_inserted_ || context_ == nullptr) break;
    if (insertion.when_needed == 0 || !(at_line_end || is_listed(insertion.before, token))) continue;
    if (out_.size() > read_) return false;
    if (token == no_match ? context_->can_take(layout_.terminals) : can_take_token(layout_, context_, token))
      break;
    if (context_->can_take(insertion.terminal)) insert(insertion.terminal);
  }
  return true;
}

void GapSpacing::report_open_bracket() {
  const auto end = static_cast<u32>(text_.size());
  Extent opening{end, end};
  int nesting = 0;
  for (u32 at = out_.places != nullptr ? out_.size() : 0; at > 0 && nesting <= 0; --at) {
    if (const u32 token = out_.input.tokens[at - 1]; token != Input::unknown)
      nesting += nesting_of(tables_.roles[token]);
    opening = (*out_.places)[at - 1];
  }
  add_unclosed(out_, text_, opening, {end, end});
  open_brackets_ = 0;
}

bool GapSpacing::finish() {
  const auto end = static_cast<u32>(text_.size());
  settle_held_line_end(true);
  if (open_brackets_ > 0) report_open_bracket();
  if (!line_is_empty_) prepare(no_match, end);
  if (!insert_if_needed(no_match, true)) return false;
  if (tables_.newline == no_match) return true;
  end_line(tables_.newline, {end, end});
  for (; !levels_.empty(); levels_.pop_back()) out_.add_empty(tables_.dedent);
  return true;
}

std::unique_ptr<Spacing> make_spacing(const Layout& layout, std::string_view text, Lexed& out) {
  return std::make_unique<GapSpacing>(layout, text, out);
}

}  // namespace adjoin::detail
