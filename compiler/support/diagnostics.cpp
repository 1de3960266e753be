#include "compiler/support/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <adjoin/exceptions.hpp>

#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::support {
namespace {

/// Of a longer line, only this many code points on each side of the caret are shown.
constexpr std::size_t context_width = 100;
constexpr std::size_t thrown_error_limit = 50;
/// Past this many errors, the file is hardly a grammar.
constexpr std::ptrdiff_t most_errors = 1000;

bool is_error(const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; }

std::string_view text_before(const Location& location) {
  return std::string_view(location.source->text).substr(0, location.offset);
}

std::string_view last_line(std::string_view text) { return text.substr(text.rfind('\n') + 1); }

std::string paint(std::string_view text, std::string_view code, bool colour) {
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

/// Control characters would move the terminal's cursor.
std::string printable(std::u32string_view text) {
  std::string result;
  for (const char32_t c : text)
    append_utf8(result, (c < ' ' && c != '\t' && c != '\n') || (c >= 0x7F && c < 0xA0) ? 0xFFFD : c);
  return result;
}

std::size_t width(char32_t c) { return c < ' ' ? 1 : static_cast<std::size_t>(display_width(c)); }

void add_excerpt(const Location& location, adjoin::Diagnostic& published) {
  constexpr std::size_t enough_bytes = 4 * (context_width + 2);
  const std::string_view start = last_line(text_before(location));
  std::u32string before = to_code_points(start.substr(start.size() - std::min(start.size(), enough_bytes)));
  std::string_view rest = std::string_view(location.source->text).substr(text_before(location).size());
  rest = rest.substr(0, std::min(rest.find('\n'), enough_bytes));
  std::u32string after = to_code_points(rest);
  const std::size_t marked = std::min(context_width, to_code_points(rest.substr(0, location.length)).size());
  if (before.size() > context_width) before.replace(0, before.size() - context_width, U"…");
  if (after.size() > context_width) after.replace(context_width, std::u32string::npos, U"…");

  std::string indent;
  for (const char32_t c : before) indent += c == '\t' ? "\t" : std::string(width(c), ' ');
  std::size_t columns = 0;
  for (std::size_t i = 0; i < marked; ++i) columns += width(after[i]);
  std::string caret(std::max<std::size_t>(columns, 1), '~');
  caret[0] = '^';
  published.excerpt = printable(before + after);
  published.caret = indent + caret;
}

std::u32string fold_case(std::string_view text) {
  std::u32string result = to_code_points(text);
  for (char32_t& c : result) c = c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
  return result;
}

/// Insertions, deletions, replacements, and swaps of neighbours. Gives up once it is sure to reach `bound`.
std::size_t edit_distance(const std::u32string& a, const std::u32string& b, std::size_t bound) {
  std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
    if (*std::min_element(row.begin(), row.end()) >= bound) return bound;
  }
  return row.back();
}

GrammarError as_exception(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  std::vector<adjoin::Diagnostic> errors;
  for (const Diagnostic& each : diagnostics) {
    if (!is_error(each)) continue;
    check_limits();
    errors.push_back(publish(each));
    if (errors.size() <= thrown_error_limit) text += render_published(errors.back(), false);
  }
  if (errors.size() > thrown_error_limit)
    text += fmt::format("and {} more errors\n", errors.size() - thrown_error_limit);
  text.pop_back();
  return {text, std::move(errors)};
}

}  // namespace

std::uint32_t Location::line() const {
  if (!source) return 0;
  const std::string_view before = text_before(*this);
  return static_cast<std::uint32_t>(std::count(before.begin(), before.end(), '\n')) + 1;
}

std::uint32_t Location::column() const {
  if (!source) return 0;
  std::uint32_t column = 1;
  for (std::string_view rest = last_line(text_before(*this)); !rest.empty(); ++column)
    rest.remove_prefix(first_code_point(rest).size);
  return column;
}

adjoin::Diagnostic publish(const Diagnostic& diagnostic) {
  adjoin::Diagnostic published{diagnostic.severity, diagnostic.message, diagnostic.hint};
  const Location& location = diagnostic.location;
  if (!location.source) return published;
  published.file = location.source->name;
  published.line = location.line();
  published.column = location.column();
  add_excerpt(location, published);
  return published;
}

std::string render(const Diagnostic& diagnostic, bool colour) {
  return render_published(publish(diagnostic), colour);
}

void fail(std::string message, std::string hint, Location location) {
  Diagnostics diagnostics;
  diagnostics.error(std::move(location), std::move(message), std::move(hint));
  throw as_exception(diagnostics.all());
}

std::string render_published(const adjoin::Diagnostic& diagnostic, bool colour) {
  std::string text;
  if (diagnostic.line > 0)
    text = paint(fmt::format("{}:{}:{}: ", diagnostic.file, diagnostic.line, diagnostic.column), "1", colour);
  switch (diagnostic.severity) {
    case Severity::note: text += paint("note: ", "1;36", colour); break;
    case Severity::warning: text += paint("warning: ", "1;35", colour); break;
    case Severity::error: text += paint("error: ", "1;31", colour); break;
  }
  text += printable(to_code_points(diagnostic.message)) + '\n';
  if (const std::size_t indent = diagnostic.caret.find('^'); indent != std::string::npos) {
    text += fmt::format("  {}\n  {}{}\n", diagnostic.excerpt, diagnostic.caret.substr(0, indent),
                        paint(diagnostic.caret.substr(indent), "1;32", colour));
  }
  if (!diagnostic.hint.empty())
    text +=
        fmt::format("  {}{}\n", paint("hint: ", "1;36", colour), printable(to_code_points(diagnostic.hint)));
  return text;
}

void Diagnostics::error(Location location, std::string message, std::string hint) {
  all_.push_back({Severity::error, std::move(location), std::move(message), std::move(hint)});
  if (std::count_if(all_.begin(), all_.end(), is_error) < most_errors) return;
  note({}, fmt::format("gave up after {} errors", most_errors));
  throw_if_errors();
}

void Diagnostics::warning(Location location, std::string message, std::string hint) {
  all_.push_back({Severity::warning, std::move(location), std::move(message), std::move(hint)});
}

void Diagnostics::note(Location location, std::string message) {
  all_.push_back({Severity::note, std::move(location), std::move(message), {}});
}

bool Diagnostics::has_errors() const { return std::any_of(all_.begin(), all_.end(), is_error); }

std::vector<adjoin::Diagnostic> Diagnostics::warnings() const {
  std::vector<adjoin::Diagnostic> published;
  for (const Diagnostic& each : all_) {
    check_limits();
    if (!is_error(each)) published.push_back(publish(each));
  }
  return published;
}

void Diagnostics::throw_if_errors() const {
  if (has_errors()) throw as_exception(all_);
}

std::string suggest(std::string_view name, const std::vector<std::string>& candidates) {
  const std::u32string wanted = fold_case(name);
  // A third of the letters may differ. A name of one letter is near only to itself in the other case.
  std::size_t bound = (wanted.size() + 1) / 3 + 1;
  const std::string* best = nullptr;
  for (const std::string& candidate : candidates) {
    check_limits();
    const std::u32string other = fold_case(candidate);
    const auto [shorter, longer] = std::minmax({wanted.size(), other.size()});
    if (candidate == name || longer - shorter >= bound || longer > context_width) continue;
    if (const std::size_t distance = edit_distance(wanted, other, bound); distance < bound) {
      bound = distance;
      best = &candidate;
    }
  }
  return best != nullptr ? fmt::format("did you mean `{}`?", *best) : std::string();
}

}  // namespace adjoin::support
