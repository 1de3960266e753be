#include "compiler/read/scan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "compiler/grammar/names.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::read {
namespace {

constexpr int error_limit = 50;

std::string_view between(Iterator first, Iterator last) {
  return {first, static_cast<std::size_t>(last - first)};
}

/// The closing quote of the text that starts at `first`, or else the end of the line.
Iterator find_closing(Iterator first, Iterator last) {
  const char quote = *first++;
  bool in_class = false;
  for (; first != last && *first != '\n' && (*first != quote || in_class); ++first) {
    if (*first == '\\' && first + 1 != last && first[1] != '\n') {
      ++first;
    } else if (quote == '/' && (*first == '[' || *first == ']')) {
      in_class = *first == '[';
    }
  }
  return first;
}

/// Moves `first` past the quoted text, and returns it with its quotes.
std::string_view take_quoted(Iterator& first, Iterator last, std::string_view what) {
  const Iterator closing = find_closing(first, last);
  if (closing == last || *closing == '\n') {
    const bool curly = between(first, closing).find("”") != std::string_view::npos;
    throw SyntaxError{between(first, closing), fmt::format("this {} does not end on its line", what),
                      curly ? "the curly quote ” does not close it; use a straight one"
                            : fmt::format("close it with {}", *first)};
  }
  const std::string_view quoted = between(first, closing + 1);
  first = closing + 1;
  return quoted;
}

/// `escape` starts with `\u`. Returns its length.
std::size_t unescape_code_point(std::string_view escape, std::string& text) {
  const std::size_t brace = escape.find('}');
  if (!escape.starts_with("\\u{") || brace == std::string_view::npos) {
    throw SyntaxError{escape.substr(0, 2), "`\\u` needs a number in braces", "as in `\\u{1F600}`"};
  }
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(escape.data() + 3, escape.data() + brace, value, 16);
  if (error != std::errc() || end != escape.data() + brace || value > 0x10FFFF ||
      (value >= 0xD800 && value <= 0xDFFF)) {
    throw SyntaxError{escape.substr(0, brace + 1), "this is not a Unicode character",
                      "write a hexadecimal number up to 10FFFF that is not a surrogate"};
  }
  support::append_utf8(text, value);
  return brace + 1;
}

std::string unescape(std::string_view quoted) {
  std::string_view rest = quoted.substr(1, quoted.size() - 2);
  std::string text;
  for (std::size_t slash = 0; (slash = rest.find('\\')) != std::string_view::npos;) {
    text += support::to_nfc(rest.substr(0, slash));
    rest.remove_prefix(slash);
    const char c = rest[1];
    if (c == 'u') {
      rest.remove_prefix(unescape_code_point(rest, text));
      continue;
    }
    if (c != quoted[0] && std::string_view("\\nrt").find(c) == std::string_view::npos) {
      const std::string_view escape = rest.substr(0, 1 + support::first_code_point(rest.substr(1)).size);
      throw SyntaxError{escape, fmt::format("unknown escape `{}`", escape),
                        R"(the escapes are \" \\ \n \r \t and \u{…})"};
    }
    text += c == 'n' ? '\n' : c == 'r' ? '\r' : c == 't' ? '\t' : c;
    rest.remove_prefix(2);
  }
  return text += support::to_nfc(rest);
}

/// What to say of a character that word processors, or other notations, put in place of ours.
std::string_view advice(std::string_view rest) {
  const auto starts = [&](std::initializer_list<std::string_view> marks) {
    return std::any_of(marks.begin(), marks.end(), [&](auto mark) { return rest.starts_with(mark); });
  };
  if (starts({"-“", "“", "”", "„", "‘", "’", "«", "»"}))
    return "this is a curly quote; use a straight one, \"";
  if (starts({"'"})) return "terminals are in double quotes";
  if (starts({"→", "::=", "=>", "-->", "–>", "—>", ":="})) return "the arrow of a rule is `->`";
  if (starts({"//", "/*", "%"})) return "a comment starts with `#`";
  if (starts({"…"})) return "the inherited stack is written as two dots, `..`";
  return {};
}

Iterator after_statement(Iterator first, Iterator error, Iterator last) {
  while ((first = skip_blanks(first, last)) != last) {
    if (*first == ';' && first >= error) return first + 1;
    if (*first == '"' || *first == '`' || *first == '/') {
      const Iterator closing = find_closing(first, last);
      if (closing != last && *closing != '\n') first = closing;
    }
    ++first;
  }
  return last;
}

}  // namespace

Iterator skip_blanks(Iterator first, Iterator last) {
  support::check_limits();
  while (first != last) {
    if (*first == ' ' || (*first >= '\t' && *first <= '\r')) {
      ++first;
    } else if (*first == '#') {
      first = std::find(first, last, '\n');
    } else if (static_cast<unsigned char>(*first) < 0x80) {
      break;
    } else {
      // Files that were joined have byte order marks inside, and text from web pages zero-width spaces.
      const support::CodePoint next = support::first_code_point(between(first, last));
      if (!support::is_white_space(next.value) && next.value != 0xFEFF && next.value != 0x200B) break;
      first += next.size;
    }
  }
  return first;
}

bool scan_name(Iterator& first, Iterator last, Word& word) {
  if (first != last && *first == '`') {
    word.where = take_quoted(first, last, "name");
    word.text = unescape(word.where);
    if (word.text.empty()) throw SyntaxError{word.where, "a name cannot be empty", {}};
    return true;
  }
  const std::size_t length = grammar::bare_name_length(between(first, last));
  if (length == 0) return false;
  word.where = {first, length};
  word.text = support::to_nfc(word.where);
  first += length;
  return true;
}

bool scan_string(Iterator& first, Iterator last, Word& word) {
  if (first == last || *first != '"') return false;
  word.where = take_quoted(first, last, "string");
  word.text = support::to_nfc(unescape(word.where));
  return true;
}

std::string exact_text(const Word& string) { return unescape(string.where); }

bool scan_pattern(Iterator& first, Iterator last, Word& word) {
  const std::string_view rest = between(first, last);
  if (!rest.starts_with('/') || rest.starts_with("//") || rest.starts_with("/*")) return false;
  word.where = take_quoted(first, last, "pattern");
  word.text = word.where.substr(1, word.where.size() - 2);
  return true;
}

bool scan_number(Iterator& first, Iterator last, Word& word) {
  if (first == last || ((*first < '0' || *first > '9') && *first != '.')) return false;
  double value = 0;
  const Iterator end = std::from_chars(first, last, value).ptr;
  if (end == first || first + grammar::bare_name_length(between(first, last)) > end) return false;
  word.where = between(first, end);
  word.text = word.where;
  first = end;
  return true;
}

void fail_expecting(Iterator first, Iterator last, std::string_view what, std::string_view hint) {
  const Iterator next = skip_blanks(first, last);
  if (next == last) {
    throw SyntaxError{between(first, first), fmt::format("expected {}, found the end of the file", what),
                      std::string(hint)};
  }
  const std::string_view rest = between(next, last);
  const support::CodePoint character = support::first_code_point(rest);
  std::string_view found = rest.substr(0, std::max(character.size, grammar::bare_name_length(rest)));
  if (rest.starts_with("->")) found = rest.substr(0, 2);
  if (rest.starts_with('"')) found = rest.substr(0, find_closing(next, last) - next + 1);
  if (found.ends_with('\n') && found.size() > 1) found.remove_suffix(1);
  const std::string shown = support::is_visible(character.value)
                                ? fmt::format("`{}`", found)
                                : fmt::format("U+{:04X}", static_cast<std::uint32_t>(character.value));
  throw SyntaxError{found, fmt::format("expected {}, found {}", what, shown),
                    std::string(advice(rest).empty() ? hint : advice(rest))};
}

support::Location locate(const std::shared_ptr<const support::Source>& source, std::string_view where) {
  return {source, static_cast<std::uint32_t>(where.data() - source->text.data()),
          static_cast<std::uint32_t>(where.size())};
}

bool parse_statements(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics,
                      const std::function<void(Iterator& first, Iterator last)>& parse) {
  Iterator first = source->text.data();
  const Iterator last = first + source->text.size();
  int errors = 0;
  while ((first = skip_blanks(first, last)) != last) {
    const Iterator start = first;
    try {
      parse(first, last);
      if (first == start) fail_expecting(first, last, "a statement");
    } catch (const SyntaxError& error) {
      diagnostics.error(locate(source, error.where), error.message, error.hint);
      if (++errors == error_limit) {
        diagnostics.note({}, fmt::format("gave up on `{}` after {} errors", source->name, errors));
        break;
      }
      first = after_statement(start, error.where.data(), last);
    }
  }
  return errors == 0;
}

}  // namespace adjoin::read
