// From code points to bytes
//
// The arcs of a state become a trie over the bytes of their encodings. Tries are built from the
// leaves up, and equal nodes are shared between all states. No two inner nodes are then equivalent,
// and none is equivalent to a state of the source, which reads no continuation byte: so a minimal
// automaton stays minimal. Overlong forms and surrogates get no path.
#include <algorithm>
#include <map>
#include <utility>

#include "compiler/lexer/dfa.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::lexer {
namespace {

using Row = std::array<std::uint32_t, 256>;
constexpr char32_t first_wide = 0x80;

struct Run {
  Range range;
  std::uint32_t to = 0;
  friend auto operator<=>(const Run&, const Run&) = default;
};

/// Encodings with 1, 2 and 3 continuation bytes.
struct Form {
  std::uint32_t first_lead, leads;
  char32_t least;
};
constexpr std::array<Form, 3> forms{{{0xC0, 32, 0x80}, {0xE0, 16, 0x800}, {0xF0, 5, 0x10000}}};

Row empty_row() {
  Row row;
  row.fill(none);
  return row;
}

class Encoder {
 public:
  Encoder(const CodePointDfa& source, bool as_bytes)
      : rows(source.states.size()), source_(source), end_of_narrow_(as_bytes ? last_byte + 1 : first_wide) {}

  /// Most states agree on all that is beyond ASCII, so that part is built once.
  void encode(std::size_t state) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> wide;
    for (const auto& arc : source_.states[state].arcs) {
      if (source_.atoms[arc.atom].back().last >= end_of_narrow_) wide.emplace_back(arc.atom, arc.to);
    }
    const auto [entry, added] = leads_.try_emplace(wide);
    if (added) entry->second = lead_bytes(wide);
    rows[state] = entry->second;
    for (const auto& arc : source_.states[state].arcs) {
      for (const Range& range : source_.atoms[arc.atom]) {
        if (range.first >= end_of_narrow_) break;
        for (char32_t code = range.first; code <= range.last && code < end_of_narrow_; ++code)
          rows[state][code] = arc.to;
      }
    }
  }

  std::vector<Row> rows;

 private:
  Row lead_bytes(const std::vector<std::pair<std::uint32_t, std::uint32_t>>& arcs) {
    runs_.clear();
    for (const auto& [atom, to] : arcs) {
      for (const Range& range : source_.atoms[atom]) runs_.push_back({range, to});
    }
    std::sort(runs_.begin(), runs_.end());
    Row row = empty_row();
    for (std::uint32_t left = 1; left <= forms.size(); ++left) {
      const Form& form = forms[left - 1];
      for (std::uint32_t lead = 0; lead < form.leads; ++lead)
        row[form.first_lead + lead] = node(lead << (6 * left), left, form.least);
    }
    return row;
  }

  /// The state that has `left` bytes to read of a code point whose other bits are those of `first`.
  std::uint32_t node(char32_t first, std::uint32_t left, char32_t least) {
    const char32_t last = first + (1U << (6 * left)) - 1;
    const auto run = std::partition_point(runs_.begin(), runs_.end(),
                                          [&](const Run& one) { return one.range.last < first; });
    if (last < least || run == runs_.end() || run->range.first > last) return none;
    if (first >= least && run->range.first <= first && last <= run->range.last)
      return any_bytes(left, run->to);
    Continuations targets;
    for (std::uint32_t bits = 0; bits < targets.size(); ++bits)
      targets[bits] = node(first + (bits << (6 * (left - 1))), left - 1, least);
    return share(targets);
  }

  using Continuations = std::array<std::uint32_t, 64>;

  std::uint32_t any_bytes(std::uint32_t count, std::uint32_t to) {
    for (Continuations targets; count > 0; --count) {
      targets.fill(to);
      to = share(targets);
    }
    return to;
  }

  std::uint32_t share(const Continuations& targets) {
    if (std::all_of(targets.begin(), targets.end(), [](std::uint32_t to) { return to == none; })) return none;
    const auto [entry, added] = nodes_.try_emplace(targets, static_cast<std::uint32_t>(rows.size()));
    if (added) std::copy(targets.begin(), targets.end(), rows.emplace_back(empty_row()).begin() + first_wide);
    return entry->second;
  }

  const CodePointDfa& source_;
  char32_t end_of_narrow_;  // the characters that are one byte
  std::vector<Run> runs_;
  std::map<std::vector<std::pair<std::uint32_t, std::uint32_t>>, Row> leads_;
  std::map<Continuations, std::uint32_t> nodes_;
};

}  // namespace

std::optional<Dfa> encode(const CodePointDfa& source, bool as_bytes) {
  Encoder encoder(source, as_bytes);
  const std::vector<Row>& rows = encoder.rows;
  Dfa dfa{.starts = source.starts};
  for (std::size_t state = 0; state < source.states.size(); ++state) {
    support::check_limits();
    encoder.encode(state);
    if (rows.size() > max_states) return std::nullopt;
    dfa.matches.push_back(source.states[state].match);
    dfa.modes.push_back(source.states[state].mode);
  }
  dfa.matches.resize(rows.size(), none);

  std::map<std::vector<std::uint32_t>, std::size_t> columns;
  for (std::size_t byte = 0; byte < dfa.byte_class.size(); ++byte) {
    support::check_limits();
    std::vector<std::uint32_t> column(rows.size());
    for (std::size_t state = 0; state < rows.size(); ++state) column[state] = rows[state][byte];
    dfa.byte_class[byte] =
        static_cast<std::uint8_t>(columns.try_emplace(std::move(column), columns.size()).first->second);
  }
  dfa.classes = static_cast<std::uint32_t>(columns.size());
  dfa.arcs.resize(rows.size() * dfa.classes);
  for (const auto& [column, of_class] : columns) {
    support::check_limits();
    for (std::size_t state = 0; state < rows.size(); ++state)
      dfa.arcs[state * dfa.classes + of_class] = column[state];
  }
  return dfa;
}

}  // namespace adjoin::lexer
