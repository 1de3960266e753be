#include "compiler/read/nltk/logic.hpp"

#include <map>
#include <string>
#include <vector>

#include "compiler/read/cursor.hpp"

namespace adjoin::read::nltk {
namespace {

struct Connective {
  Term::Kind kind = Term::Kind::name;
  /// The lower, the tighter. A lambda is the tightest: `\x.P(x) & Q` is a conjunction.
  int looseness = 0;
};

constexpr int application = 3;
constexpr int loosest = 10;

const Connective* find_connective(std::string_view token) {
  using Kind = Term::Kind;
  static const std::map<std::string_view, Connective> all = {
      {"\\", {Kind::lambda, 1}},       {"-", {Kind::negation, 2}},
      {"!", {Kind::negation, 2}},      {"not", {Kind::negation, 2}},
      {"=", {Kind::equality, 4}},      {"==", {Kind::equality, 4}},
      {"!=", {Kind::equality, 4}},     {"exists", {Kind::exists, 5}},
      {"exist", {Kind::exists, 5}},    {"some", {Kind::exists, 5}},
      {"all", {Kind::all, 5}},         {"forall", {Kind::all, 5}},
      {"iota", {Kind::iota, 5}},       {"&", {Kind::conjunction, 6}},
      {"^", {Kind::conjunction, 6}},   {"and", {Kind::conjunction, 6}},
      {"|", {Kind::disjunction, 7}},   {"or", {Kind::disjunction, 7}},
      {"->", {Kind::implication, 8}},  {"implies", {Kind::implication, 8}},
      {"<->", {Kind::equivalence, 9}}, {"iff", {Kind::equivalence, 9}}};
  const auto found = all.find(token);
  return found == all.end() ? nullptr : &found->second;
}

std::size_t mark_length(std::string_view text) {
  for (const std::string_view mark : {"<->", "->", "==", "!="}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return text.find_first_of("\\.(),-!&^|=") == 0 ? 1 : 0;
}

std::vector<std::string_view> logic_tokens(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (!(text = trim(text)).empty()) {
    std::size_t size = mark_length(text);
    const bool is_name = size == 0;
    while (is_name && size < text.size() && mark_length(text.substr(size)) == 0 &&
           (size == 0 || blank_characters.find(text[size]) == std::string_view::npos))
      ++size;
    tokens.push_back(text.substr(0, size));
    text.remove_prefix(size);
  }
  return tokens;
}

struct Unreadable {};

class LogicReader {
 public:
  explicit LogicReader(std::string_view text) : tokens_(logic_tokens(text)) {}

  Term whole() {
    Term term = expression(loosest);
    if (!peek().empty()) throw Unreadable{};
    return term;
  }

 private:
  [[nodiscard]] std::string_view peek() const { return next_ < tokens_.size() ? tokens_[next_] : ""; }
  [[nodiscard]] bool sees_name() const {
    return !peek().empty() && mark_length(peek()) == 0 && find_connective(peek()) == nullptr;
  }
  bool accept(std::string_view token) { return peek() == token && ++next_ > 0; }
  void expect(std::string_view token) {
    if (!accept(token)) throw Unreadable{};
  }
  Term name() { return {Term::Kind::name, std::string(tokens_[next_++]), {}}; }

  /// Each node may add a level, also in a chain that leans to the left.
  void grow() {
    if (++nodes_ > detail::terms::depth_limit) throw Unreadable{};
  }

  Term pair(Term::Kind kind, Term first, Term second) {
    grow();
    Term term{kind, {}, {}};
    term.parts.push_back(std::move(first));
    term.parts.push_back(std::move(second));
    return term;
  }

  /// `f(a, b)` is `f(a)(b)`.
  Term applied(Term function) {
    if (!accept("(")) return function;
    grow();
    do {
      function = pair(Term::Kind::apply, std::move(function), expression(application));
    } while (accept(","));
    expect(")");
    return function;
  }

  Term binder(const Connective& connective) {
    std::vector<Term> names;
    while (sees_name()) names.push_back(name());
    if (names.empty()) throw Unreadable{};
    accept(".");
    Term term = expression(connective.looseness);
    for (; !names.empty(); names.pop_back()) term = pair(connective.kind, names.back(), std::move(term));
    return term;
  }

  Term operand() {
    if (sees_name()) return applied(name());
    grow();
    if (accept("(")) {
      Term term = expression(loosest);
      expect(")");
      return term;
    }
    const Connective* connective = find_connective(peek());
    if (connective == nullptr || connective->kind > Term::Kind::negation) throw Unreadable{};
    ++next_;
    if (connective->kind != Term::Kind::negation) return binder(*connective);
    return {Term::Kind::negation, {}, {expression(connective->looseness)}};
  }

  /// Takes the connectives that are tighter than `context`.
  Term expression(int context) {
    for (Term term = operand();;) {
      if (peek() == "(" && context >= application) {
        term = applied(std::move(term));
        continue;
      }
      const Connective* infix = find_connective(peek());
      if (infix == nullptr || infix->kind <= Term::Kind::negation || infix->looseness >= context) return term;
      const bool is_negated = tokens_[next_++] == "!=";
      term = pair(infix->kind, std::move(term), expression(infix->looseness));
      if (is_negated) term = {Term::Kind::negation, {}, {std::move(term)}};
    }
  }

  std::vector<std::string_view> tokens_;
  std::size_t next_ = 0;
  std::size_t nodes_ = 0;
};

}  // namespace

std::optional<Term> read_logic(std::string_view text) try {
  Term term = LogicReader(text).whole();
  // NLTK's older way to write `?f(?x)`.
  const bool is_app = term.kind == Term::Kind::apply && term.parts[0].kind == Term::Kind::apply &&
                      term.parts[0].parts[0].text == "app" && term.parts[0].parts[1].text.starts_with('?') &&
                      term.parts[1].text.starts_with('?');
  if (is_app) term.parts[0] = Term(term.parts[0].parts[1]);
  return term;
} catch (const Unreadable&) {
  return std::nullopt;
}

Term verbatim_term(std::string_view text) {
  Term term{Term::Kind::verbatim, {}, {}};
  while (!text.empty()) {
    std::size_t size = 1;
    const bool is_variable = text[0] == '?';
    const auto goes_on = [&](char c) {
      return is_variable ? is_letter(c) || is_digit(c) || c == '_' : c != '?';
    };
    while (size < text.size() && goes_on(text[size])) ++size;
    term.parts.push_back(
        {is_variable ? Term::Kind::name : Term::Kind::atom, std::string(text.substr(0, size)), {}});
    text.remove_prefix(size);
  }
  return term;
}

}  // namespace adjoin::read::nltk
