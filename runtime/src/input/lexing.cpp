#include "lexing.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "../support/unicode.hpp"
#include "ties.hpp"

namespace adjoin::detail {
namespace {

constexpr u64 steps_between_polls = 16 * scan_batch;
/// Rules that read nothing may change the mode this often in a row, beyond leaving what was pushed.
constexpr std::size_t most_empty_matches = 1000;

std::string_view part(std::string_view text, Extent place) {
  return text.substr(place.begin, place.end - place.begin);
}

/// As much of it as is short and on one line, but a character at least.
Extent shortened(std::string_view text, Extent place) {
  constexpr u32 longest = 40;
  u32 at = place.begin;
  while (at < place.end && at - place.begin < longest &&
         (at == place.begin || (text[at] != '\n' && text[at] != '\r')))
    at += static_cast<u32>(first_character(text.substr(at)).size);
  return {place.begin, at};
}

std::optional<u32> find_stray_byte(std::string_view text, Extent place) {
  for (u32 at = place.begin; at < place.end;) {
    u64 word = ~u64{0};
    if (place.end - at >= sizeof word) std::memcpy(&word, text.data() + at, sizeof word);
    const Character next =
        (word & 0x8080'8080'8080'8080) == 0 ? Character{0, sizeof word} : character_at(text, at, false);
    if (next.value == Character::stray_byte) return at;
    at += static_cast<u32>(next.size);
  }
  return std::nullopt;
}

TokenSource::Pace pace_of(const Layout& layout, const LexerOptions& options) {
  const bool asks = layout.lexer.needs_context ||
                    (options.recovers && guesses_in_recovery(layout.lexer) && layout.lr.states > 0);
  return asks && !options.lacks_parser ? TokenSource::Pace::with_parser : TokenSource::Pace::any_time;
}

}  // namespace

void add_unclosed(Lexed& lexed, std::string_view text, Extent opening, Extent covered) {
  const Extent shown = shortened(text, opening);
  lexed.add_fault(covered, shown, quote(part(text, shown)) + " is never closed");
}

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): a batch is written before it is read
Lexer::Lexer(const Program& program, std::string_view text, Lexed out, const LexerOptions& options,
             Budget& budget)
    : TokenSource(out.input, pace_of(program.layout, options)),
      program_(program),
      tables_(program.layout.lexer),
      text_(text),
      out_(out),
      budget_(budget),
      recovers_(options.recovers),
      is_prefix_(options.is_prefix),
      scanner_(options.scanner.get()),
      scanner_state_(options.first_state),
      longest_(program, text, budget),
      spacing_(tables_.spacing.roles.empty() ? std::make_unique<Spacing>(out_)
                                             : program.parts.spacing(program.layout, text, out_)),
      mode_(tables_.first_mode),
      scan_{.text = reinterpret_cast<const u8*>(text.data()),
            .size = text.size(),
            .state = scan_stuck,
            .matches = matches_.data(),
            .extents = extents_.data()} {
  if (tie_count(program.layout) > 0) out.input.ties = &program.layout;
  if (recovers_ && !options.lacks_parser && guesses_in_recovery(tables_)) {
    Input input;
    std::vector<Extent> places;
    Lexer(program, text, {input, &places}, {.recovers = true, .lacks_parser = true}, budget).drain();
    spacing_->prepare_recovery(input.tokens, places);
  }
  if (scanner_ != nullptr) scanner_->restore(scanner_state_);
  // The quick loop does not tell where it skips.
  if (out.trivia != nullptr || scanner_ != nullptr) careful_until_ = static_cast<u32>(text.size());
}

bool Lexer::pull(ParseContext* context) {
  context_ = context;
  spacing_->resume(context);
  const u32 before = out_.size();
  // So whenever the context is asked, the parser has read all that came before.
  const u32 enough = tables_.needs_context || needs_context() ? 1 : scan_batch / 2;
  while (!finished_ && out_.size() - before < enough) {
    work();
    finished_ |= out_.has_faults && !recovers_;
    if (++steps_ < steps_between_polls) continue;
    steps_ = 0;
    budget_.poll();
  }
  budget_.charge((out_.size() - before) * (sizeof(u32) + (out_.places != nullptr ? sizeof(Extent) : 0)));
  out_.input.length = out_.size();
  if (finished_) out_.end_places();
  return !finished_;
}

void Lexer::work() {
  if (passed_ < cut_) {
    passed_ += spacing_->add(&matches_[passed_], &extents_[passed_], cut_ - passed_);
  } else if (std::exchange(ends_with_action_, false)) {
    take(matches_[cut_], extents_[cut_]);
  } else if (bodies_are_due_) {
    take_body();
  } else if (scanner_ != nullptr && !more_ && !is_at_end_ && ask_scanner()) {
    return;
  } else if (position_ == text_.size() && !more_) {
    finish();
  } else if (position_ < careful_until_ || more_ || !bodies_.empty()) {
    scan_carefully();
  } else {
    scan_quickly();
  }
}

/// False if it leaves this place to the grammar.
bool Lexer::ask_scanner() {
  const u32 terminals = program_.layout.terminals;
  const auto can_take = [&](TokenId id) {
    return id < terminals && (context_ == nullptr || context_->can_take(id));
  };
  const std::optional<Scanner::Match> match = scanner_->scan({text_, position_, can_take});
  if (match && (match->size > text_.size() - position_ || (match->token && *match->token >= terminals)))
    throw std::logic_error(
        "the scanner gave a token that the grammar lacks, or that runs past the end of the text");
  const u32 before = out_.size();
  if (match && match->token) spacing_->prepare(*match->token, position_);
  if (!match || out_.size() > before) {
    scanner_->restore(scanner_state_);
    return match.has_value();
  }
  std::string state = scanner_->save();
  empty_matches_ = match->size == 0 && state == scanner_state_ ? empty_matches_ + 1 : 0;
  if (empty_matches_ > most_empty_matches)
    throw std::logic_error("the scanner keeps matching nothing at one place, and its state does not change");
  scanner_state_ = std::move(state);
  const u32 begin = std::exchange(position_, position_ + static_cast<u32>(match->size));
  if (match->token) give(*match->token, {begin, position_});
  return true;
}

void Lexer::scan_quickly() {
  if (scan_.state == scan_stuck) {
    scan_.at = position_;
    scan_.state = tables_.modes[mode_].quick;
  }
  extents_[0].begin = position_;
  const u64 from = scan_.at;
  program_.scan(&scan_);
  steps_ += scan_.at - from;
  passed_ = 0;
  cut_ = scan_.count;
  position_ = extents_[cut_].begin;
  ends_with_action_ = cut_ > 0 && matches_[cut_ - 1] >= tables_.first_action;
  if (ends_with_action_) {
    --cut_;
  } else if (scan_.state == scan_stuck || scan_.at == scan_.size) {
    scan_.state = scan_stuck;
    careful_until_ = static_cast<u32>(scan_.at);
  }
}

u32 Lexer::token_of(u32 match) const {
  if (match < tables_.first_action) return match;
  const LexerAction action = tables_.actions[match - tables_.first_action];
  return action.kind == LexerAction::token ? action.value : no_match;
}

void Lexer::scan_carefully() {
  const LongestMatch::Found found = longest_.find(tables_.modes[mode_].start, position_, context_);
  empty_matches_ = found.end == position_ ? empty_matches_ + 1 : 0;
  if (found.match == no_match || empty_matches_ > most_empty_matches) return fail(found);
  steps_ += found.end - position_;
  if (const u32 token = token_of(found.match); found.asked_parser && token != no_match) {
    // If tokens must go before this one, the parser was asked too early.
    const u32 before = out_.size();
    spacing_->prepare(token, more_ ? more_->begin : position_);
    if (out_.size() > before) return longest_.forget_until(found.end);
  }
  Extent place{position_, found.end};
  if (const std::size_t line = bodies_.empty() ? 0 : part(text_, place).find('\n') + 1; line != 0) {
    if (token_of(found.match) == no_match) place.end = place.begin + static_cast<u32>(line);
    longest_.forget_until(found.end);
    bodies_are_due_ = text_[place.end - 1] == '\n';
  }
  take(found.match, place);
}

void Lexer::give(u32 token, Extent place) {
  matches_[0] = token;
  extents_[0] = place;
  passed_ = 0;
  cut_ = 1;
}

void Lexer::take(u32 match, Extent place) {
  position_ = place.end;
  const Extent opening = more_.value_or(place);
  more_.reset();
  if (match < tables_.first_action) return give(match, {opening.begin, position_});
  const LexerAction action = tables_.actions[match - tables_.first_action];
  if (action.body != no_match) {
    budget_.charge(sizeof(Body));
    bodies_.push_back({action, place});
  } else if (action.closer != no_match && !close(action, place, place.end)) {
    return;
  }
  const Extent whole{opening.begin, position_};
  change_mode(action, action.kind == LexerAction::more ? opening : whole);
  if (action.kind == LexerAction::token) give(action.value, whole);
  if (action.kind == LexerAction::more) more_ = opening;
  if (action.kind != LexerAction::skip || action.value == 0 || out_.trivia == nullptr) return;
  budget_.charge(sizeof(NamedTrivia));
  out_.trivia->push_back({whole, action.value});
}

void Lexer::change_mode(const LexerAction& action, Extent place) {
  const Table<u32>::Slice changes = tables_.lists[action.list];
  for (std::size_t at = 0; at < changes.size(); at += 2) {
    if (changes[at] == LexerAction::push) {
      if (pushed_.size() == pushed_.capacity()) budget_.charge(pushed_.size() * sizeof(PushedMode));
      pushed_.push_back({mode_, place});
    }
    if (changes[at] != LexerAction::pop) {
      mode_ = changes[at + 1];
    } else if (!pushed_.empty()) {
      // Leaving modes comes to an end by itself.
      if (changes.size() == 2 && empty_matches_ > 0 && pushed_.back().opening.begin < position_)
        --empty_matches_;
      mode_ = pushed_.back().outer;
      pushed_.pop_back();
    }
  }
}

/// Moves past the closer, which starts at `from` or later. False after a fault.
bool Lexer::close(const LexerAction& action, Extent opening, u32 from) {
  PatternRunner& runner = longest_.runner();
  const u32 begin = action.body != no_match ? position_ : opening.begin;
  const std::optional<u32> end = runner.find_closer(action, runner.group(action, opening), from);
  if (!end) {
    position_ = begin;
    add_unclosed(opening, static_cast<u32>(text_.size()));
    return false;
  }
  position_ = std::max(position_, *end);
  const std::optional<u32> stray = tables_.reads_bytes ? std::nullopt : find_stray_byte(text_, {from, *end});
  if (stray) add_fault({begin, position_}, {*stray, *stray + 1}, {});
  return !stray;
}

/// The closer may start with the line end before the body, so that a body can be empty.
void Lexer::take_body() {
  const Body body = bodies_[bodies_taken_++];
  const u32 begin = position_;
  spacing_->expect_body();
  if (close(body.action, body.opening, begin - 1)) spacing_->add_body(body.action.body, {begin, position_});
  // The next body starts on the next line.
  bodies_are_due_ = bodies_taken_ < bodies_.size() && text_[position_ - 1] == '\n';
  if (bodies_taken_ < bodies_.size()) return;
  bodies_.clear();
  bodies_taken_ = 0;
}

void Lexer::add_fault(Extent covered, Extent place, std::string reason) {
  constexpr std::size_t bytes_of_fault = 128;
  budget_.charge(bytes_of_fault);
  if (!bodies_are_due_) spacing_->prepare(no_match, covered.begin);
  out_.add_fault(covered, place, std::move(reason));
  spacing_->pass_text(covered.end);
  position_ = covered.end;
}

void Lexer::add_unclosed(Extent opening, u32 end) {
  if (!bodies_are_due_) spacing_->prepare(no_match, position_);
  detail::add_unclosed(out_, text_, opening, {position_, end});
  spacing_->pass_text(end);
  position_ = end;
}

/// The unknown token takes all that was read, so that going on from its end stays linear.
void Lexer::fail(const LongestMatch::Found& found) {
  const auto size = static_cast<u32>(text_.size());
  const u32 stopped = found.end;
  const std::optional<Extent> more = std::exchange(more_, std::nullopt);
  const Extent opening = more.value_or(Extent{position_, stopped});
  const bool at_line_end = stopped == size || text_[stopped] == '\n' || text_[stopped] == '\r';
  const bool is_open = !pushed_.empty() && !tables_.unbalanced && stopped == position_ && at_line_end;
  const u32 last = position_;
  position_ = opening.begin;
  empty_matches_ = 0;
  if (is_open && !more) {
    add_unclosed(pushed_.back().opening, stopped);
    mode_ = pushed_.back().outer;
    return pushed_.pop_back();
  }
  for (; more && !pushed_.empty() && pushed_.back().opening.begin >= opening.begin; pushed_.pop_back())
    mode_ = pushed_.back().outer;
  if (found.is_unclosed) return add_unclosed(opening, size);
  if (more && at_line_end) return add_unclosed(opening, std::max(stopped, std::min(position_ + 1, size)));
  // The byte at fault may be within a character.
  u32 at = last;
  for (u32 next = at; next <= stopped && next < size;
       next += character_at(text_, next, tables_.reads_bytes).size)
    at = next;
  const u32 after = at + static_cast<u32>(character_at(text_, at, tables_.reads_bytes).size);
  const Extent covered{position_, at == position_ || stopped == size ? after : at};
  // A lone lead byte is read as the start of a character, so it may lie before the place of the stop.
  const std::optional<u32> stray = tables_.reads_bytes ? std::nullopt : find_stray_byte(text_, {last, after});
  if (stray) return add_fault({position_, *stray + 1}, {*stray, *stray + 1}, {});
  add_fault(covered, shortened(text_, {position_, after}), {});
}

void Lexer::finish() {
  is_at_end_ = true;
  if (is_prefix_) {
    finished_ = true;
  } else if (!bodies_.empty()) {
    add_unclosed(bodies_[bodies_taken_].opening, position_);
    bodies_.clear();
  } else if (!pushed_.empty() && !tables_.unbalanced) {
    add_unclosed(pushed_.back().opening, position_);
    pushed_.clear();
  } else {
    finished_ = spacing_->finish();
  }
}

}  // namespace adjoin::detail
