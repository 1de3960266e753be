// Longest match, without a branch for each token
//
// Nearly always a token ends at the first byte for which its state has no arc. So the tables have
// that arc too: it leads where the byte leads from the start, and its event says which token it
// ends. The fast loop writes a token for every byte and keeps it only at such an event, which leaves
// the processor nothing to mispredict. After a block of bytes within one token, it tries the
// state's self-loop, where no load waits for another.
//
// The fast loop is stuck after a match that is an action, which the runtime then takes; and where a state
// has neither an arc nor a match that the next byte settles. From there the runtime has the careful loop
// find one token at a time, by backing up to the last match. That is quadratic on texts like aaaa…
// under `a|a*b`, unless it remembers the pairs of state and position from which it found nothing
// (Reps 1998). Only every 32nd position is remembered, which costs a token at most 32 more steps.
#include "compiler/kernel/lower_lexer.hpp"

#include <map>
#include <set>

#include <adjoin/detail/scan.hpp>

#include "compiler/kernel/abi.hpp"
#include "compiler/kernel/builder.hpp"

namespace adjoin::kernel {
namespace {

using Inlining = Function::Inlining;

constexpr std::uint64_t block_bytes = 16;
constexpr std::uint64_t memo_stride = 32;
constexpr std::uint64_t stuck = detail::scan_stuck;

// An event is 0 inside a token. Otherwise it holds these bits, and the match above them.
constexpr std::uint64_t is_kept = 1;
constexpr std::uint64_t is_boundary = 2;
constexpr std::uint64_t match_shift = 2;
/// In the last column, which has a state's own match, in place of `is_kept`.
constexpr std::uint64_t is_unsettled = 1;

/// A state is the offset of its row. After the row of being stuck come the automaton's, and then the quick
/// start of each mode.
class LexerRows {
 public:
  explicit LexerRows(const lexer::Lexer& lexer) : lexer_(lexer), dfa_(lexer.dfa) {
    find_columns();
    next.resize(row(dfa_.matches.size() + dfa_.starts.size()), stuck);
    events.resize(next.size());
    const std::vector<bool> needs_context = lexer::states_needing_context(lexer);
    for (std::size_t mode = 0; mode < dfa_.starts.size(); ++mode) add_quick_start(mode, needs_context);
    for (std::size_t state = 0; state < dfa_.matches.size(); ++state) add_state(state);
  }

  [[nodiscard]] std::uint64_t last_column() const { return bytes_.size(); }

  std::vector<std::uint64_t> columns, next, events;
  std::vector<detail::LexerMode> modes;

 private:
  [[nodiscard]] std::uint32_t row(std::size_t state) const {
    return static_cast<std::uint32_t>((state + 1) * (last_column() + 1));
  }
  [[nodiscard]] std::uint32_t target(std::size_t state, std::size_t column) const {
    return dfa_.next(state, dfa_.byte_class[bytes_[column]]);
  }
  [[nodiscard]] bool is_settled(std::uint32_t match) const {
    const auto action = lexer_.action(match);
    return !action || action->kind < detail::LexerAction::choice;
  }

  /// Bytes of one class may still differ to a pattern that looks ahead.
  void find_columns() {
    std::set<std::uint32_t> unsettled;
    for (const std::uint32_t match : dfa_.matches) {
      if (!is_settled(match)) unsettled.insert(match);
    }
    std::map<std::vector<std::optional<std::uint32_t>>, std::size_t> known;
    for (std::size_t byte = 0; byte < dfa_.byte_class.size(); ++byte) {
      std::vector<std::optional<std::uint32_t>> effect{dfa_.byte_class[byte]};
      for (const std::uint32_t match : unsettled) effect.push_back(lexer_.match_before(match, byte));
      const auto [entry, added] = known.try_emplace(std::move(effect), bytes_.size());
      if (added) bytes_.push_back(static_cast<std::uint8_t>(byte));
      columns.push_back(entry->second);
    }
  }

  void add_quick_start(std::size_t mode, const std::vector<bool>& needs_context) {
    modes.push_back({row(dfa_.starts[mode]), row(dfa_.matches.size() + mode)});
    for (std::size_t column = 0; column < last_column(); ++column) {
      const std::uint32_t to = target(dfa_.starts[mode], column);
      if (to != lexer::none && !needs_context[to]) next[modes.back().quick + column] = row(to);
    }
  }

  void add_state(std::size_t state) {
    const std::uint32_t own = dfa_.matches[state];
    for (std::size_t column = 0; column < last_column(); ++column) {
      const std::size_t cell = row(state) + column;
      if (const std::uint32_t to = target(state, column); to != lexer::none) {
        next[cell] = row(to);
        continue;
      }
      const std::uint32_t match = lexer_.match_before(own, bytes_[column]).value_or(lexer::none);
      if (match == lexer::none || !is_settled(match)) continue;
      const bool skips = lexer_.only_skips(match);
      events[cell] = event_of(match) | (skips ? 0 : is_kept);
      if (skips || !lexer_.action(match)) next[cell] = next[modes[dfa_.modes[state]].quick + column];
    }
    if (own != lexer::none)
      events[row(state) + last_column()] = event_of(own) | (is_settled(own) ? 0 : is_unsettled);
  }

  static std::uint64_t event_of(std::uint64_t match) { return match << match_shift | is_boundary; }

  const lexer::Lexer& lexer_;
  const lexer::Dfa& dfa_;
  std::vector<std::uint8_t> bytes_;  // one of each column
};

/// The variables of either loop.
struct Cursor {
  explicit Cursor(FunctionBuilder& f, Type scan_type)
      : scan(f.parameter("scan", scan_type)),
        text(f.let("text", scan["text"])),
        size(f.let("size", scan["size"])),
        matches(f.let("matches", scan["matches"])),
        extents(f.let("extents", scan["extents"])),
        at(f.let("at", scan["at"])),
        state(f.let("state", scan["state"])),
        count(f.let("count", 0)) {}

  void store(FunctionBuilder& f) const {
    f.assign(scan["at"], at);
    f.assign(scan["state"], state);
    f.assign(scan["count"], count);
  }

  Expr scan, text, size, matches, extents, at, state, count;
};

class LexerLowering {
 public:
  LexerLowering(const LexerRows& rows, Module& module)
      : module_(module),
        abi_(module),
        last_column_(rows.last_column()),
        columns_(address(add_table(module, "lexer_columns", "The class of each byte.", rows.columns))),
        next_(
            address(add_table(module, "lexer_next", "At a state plus a class: the next state.", rows.next))),
        events_(
            address(add_table(module, "lexer_events",
                              "Likewise: 0 within a token, 4 * match + 3 after one, and 1 less after skipped "
                              "text. A last column has the state's own match.",
                              rows.events))) {}

  const Function& add_entry() {
    const Function& fast = add_fast_loop();
    const Function& careful = add_careful_loop();
    FunctionBuilder f("scan_text", "Cuts the next batch of tokens.", none, Inlining::never);
    const Expr scan = f.parameter("scan", abi_.scan.pointer());
    f.when(
        unequal(scan["careful"], 0), [&] { f.evaluate(call(careful, {scan})); },
        [&] { f.evaluate(call(fast, {scan})); });
    return f.add_to(module_);
  }

 private:
  void step(FunctionBuilder& f, const Cursor& c) const {
    const Expr column = f.let("column", columns_.at(c.text.at(c.at)));
    const Expr event = f.let("event", (events_ + column).at(c.state));
    f.assign(c.state, (next_ + column).at(c.state));
    f.assign(c.matches.at(c.count), event >> match_shift);
    f.assign(c.extents.at(c.count)["end"], c.at);
    f.assign(c.count, c.count + (event & is_kept));
    // Within a token, this lands in the extent after it, which is not yet in use.
    f.assign(c.extents.at(c.count + ((~event >> 1) & 1))["begin"], c.at);
    f.assign(c.at, c.at + 1);
  }

  const Function& add_fast_loop() {
    FunctionBuilder f("scan_fast", "Reads on for as long as no token needs backing up.", none,
                      Inlining::never);
    const Cursor c(f, abi_.scan.pointer());
    const Expr stop = f.let("stop", c.at + detail::scan_batch);
    f.when(less(c.size, stop), [&] { f.assign(stop, c.size); });
    f.repeat_while(both(less(c.at, stop), unequal(c.state, stuck)), [&] {
      const Expr end = f.let("end", c.at + block_bytes);
      f.when(less(stop, end), [&] { f.assign(end, stop); });
      const Expr before = f.let("before", c.count);
      f.repeat_while(less(c.at, end), [&] { step(f, c); });
      f.when(both(equal(c.count, before), unequal(c.state, stuck)), [&] {
        const Expr arc = c.state + columns_.at(c.text.at(c.at));
        f.repeat_while(both(less(c.at, stop), both(equal(next_.at(arc), c.state), equal(events_.at(arc), 0))),
                       [&] { f.assign(c.at, c.at + 1); });
      });
    });
    c.store(f);
    return f.add_to(module_);
  }

  /// Notes the state's match, if it has one; or else leaves the loop if the way on is known to be in vain.
  void note_match(FunctionBuilder& f, const Cursor& c) const {
    const Expr event = f.let("event", events_.at(c.state + last_column_));
    const Expr found = f.let("found", (event >> match_shift) + ((event >> 1) & 1));
    f.when(unequal(event & is_unsettled, 0), [&] {
      f.assign(found, call(*abi_.settle_match, {c.scan, found - 1, c.at}));
    });
    const Expr known = both(both(unequal(c.count, 0), equal(c.at & (memo_stride - 1), 0)),
                            unequal(call(*abi_.was_visited, {c.scan, c.state, c.at}), 0));
    f.when(
        unequal(found, 0),
        [&] {
          f.assign(c.count, 1);
          f.assign(c.matches.at(0), found - 1);
          f.assign(c.extents.at(0)["end"], c.at);
        },
        [&] { f.when(known, [&] { f.leave(); }); });
  }

  const Function& add_careful_loop() {
    FunctionBuilder f("scan_carefully", "Finds one longest match.", none, Inlining::never);
    const Cursor c(f, abi_.scan.pointer());
    f.repeat_while(unequal(c.state, stuck), [&] {
      note_match(f, c);
      f.when(equal(c.at, c.size), [&] { f.leave(); });
      const Expr arc = f.let("arc", c.state + columns_.at(c.text.at(c.at)));
      f.assign(c.state, next_.at(arc));
      f.when(equal(c.state, stuck), [&] { f.leave(); });
      f.when(unequal(events_.at(arc), 0), [&] { f.leave(); });
      f.assign(c.at, c.at + 1);
    });
    c.store(f);
    return f.add_to(module_);
  }

  Module& module_;
  ScanAbi abi_;
  std::uint64_t last_column_;
  Expr columns_, next_, events_;
};

}  // namespace

void lower_lexer(const lexer::Lexer& lexer, Module& module) {
  const LexerRows rows(lexer);
  module.scan = &LexerLowering(rows, module).add_entry();
  module.layout.lexer = lexer.tables;
  module.layout.lexer.modes = rows.modes;
  for (const auto& tie : lexer.ties) module.layout.ties.push_back(tie);
}

}  // namespace adjoin::kernel
