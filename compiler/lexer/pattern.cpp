#include "compiler/lexer/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <adjoin/detail/lexer_tables.hpp>

#include "compiler/grammar/names.hpp"
#include "compiler/lexer/pattern_text.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::lexer {
namespace {

class PatternReader {
 public:
  using Kind = Regex::Kind;

  PatternReader(PatternText& text, const Scope& scope) : text_(text), scope_(scope) {}

  Regex read() {
    text_.any_case = text_.accept("(?i)");
    Regex regex = choice(0);
    if (text_.at_end()) return regex;
    throw Remark{text_.at(), text_.at() + 1, "this `)` closes nothing", "to match it, write `\\)`"};
  }

 private:
  Regex choice(std::uint32_t depth) {
    Regex whole{Kind::choice};
    do {
      Regex& sequence = whole.parts.emplace_back();
      while (!text_.at_end() && !text_.sees_one_of("|)")) sequence.parts.push_back(repeated(atom(depth)));
    } while (text_.accept("|"));
    return whole;
  }

  /// The name in the braces that come next, if they hold one.
  [[nodiscard]] std::string_view name_ahead() const {
    if (!text_.sees("{")) return {};
    const std::string_view rest = text_.rest().substr(1);
    const std::string_view name = rest.substr(0, grammar::bare_name_length(rest));
    return rest.substr(name.size()).starts_with('}') && (rest[0] < '0' || rest[0] > '9') ? name : "";
  }

  Regex repeated(Regex part) {
    if (!text_.sees_one_of("*+?{") || !name_ahead().empty()) return part;
    const std::size_t from = text_.at();
    const char32_t sign = text_.take_character();
    Regex repeat{Kind::repeat, {}, {}, sign == '+' ? 1U : 0U, sign == '?' ? 1U : Regex::endless};
    repeat.parts.push_back(std::move(part));
    if (sign == '{') read_counts(from, repeat);
    repeat.lazy = text_.accept("?");
    return repeat;
  }

  void read_counts(std::size_t from, Regex& repeat) {
    const auto least = text_.take_number(10);
    const auto most = text_.accept(",") ? text_.take_number(10) : least;
    if (!least || !text_.accept("}"))
      text_.fail(from, "expected `{n}`, `{n,}`, `{n,m}` or `{Name}`", "to match a brace, write `\\{`");
    repeat.least = least.value_or(0);
    repeat.most = most.value_or(Regex::endless);
    if (std::max(repeat.least, most.value_or(0)) > max_repeats)
      text_.fail(from, fmt::format("a count may be at most {}", max_repeats));
    if (repeat.least > repeat.most) text_.fail(from, "the first count is larger than the second");
  }

  Regex atom(std::uint32_t depth) {
    const std::size_t from = text_.at();
    if (text_.accept("(")) return group(from, depth + 1);
    if (!name_ahead().empty()) return named(name_ahead());
    if (text_.accept("\\z")) return {Kind::end};
    if (scope_.has_group && text_.accept("\\1")) return {Kind::same_text};
    if (!text_.sees_one_of("*+?{^$")) return {Kind::one_of, text_.take_set()};
    const auto sign = static_cast<char>(text_.take_character());
    text_.fail(from,
               sign == '^' || sign == '$' ? "patterns have no anchors" : "there is nothing here to repeat",
               fmt::format("to match the character, write `\\{}`{}", sign,
                           sign == '$' ? "; a line ends at `(?![^\\n])`, and the input at `\\z`" : ""));
  }

  Regex named(std::string_view name) {
    const std::size_t from = text_.at();
    text_.take(name.size() + 2);
    const auto found = std::lower_bound(scope_.names.begin(), scope_.names.end(), name);
    if (found != scope_.names.end() && *found == name)
      return {.kind = Kind::named, .name = static_cast<std::uint32_t>(found - scope_.names.begin())};
    const std::string nearest = support::suggest(name, scope_.names);
    text_.fail(from, fmt::format("there is no pattern `{}`", name),
               nearest.empty() ? fmt::format("declare it: `pattern {} = /…/;`", name) : nearest);
  }

  Regex group(std::size_t from, std::uint32_t depth) {
    if (depth > max_pattern_depth)
      text_.fail(from, fmt::format("groups may nest {} deep at most", max_pattern_depth));
    if (text_.sees("?=") || text_.sees("?!")) return lookahead(from);
    const bool outside = text_.any_case;
    const bool is_first = !text_.sees("?") && !std::exchange(has_group_, true);
    if (text_.accept("?i:")) {
      text_.any_case = true;
    } else if (!text_.accept("?:") && text_.accept("?")) {
      text_.fail(from, "a group starts with `(`, `(?:`, `(?i:`, `(?=` or `(?!`",
                 "patterns cannot look behind");
    }
    Regex inside{is_first ? Kind::group : Kind::sequence};
    inside.parts.push_back(choice(depth));
    text_.any_case = outside;
    if (!text_.accept(")"))
      throw Remark{from, from + 1, "this `(` is not closed", "to match it, write `\\(`"};
    return inside;
  }

  Regex lookahead(std::size_t from) {
    const bool negated = text_.accept("?!");
    if (!negated) text_.accept("?=");
    const bool has_set = !text_.at_end() && !text_.sees_one_of("()|{");
    Characters set = has_set ? text_.take_set() : Characters{};
    if (!has_set || !text_.accept(")"))
      text_.fail(from, "a pattern looks one character ahead",
                 "write one character or one class, as in `(?![0-9])`");
    if (!negated) return {Kind::ahead, std::move(set)};
    set = complement(set);
    set.push_back({last_code_point + 1, detail::end_of_text});
    return {Kind::ahead, characters(std::move(set))};
  }

  PatternText& text_;
  const Scope& scope_;
  bool has_group_ = false;
};

support::Location place_of(const Remark& remark, const grammar::Pattern& pattern) {
  support::Location location = pattern.location;
  if (location.source && location.source->text.compare(location.offset, location.length, pattern.text) == 0) {
    location.offset += static_cast<std::uint32_t>(remark.from);
    location.length = static_cast<std::uint32_t>(remark.to - remark.from);
  }
  return location;
}

}  // namespace

std::optional<Regex> read_pattern(const grammar::Pattern& pattern, const Scope& scope,
                                  support::Diagnostics& diagnostics) {
  try {
    PatternText text(pattern.text);
    Regex regex = PatternReader(text, scope).read();
    for (const Remark& warning : text.warnings)
      diagnostics.warning(place_of(warning, pattern), warning.message, warning.hint);
    return regex;
  } catch (const Remark& mistake) {
    diagnostics.error(place_of(mistake, pattern), mistake.message, mistake.hint);
    return std::nullopt;
  }
}

Regex literal_regex(std::string_view text, bool any_case) {
  Regex sequence;
  for (const char32_t code : support::to_code_points(text)) {
    const Characters set{{code, code}};
    sequence.parts.push_back({Regex::Kind::one_of, any_case ? in_any_case(set) : set});
  }
  return sequence;
}

bool has_part(const Regex& regex, const std::function<bool(const Regex&)>& is_such) {
  return is_such(regex) || std::any_of(regex.parts.begin(), regex.parts.end(),
                                       [&](const Regex& part) { return has_part(part, is_such); });
}

}  // namespace adjoin::lexer
