#include "compiler/lexer/pattern_text.hpp"

#include <fmt/core.h>

#include <cctype>
#include <charconv>
#include <map>
#include <utility>

#include "compiler/lexer/pattern.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::lexer {
namespace {

Characters only(char32_t code) { return {{code, code}}; }

const Characters& word_characters() {
  static const Characters all = [] {
    std::vector<Range> ranges = only('_');
    for (const char* category : {"L", "M", "Nd"}) {
      const Characters members = find_property(category).value_or(Characters{});
      ranges.insert(ranges.end(), members.begin(), members.end());
    }
    return characters(std::move(ranges));
  }();
  return all;
}

/// What `\d`, `\s` or `\w` stands for.
std::optional<Characters> shorthand(int letter) {
  if (letter == 'd') return Characters{{'0', '9'}};
  if (letter == 's') return find_property("White_Space");
  return letter == 'w' ? std::optional(word_characters()) : std::nullopt;
}

}  // namespace

char32_t PatternText::take_character() {
  const support::CodePoint next = support::first_code_point(rest());
  take(next.size);
  return next.value;
}

std::optional<std::uint32_t> PatternText::take_number(int base, std::size_t most_digits) {
  const std::string_view digits = text_.substr(at(), most_digits);
  std::uint32_t value = ~std::uint32_t{0};
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), value, base).ptr;
  take(static_cast<std::size_t>(end - digits.data()));
  return end == digits.data() ? std::nullopt : std::optional(value);
}

Characters PatternText::take_set() {
  const std::size_t from = at();
  Characters set = accept("[")   ? bracket(from, 0)
                   : accept(".") ? complement(only('\n'))
                                 : cased(characters(member()));
  if (set.empty()) fail(from, "this class matches no character");
  return set;
}

void PatternText::fail(std::size_t from, std::string message, std::string hint) const {
  throw Remark{from, at(), std::move(message), std::move(hint)};
}

void PatternText::warn(std::size_t from, std::size_t size, std::string message, std::string hint) {
  warnings.push_back({from, from + size, std::move(message), std::move(hint)});
}

Characters PatternText::cased(Characters set) const { return any_case ? in_any_case(std::move(set)) : set; }

Characters PatternText::bracket(std::size_t from, std::uint32_t depth) {
  if (depth > max_pattern_depth)
    fail(from, fmt::format("classes may nest {} deep at most", max_pattern_depth));
  const bool negated = accept("^");
  if (negated && sees("]") && rest().find(']', 1) < rest().find('[')) {
    warn(from, 3, "`[^]` is any character, where other dialects take the `]` as a member",
         "write `[^\\]` to leave it out, or `[\\s\\S]` for any character");
  }
  Characters set = members(from);
  while (sees_operation()) {
    const bool keeps = sees("&&");
    take(3);
    const Characters other = bracket(at() - 1, depth + 1);
    set = intersection(set, keeps ? other : complement(other));
  }
  if (at_end()) throw Remark{from, from + 1, "this `[` is not closed", "to match it, write `\\[`"};
  if (!accept("]")) fail(from, "only `&&[…]`, `--[…]` or `]` may follow an operation on classes");
  return negated ? complement(set) : set;
}

Characters PatternText::members(std::size_t from) {
  std::vector<Range> ranges;
  bool has_bracket = false;
  while (!at_end() && !sees("]") && (ranges.empty() || !sees_operation())) {
    if (!ranges.empty() && (sees("&&") || sees("~~") || sees("||"))) {
      warn(at(), 2, "here this is a character twice, where other dialects have an operation on classes",
           "write it once; the operations are `&&[…]` and `--[…]`");
    }
    has_bracket |= sees("[");
    const Characters added = range();
    ranges.insert(ranges.end(), added.begin(), added.end());
  }
  if (has_bracket && sees("]]")) {
    warn(from, at() + 1 - from, "the class ends here, where other dialects nest one class in another",
         "write `\\[` and `\\]` for the brackets themselves");
  }
  return cased(characters(std::move(ranges)));
}

Characters PatternText::range() {
  const std::size_t from = at();
  if (accept("[:"))
    fail(from, "there are no POSIX classes", "write `\\d`, `\\s` or `\\p{L}`, or `\\[` for a bracket");
  Characters low = member();
  if (sees("-]") || sees_operation() || at() + 1 >= text_.size() || !accept("-")) return low;
  const Characters high = member();
  for (const Characters& end : {low, high}) {
    if (end.size() != 1 || end[0].first != end[0].last)
      fail(from, "a range runs between two characters", "to match a hyphen, write `\\-`");
  }
  if (low[0].first > high[0].first) fail(from, "this range runs backwards");
  return {{low[0].first, high[0].first}};
}

/// A character or an escape. It may be a surrogate, as the end of a range.
Characters PatternText::member() {
  static const std::map<char32_t, char32_t> controls = {{'n', '\n'}, {'r', '\r'}, {'t', '\t'},
                                                        {'f', '\f'}, {'v', '\v'}, {'0', 0}};
  const std::size_t from = at();
  if (!accept("\\")) return only(take_character());
  if (at_end()) fail(from, "nothing follows this backslash");
  const char32_t sign = take_character();
  if (sign == '0' && sees_one_of("01234567"))
    warn(from, 3, "this is NUL and then a digit, where other dialects read an octal number", "write `\\xHH`");
  if (sign >= 0x80 || std::isalnum(static_cast<int>(sign)) == 0) return only(sign);
  if (controls.contains(sign)) return only(controls.at(sign));
  if (sign == 'x' || sign == 'u') return only(numbered(from, sign == 'x' ? 2 : 4));
  if (sign <= '9')
    fail(from, "patterns have no back-references",
         "after `until`, `\\1` is the first group of the opening pattern");
  const int lower = std::tolower(static_cast<int>(sign));
  const std::optional<Characters> set = lower == 'p' ? property(from) : shorthand(lower);
  if (!set) {
    fail(from, fmt::format("`{}` is not an escape", text_.substr(from, 2)),
         R"(they are \n \r \t \f \v \0 \xHH \u{HEX} \d \s \w \p{NAME} \D \S \W \P{NAME} \z)");
  }
  return sign <= 'Z' ? complement(cased(*set)) : *set;
}

char32_t PatternText::numbered(std::size_t from, std::size_t digits) {
  const bool braces = accept("{");
  const std::size_t first = at();
  const auto value = braces ? take_number(16) : take_number(16, digits);
  const bool whole = braces ? accept("}") : at() - first == digits;
  if (value && whole && *value <= last_code_point) return *value;
  fail(from, "this is not a code point", "write `\\xHH`, `\\uHHHH`, or `\\u{HEX}` up to 10FFFF");
}

Characters PatternText::property(std::size_t from) {
  const bool braces = accept("{");
  const std::size_t first = at();
  if (!braces && !at_end()) take_character();
  while (braces && !at_end() && !sees("}")) take_character();
  const std::string_view name = text_.substr(first, at() - first);
  if (braces && !accept("}")) fail(from, "this `{` is not closed");
  if (auto set = find_property(name)) return std::move(*set);
  const std::string nearest = support::suggest(name, property_names());
  fail(from, fmt::format("there is no Unicode class `{}`", name),
       nearest.empty()
           ? R"(write a category, a script or a property, as in `\p{Nd}`, `\p{Greek}` or `\p{XID_Start}`)"
           : nearest);
}

}  // namespace adjoin::lexer
