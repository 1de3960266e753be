// Substitution without capture, and reduction from the inside out, as NLTK's `simplify` does it.
#include <algorithm>
#include <iterator>
#include <set>

#include <adjoin/detail/terms.hpp>
#include <adjoin/exceptions.hpp>

namespace adjoin::detail::terms {
namespace {

using Values = std::map<std::string, Term>;
using Names = std::set<std::string>;

/// How many nodes one reduction may visit.
constexpr std::size_t step_limit = 2'000'000;

bool is_rule_variable(const Term& term) {
  return term.kind == Term::Kind::name && (term.text.starts_with('?') || term.text.starts_with('@'));
}

/// Keeps the sort that NLTK reads off a name: an event, a function or an individual.
std::string fresh_like(const std::string& name, const Names& taken) {
  const char first = name.empty() ? 'z' : name[0];
  const char* stem = first == 'e' ? "e" : first >= 'A' && first <= 'Z' ? "F" : "z";
  std::size_t number = 1;
  while (taken.contains(stem + std::to_string(number))) ++number;
  return stem + std::to_string(number);
}

/// Puts the parts of each part of this kind in its place.
void splice(Term& term, Term::Kind kind) {
  std::vector<Term> parts;
  for (Term& part : term.parts) {
    if (part.kind != kind)
      parts.push_back(std::move(part));
    else
      std::move(part.parts.begin(), part.parts.end(), std::back_inserter(parts));
  }
  term.parts = std::move(parts);
}

void join_sequence(Term& term) {
  if (term.kind == Term::Kind::concatenation || term.kind == Term::Kind::set_union) {
    splice(term, term.kind);
    if (std::any_of(term.parts.begin(), term.parts.end(), is_rule_variable)) return;
    term.kind = term.kind == Term::Kind::set_union ? Term::Kind::set : Term::Kind::tuple;
    splice(term, term.kind);
  }
  if (term.kind != Term::Kind::set) return;
  Names seen;
  std::erase_if(term.parts, [&](const Term& part) {
    return !seen.insert(key_of({Term::Kind::tuple, {}, {part}})).second;
  });
}

class Reducer {
 public:
  Term substitute(const Term& term, const Values& values, std::size_t depth) {
    step(depth);
    if (term.kind == Term::Kind::name) {
      const auto value = values.find(term.text);
      return value == values.end() ? term : substitute(value->second, {}, depth);
    }
    if (is_binder(term.kind) && !values.empty()) return substitute_under(term, values, depth);
    Term result{term.kind, term.text, {}};
    for (const Term& part : term.parts) result.parts.push_back(substitute(part, values, depth + 1));
    return result;
  }

  Term simplify(Term term, std::size_t depth) {
    while (true) {
      step(depth);
      for (Term& part : term.parts) part = simplify(std::move(part), depth + 1);
      if (term.kind != Term::Kind::apply || term.parts[0].kind != Term::Kind::lambda) break;
      const Term function = std::move(term.parts[0]);
      Values argument;
      argument.emplace(function.parts[0].text, std::move(term.parts[1]));
      term = substitute(function.parts[1], argument, depth);
    }
    join_sequence(term);
    return term;
  }

 private:
  void step(std::size_t depth) {
    if (depth > depth_limit || ++steps_ > step_limit) throw_too_large();
  }

  void add_free_names(const Term& term, Names& names) {
    step(0);
    if (term.kind == Term::Kind::name) names.insert(term.text);
    const bool hides = is_binder(term.kind) && !names.contains(term.parts[0].text);
    for (const Term& part : term.parts) add_free_names(part, names);
    if (hides) names.erase(term.parts[0].text);
  }

  Term substitute_under(const Term& binder, const Values& values, std::size_t depth) {
    Term name = binder.parts[0];
    Names taken;
    for (const auto& [variable, value] : values) {
      if (variable != name.text) add_free_names(value, taken);
    }
    if (!taken.contains(name.text) && !values.contains(name.text))
      return {binder.kind, {}, {name, substitute(binder.parts[1], values, depth + 1)}};
    Values inner = values;
    inner.erase(name.text);
    if (taken.contains(name.text)) {
      add_free_names(binder.parts[1], taken);
      name.text = fresh_like(name.text, taken);
      inner[binder.parts[0].text] = name;
    }
    return {binder.kind, {}, {name, substitute(binder.parts[1], inner, depth + 1)}};
  }

  std::size_t steps_ = 0;
};

void add_rule_variables(const Term& term, std::vector<std::string>& names) {
  if (is_rule_variable(term) && std::find(names.begin(), names.end(), term.text) == names.end())
    names.push_back(term.text);
  for (const Term& part : term.parts) add_rule_variables(part, names);
}

}  // namespace

void throw_too_large() {
  throw LimitError(Limit::size, "a term in a feature does not end: the limits are a depth of " +
                                    std::to_string(depth_limit) + " and " + std::to_string(step_limit) +
                                    " steps");
}

std::vector<std::string> rule_variables(const Term& term) {
  std::vector<std::string> names;
  add_rule_variables(term, names);
  return names;
}

Term reduce(const Term& term, const Values& values) {
  Reducer reducer;
  return reducer.simplify(reducer.substitute(term, values, 0), 0);
}

}  // namespace adjoin::detail::terms
