#include "gap_spacing.hpp"

#include <algorithm>

#include "longest_match.hpp"

namespace adjoin::detail {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

}  // namespace

GapSpacing::GapSpacing(const Layout& layout, std::string_view text, Lexed& out)
    : Spacing(out),
      layout_(layout),
      tables_(layout.lexer.spacing),
      text_(text),
      line_is_empty_(tables_.newline != no_match),
      line_start_(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0) {}

void GapSpacing::prepare_recovery(const std::vector<u32>& tokens, const std::vector<Extent>& places) {
  guesses_.emplace(layout_, text_, tokens, places);
}

void GapSpacing::resume(ParseContext* context) {
  context_ = context;
  read_ = out_.size();
}

std::size_t GapSpacing::add(const u32* tokens, const Extent* extents, std::size_t count) {
  for (std::size_t done = 0;; ++done) {
    if (!line_is_empty_ && tables_.insertions.empty() && !guesses_)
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
  if (guesses_ && layout_.lr.states > 0 && context_ != nullptr && !settle_by_parser(place.begin))
    return false;
  prepare(token, place.begin);
  u32 offered = token;
  if ((role & SpacingTables::has_variants) != 0 || !tables_.insertions.empty()) {
    const SpacingTables::Gap gap = gap_before(place.begin);
    offered = variant(token, gap);
    if (!insert_if_needed(offered, gap == SpacingTables::across_lines)) return false;
  }
  out_.add(offered, place);
  if (nesting_of(role) != 0 && guesses_ && guesses_->is_lone(place.begin)) {
    follows_lone_bracket_ |= nesting_of(role) > 0;
  } else {
    open_brackets_ += nesting_of(role);
  }
  last_token_ = token;
  last_end_ = place.end;
  has_inserted_ = false;
  return true;
}

/// A deeper line goes on with a statement, or starts a block, or is out of step. The parser knows best, since
/// it has repaired what came before. False if it has yet to catch up.
bool GapSpacing::settle_by_parser(u32 begin) {
  if ((!held_line_end_ && !line_is_empty_) || width_of_line().columns <= level().columns) return true;
  if (out_.size() > read_) return false;
  if (held_line_end_) {
    settle_held_line_end(context_->can_take(tables_.newline) || guesses_->may_head_block(last_token_));
    if (out_.size() > read_) return false;
  }
  if (line_is_empty_) start_line(begin, context_->can_take(tables_.indent));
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
  if (open_brackets_ > 0 || (guesses_ && guesses_->is_bracketed(place.begin))) return;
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

void GapSpacing::enter_level(Width width, bool may_indent, Extent blanks) {
  const Extent here{blanks.end, blanks.end};
  if (!may_indent) {
    levels_.push_back({width, false});
    return out_.add_fault(here, blanks, "this line is indented, but starts no block");
  }
  const bool has_tabs = width.columns != width.characters;
  const std::optional<u32> usual =
      guesses_ && !has_tabs ? guesses_->width_of_block(here.begin) : std::nullopt;
  const bool is_too_deep = usual && *usual > level().columns;
  out_.add(tables_.indent, here);
  if (is_too_deep) levels_.push_back({{*usual, *usual}});
  levels_.push_back({width, !is_too_deep});
  if (is_too_deep) out_.add_fault(here, blanks, "this line is deeper than the rest of its block");
}

void GapSpacing::leave_level() {
  if (levels_.back().is_block) out_.add_empty(tables_.dedent);
  levels_.pop_back();
}

/// A line between the last two levels joins the nearer, and either width may follow it.
void GapSpacing::fit_between_levels(Width width) {
  const Level inner = levels_.back();
  const u32 outer = levels_.size() < 2 ? 0 : levels_[levels_.size() - 2].columns;
  if (width.columns - outer < inner.columns - width.columns) {
    leave_level();
    levels_.push_back({width, false});
  } else {
    levels_.back() = {width, inner.is_block};
    levels_.push_back({inner, false});
  }
}

void GapSpacing::start_line(u32 begin, bool may_indent) {
  line_is_empty_ = false;
  const Width width = width_of_line();
  const Extent here{begin, begin};
  const Extent blanks{std::min(line_start_, begin), begin};
  bool is_consistent = width.characters > level().characters;
  if (width.columns > level().columns) {
    if (is_consistent) return enter_level(width, may_indent, blanks);
  } else {
    const auto outer = [&] { return levels_.size() < 2 ? 0 : levels_[levels_.size() - 2].columns; };
    while (!levels_.empty() && width.columns <= outer()) leave_level();
    if (width.columns != level().columns) {
      fit_between_levels(width);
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
  while (!levels_.empty()) leave_level();
  return true;
}

std::unique_ptr<Spacing> make_spacing(const Layout& layout, std::string_view text, Lexed& out) {
  return std::make_unique<GapSpacing>(layout, text, out);
}

}  // namespace adjoin::detail
