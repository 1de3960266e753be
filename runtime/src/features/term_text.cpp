// The three spellings of a term: in an atom's name, for people, and as a key.
#include <algorithm>
#include <array>

#include <adjoin/detail/terms.hpp>

namespace adjoin::detail::terms {
namespace {

using Kind = Term::Kind;

constexpr std::array<std::string_view, 18> kind_names = {
    "",  "",   "apply", "lambda", "exists", "all", "iota",   "-",     "&",
    "|", "->", "<->",   "=",      "tuple",  "set", "concat", "union", "verbatim"};
static_assert(kind_names.size() == static_cast<std::size_t>(Kind::verbatim) + 1);

std::string name_of(Kind kind) { return std::string(kind_names[static_cast<std::size_t>(kind)]); }
bool is_infix(Kind kind) { return kind >= Kind::conjunction && kind <= Kind::equality; }

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string in_quotes(std::string_view text) {
  std::string result = "'";
  for (const char c : text) result.append(c == '\'' ? 2 : 1, c);
  return result + '\'';
}

std::string in_prefix_notation(const Term& term) {
  if (term.kind == Kind::atom) return in_quotes(term.text);
  if (term.kind == Kind::name)
    return term.text.starts_with('\'') || term.text.starts_with('#') ? '#' + term.text : term.text;
  std::string text = '(' + name_of(term.kind);
  for (const Term& part : term.parts) text += ' ' + in_prefix_notation(part);
  return text + ')';
}

bool skip(std::string_view& text, char wanted) {
  const bool found = text.starts_with(wanted);
  text.remove_prefix(found ? 1 : 0);
  return found;
}

std::string take_until(std::string_view& text, std::string_view stops) {
  std::string taken(text.substr(0, text.find_first_of(stops)));
  text.remove_prefix(taken.size());
  return taken;
}

bool is_well_formed(const Term& term) {
  const std::size_t size = term.parts.size();
  if (is_binder(term.kind)) return size == 2 && term.parts[0].kind == Kind::name;
  if (term.kind == Kind::apply || is_infix(term.kind)) return size == 2;
  return term.kind == Kind::negation ? size == 1 : term.kind >= Kind::tuple;
}

/// Nothing if it is malformed, as it may be in a file that was written by hand.
std::optional<Term> take_term(std::string_view& text, std::size_t depth) {
  if (skip(text, '\'')) {
    Term atom{Kind::atom, take_until(text, "'"), {}};
    // NOLINTNEXTLINE(misc-redundant-expression): each call takes one quote, and a second one reopens
    while (skip(text, '\'') && skip(text, '\'')) atom.text += '\'' + take_until(text, "'");
    return atom;
  }
  if (skip(text, '#') || !skip(text, '(')) return Term{Kind::name, take_until(text, " )"), {}};
  const auto* const found = std::find(kind_names.begin(), kind_names.end(), take_until(text, " )"));
  if (found == kind_names.end() || depth > depth_limit) return std::nullopt;
  Term term{static_cast<Kind>(found - kind_names.begin()), {}, {}};
  while (skip(text, ' ')) {
    std::optional<Term> part = take_term(text, depth + 1);
    if (!part) return std::nullopt;
    term.parts.push_back(std::move(*part));
  }
  if (!skip(text, ')') || !is_well_formed(term)) return std::nullopt;
  return term;
}

std::string show_operand(const Term& term) {
  const bool is_closed = term.kind <= Kind::apply || is_infix(term.kind);
  return is_closed ? show(term) : '(' + show(term) + ')';
}

std::string show_application(const Term& term) {
  std::vector<std::string> arguments;
  const Term* head = &term;
  for (; head->kind == Kind::apply; head = head->parts.data()) arguments.push_back(show(head->parts[1]));
  std::reverse(arguments.begin(), arguments.end());
  return show_operand(*head) + '(' + joined(arguments, ",") + ')';
}

std::string show_binder(const Term& term) {
  std::vector<std::string> names;
  const Term* body = &term;
  for (; body->kind == term.kind; body = &body->parts[1]) names.push_back(body->parts[0].text);
  return (term.kind == Kind::lambda ? "\\" : name_of(term.kind) + ' ') + joined(names, " ") + '.' +
         show(*body);
}

std::string show_infix(const Term& term) {
  const Term& left = term.parts[0];
  std::string first = term.kind == Kind::equality ? show_operand(left) : show(left);
  if (left.kind == term.kind && term.kind <= Kind::disjunction) first = first.substr(1, first.size() - 2);
  return '(' + first + ' ' + name_of(term.kind) + ' ' + show(term.parts[1]) + ')';
}

/// As Python prints it in a tuple. The reader has put a string in quotes if it looks like a number.
std::string show_element(const Term& term) {
  const std::string& text = term.text;
  if (term.kind != Kind::atom) return show(term);
  if (text == "+" || text == "-") return text == "+" ? "True" : "False";
  const bool is_marked = text.size() > 2 && text.starts_with('\'') && text.ends_with('\'') &&
                         text.find_first_not_of("+-0123456789", 1) == text.size() - 1;
  return is_marked ? text.substr(1, text.size() - 2) : text;
}

std::string show_sequence(const Term& term) {
  std::vector<std::string> parts;
  for (const Term& part : term.parts) {
    if (term.kind != Kind::verbatim)
      parts.push_back(show_element(part));
    else
      parts.push_back(show_operand(part));
  }
  if (term.kind == Kind::verbatim) return joined(parts, "");
  const char* separator = term.kind <= Kind::set ? ", " : "+";
  if (term.kind == Kind::tuple || term.kind == Kind::concatenation)
    return '(' + joined(parts, separator) + ')';
  std::sort(parts.begin(), parts.end());
  return parts.empty() ? "{/}" : '{' + joined(parts, separator) + '}';
}

/// A bound name is spelled as the depth of its binder.
std::string key_under(const Term& term, std::vector<std::string_view>& bound) {
  if (term.kind == Kind::atom) return in_quotes(term.text);
  if (term.kind == Kind::name) {
    const auto binder = std::find(bound.rbegin(), bound.rend(), term.text);
    return binder == bound.rend() ? '#' + term.text : std::to_string(bound.rend() - binder);
  }
  if (is_binder(term.kind)) bound.push_back(term.parts[0].text);
  std::vector<std::string> parts;
  for (const Term& part : term.parts) {
    // Among others, truth values equal the numbers 1 and 0, as in Python.
    const bool is_truth = part.kind == Kind::atom && (part.text == "+" || part.text == "-");
    parts.push_back(is_truth ? in_quotes(part.text == "+" ? "1" : "0") : key_under(part, bound));
  }
  if (is_binder(term.kind)) bound.pop_back();
  if (term.kind == Kind::set || term.kind == Kind::set_union) std::sort(parts.begin(), parts.end());
  return '(' + name_of(term.kind) + ' ' + joined(parts, " ") + ')';
}

}  // namespace

std::string to_atom(const Term& term) {
  return term.kind == Kind::atom ? term.text : std::string(prefix) + in_prefix_notation(term);
}

Term from_atom(std::string_view name) {
  std::string_view rest = name.substr(std::min(prefix.size(), name.size()));
  std::optional<Term> term = name.starts_with(prefix) ? take_term(rest, 0) : std::nullopt;
  return term && rest.empty() ? std::move(*term) : Term{Kind::atom, std::string(name), {}};
}

std::string show(const Term& term) {
  if (term.kind <= Kind::atom) return term.text;
  if (term.kind == Kind::apply) return show_application(term);
  if (term.kind == Kind::negation) return '-' + show(term.parts[0]);
  if (is_binder(term.kind)) return show_binder(term);
  return is_infix(term.kind) ? show_infix(term) : show_sequence(term);
}

std::string key_of(const Term& term) {
  std::vector<std::string_view> bound;
  return key_under(term, bound);
}

}  // namespace adjoin::detail::terms
