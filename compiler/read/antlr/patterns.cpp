#include "compiler/read/antlr/patterns.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>

#include "compiler/support/unicode.hpp"

namespace adjoin::read::antlr {
namespace {

using Form = Element::Kind;
using lexer::Range;

/// Nothing follows the end. Grammars for UTF-16 have sets of surrogates, which UTF-8 text never has.
constexpr const char* no_character = "(\\z.)";

std::string escaped(char32_t c, std::string_view signs) {
  if (c == '\n' || c == '\r' || c == '\t') return c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t";
  if (c < ' ' || c > '~') return fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(c));
  const std::string sign(1, static_cast<char>(c));
  return signs.find(sign) == std::string_view::npos ? sign : '\\' + sign;
}

/// ANTLR changes the case of a range's ends, and keeps the result only if it is as long as the range.
std::vector<Range> with_other_case(std::vector<Range> ranges) {
  const auto change = [](Range range, auto to_case) {
    return Range{static_cast<char32_t>(to_case(static_cast<utf8proc_int32_t>(range.first))),
                 static_cast<char32_t>(to_case(static_cast<utf8proc_int32_t>(range.last)))};
  };
  for (std::size_t index = ranges.size(); index-- > 0;) {
    const Range range = ranges[index];
    const Range lower = change(range, utf8proc_tolower);
    const Range upper = change(range, utf8proc_toupper);
    const bool mixed = (lower.first == range.first) != (lower.last == range.last);
    if (!mixed && lower.last - lower.first == upper.last - upper.first)
      ranges.insert(ranges.end(), {lower, upper});
  }
  return ranges;
}

/// The characters of a property that only ANTLR has a name for.
std::optional<lexer::Characters> find_own_property(std::string_view name) {
  const auto named = [](std::string_view other) {
    return lexer::find_property(other).value_or(lexer::Characters());
  };
  if (name == "EmojiPresentation=EmojiDefault") return named("Emoji_Presentation");
  if (name == "EmojiPresentation=Text") return named("Emoji=No");
  if (name == "EmojiPresentation=TextDefault") {
    lexer::Characters others = named("Emoji=No");
    for (const Range& range : named("Emoji_Presentation")) others.push_back(range);
    return lexer::complement(lexer::characters(std::move(others)));
  }
  if (!name.starts_with("In") || lexer::find_property(name)) return std::nullopt;
  return lexer::find_property("Block=" + std::string(name.substr(2)));
}

CharacterSet in_our_terms(const CharacterSet& set, bool any_case) {
  CharacterSet result{any_case ? with_other_case(set.ranges) : set.ranges};
  for (const std::string& property : set.properties) {
    if (const auto members = find_own_property(property.substr(3, property.size() - 4))) {
      for (const Range& range : property[1] == 'P' ? lexer::complement(*members) : *members)
        result.ranges.push_back(range);
    } else {
      result.properties.push_back(property);
    }
  }
  return result;
}

std::string write_set(const CharacterSet& written, bool any_case, bool negated) {
  const CharacterSet set = in_our_terms(written, any_case);
  constexpr std::string_view signs = "\\[]^-/&";
  const lexer::Characters members = lexer::characters(set.ranges);
  if (set.properties.empty() && members.empty()) return negated ? "\\p{Any}" : no_character;
  if (negated && lexer::complement(members).empty()) return no_character;
  if (set.properties.empty() && !negated && members.front().first == members.back().last)
    return escaped(members[0].first, "\\[](){}^$.|?*+/");
  std::string text = negated ? "[^" : "[";
  for (const Range& range : members) {
    text += escaped(range.first, signs);
    if (range.last > range.first + 1) text += '-';
    if (range.last > range.first) text += escaped(range.last, signs);
  }
  for (const std::string& property : set.properties) text += property;
  return text + ']';
}

/// Adds what `element` matches, and tells whether that is always one character.
bool add_members(const Element& element, CharacterSet& set) {
  const auto& parts = element.children;
  if (element.kind == Form::block || (element.kind == Form::sequence && parts.size() == 1))
    return std::all_of(parts.begin(), parts.end(),
                       [&](const Element& part) { return add_members(part, set); });
  if (element.literal.size() == 1) set.ranges.push_back({element.literal[0], element.literal[0]});
  set.ranges.insert(set.ranges.end(), element.set.ranges.begin(), element.set.ranges.end());
  set.properties.insert(set.properties.end(), element.set.properties.begin(), element.set.properties.end());
  return element.kind == Form::set || element.literal.size() == 1;
}

std::string write_choice(const PatternWriter& writer, const Element& block) {
  if (CharacterSet set; add_members(block, set)) return write_set(set, writer.any_case, false);
  std::string text;
  for (const Element& each : block.children)
    text += (&each == block.children.data() ? "(" : "|") + writer.write(each);
  return text + ')';
}

std::string write_negation(const PatternWriter& writer, const Element& negation) {
  CharacterSet set;
  if (!add_members(negation.children[0], set)) {
    writer.diagnostics.error(negation.location, "in a lexer rule, `~` takes only single characters",
                             "list characters, ranges and sets: `~('a' | '0'..'9' | [ \\t])`");
  }
  return write_set(set, writer.any_case, true);
}

std::string write_repetition(const PatternWriter& writer, const Element& repetition, char sign) {
  const Element& inner = repetition.children[0];
  const std::string text = writer.write(inner);
  const bool is_open = inner.literal.size() > 1 || inner.name == "EOF";
  return (is_open ? '(' + text + ')' : text) + sign + (repetition.lazy ? "?" : "");
}

}  // namespace

std::string PatternWriter::write(std::span<const Alternative> alternatives) const {
  std::string text;
  for (const Alternative& each : alternatives)
    text += (&each == alternatives.data() ? "" : "|") + write(each.items);
  return text.empty() ? "()" : text;
}

std::string PatternWriter::write(const Element& element) const {
  std::string text;
  switch (element.kind) {
    case Form::name: return element.name == "EOF" ? "\\z" : '{' + refer(element) + '}';
    case Form::set: return write_set(element.set, any_case, false);
    case Form::wildcard: return "\\p{Any}";
    case Form::negation: return write_negation(*this, element);
    case Form::block: return write_choice(*this, element);
    case Form::optional: return write_repetition(*this, element, '?');
    case Form::star: return write_repetition(*this, element, '*');
    case Form::plus: return write_repetition(*this, element, '+');
    case Form::literal:
      for (const char32_t c : element.literal) text += write_set({.ranges = {{c, c}}}, any_case, false);
      break;
    case Form::sequence:
      for (const Element& item : element.children) text += write(item);
      break;
  }
  return text;
}

}  // namespace adjoin::read::antlr
